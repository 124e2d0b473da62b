/** Tells the kind of a file from its content, and loads only the code for that kind. */

import { refusal } from "../../errors.js";
import type { InputFile, Reading, Side } from "./input.js";
import { isJobLog } from "./job-log.js";
import { jsonTable } from "./json/shape.js";
import type { Table } from "./table.js";
import { checkLimit } from "./tables/entries.js";
import { csvTable } from "./text/csv.js";
import { decodeText, startsWith } from "./text/decode.js";
import { numberList } from "./text/number-list.js";
import { plainList } from "./text/plain-list.js";
import { asToolTable, jobLogTable, toolLog } from "./tools/index.js";
import { looksLikeSwf, swfTable } from "./tools/swf.js";
import { chooseSheets, sheetsInUse } from "./workbook/sheet-choice.js";
import type { Worksheet } from "./workbook/workbook.js";

export function isWorkbook({ bytes }: InputFile): boolean {
  return startsWith(bytes, "PK\x03\x04");
}

/** A table can start as JSON does, with an id such as `[slow]`, so a bracket alone is too little. */
export function isJson(name: string, text: string): boolean {
  const start = text.trimStart().slice(0, 1000);
  const isNamedSo = /\.json$/i.test(name);
  const startsWithComment = /^(?:\/\/|\/\*|#)/.test(start);
  if (startsWithComment) return isNamedSo || /^ *\{/m.test(start);
  if (!/^[[{]/.test(start)) return false;
  const endsInBracket = "]}".includes(text.trimEnd().slice(-1));
  return isNamedSo || endsInBracket || /^(?:\{\s*["}]|\[\s*["[{\]])/.test(start);
}

export async function openTable(file: InputFile, side: Side, reading: Reading): Promise<Table> {
  const table = await openAsWritten(file, side, reading);
  checkLimit(table, side, table.records ?? 0);
  return side === "jobs" ? asToolTable(table, reading) : table;
}

async function openAsWritten(file: InputFile, side: Side, reading: Reading): Promise<Table> {
  const { name } = file;
  if (isWorkbook(file)) return chooseSheets(name, await sheetsOf(file), [side], reading)[0];
  const text = decodeText(file, reading);
  if (side === "jobs" && isJobLog(text)) {
    return {
      ...csvTable(name, text, reading.options),
      asTimings: jobLogTable(name, text, reading),
    };
  }
  const log = side === "jobs" && toolLog(name, text, reading);
  if (log) return log;
  if (isJson(name, text)) return jsonTable(name, text, side, reading);
  if (/^<(?:[?!]|testsuite|testcase|html)/i.test(text.trimStart()) || /\.xml$/i.test(name)) {
    return (await import("./tools/junit.js")).junitTable(name, text, reading);
  }
  if (looksLikeSwf(text) || /\.swf$/i.test(name)) return swfTable(name, text, reading);
  const list =
    side === "jobs" && (numberList(name, text, reading) ?? plainList(name, text, reading.options));
  return list || csvTable(name, text, reading.options);
}

/** The jobs sheet and the machines sheet of one workbook. */
export async function openBothSheets(file: InputFile, reading: Reading): Promise<Table[]> {
  const sheets = await sheetsOf(file);
  const isNamed = reading.options.machinesSheet !== undefined;
  if (!isNamed && sheetsInUse(sheets).length === 1)
    throw needsSecondFile(file.name, "has only one sheet");
  const [jobs, machines] = chooseSheets(file.name, sheets, ["jobs", "machines"], reading);
  return [asToolTable(jobs, reading), machines];
}

export function needsSecondFile(name: string, cause: string): Error {
  const problem = `a round needs both jobs and machines, and this file ${cause}. Give two files: jobs, then machines.`;
  return refusal("invalid-file", name, problem);
}

async function sheetsOf(file: InputFile): Promise<Worksheet[]> {
  return (await import("./workbook/workbook.js")).openWorkbook(file);
}
