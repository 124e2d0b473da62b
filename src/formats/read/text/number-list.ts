/** Sizes with spaces between them, which look much like one number with spaces in it. */

import { quote, refusal } from "../../../errors.js";
import { LIMITS } from "../../../limits.js";
import type { Reading } from "../input.js";
import type { Table } from "../table.js";
import { looksNumeric } from "../values/spelling.js";
import { firstLines } from "./lines.js";

const GROUPED = /^[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?$/;
const PLAIN = /^\d+(?:\.\d+)?$/;

/** A file that is one line of plain numbers, as a list of them. */
export function numberList(name: string, text: string, reading: Reading): Table | undefined {
  const { options } = reading;
  if (options.sizeColumn !== undefined) return undefined;
  checkGroups(name, text, reading);
  const line = text.trim();
  if (/[^\d.,; \t]/.test(line) || looksNumeric(line)) return undefined;
  const numbers = line.split(/ *[,;\t] *| +/, LIMITS.jobs + 1);
  // Two could be an id and a size, and `1,5 2,5` has decimal commas.
  const isPair = numbers.length < 3 && !/^\S+ +\S+$/.test(line.replace(/[,;]/, "\n"));
  const isMixed = /\d,\d/.test(line) && /[ ;\t]/.test(line);
  if (isPair || isMixed || !numbers.every((number) => PLAIN.test(number))) return undefined;
  const rows: Table["rows"] = function* () {
    for (const number of numbers) yield { number: 1, cells: [number] };
  };
  return {
    name,
    form: "records",
    headings: ["size"],
    origin: "one line",
    records: numbers.length,
    rows,
  };
}

/** A decimal mark given by flag says that each line is one number. */
function checkGroups(name: string, text: string, { options, warnings }: Reading): void {
  const lines = firstLines(text);
  const hasHeader = lines.length > 1 && !/[\d,;\t|]/.test(lines[0].text);
  const body = lines.slice(hasHeader ? 1 : 0).map((line) => ({ ...line, text: line.text.trim() }));
  if (options.decimal !== undefined || !body.every((line) => GROUPED.test(line.text))) return;
  const [{ number, text: first }] = body;
  const place = `${name}, row ${number}`;
  const countsRows = body.every((line, index) => line.text.startsWith(`${index + 1} `));
  // Under a heading, only a lone long number or a second word makes a doubt.
  const isDoubtful =
    body.length > 1 ? countsRows && lines[0].text.includes(" ") : first.split(" ").length > 2;
  if (hasHeader && !isDoubtful) return;
  if (body.length > 1 && !countsRows) {
    warnings.push(
      `${place}: read ${quote(first)} as one number. If the space parts two, put a comma or a line break there.`,
    );
    return;
  }
  const problem =
    `${quote(first)} could be one number, or several with spaces between them. Put each size on a ` +
    "line of its own; or, if the spaces group thousands, pass --decimal point or --decimal comma.";
  throw refusal("ambiguous-input", place, problem);
}
