/** Which sheet of a workbook holds the jobs, and which the machines. */

import { quote, refusal, suggest } from "../../../errors.js";
import { flagOf } from "../flags.js";
import { Question, type Reading, type Side } from "../input.js";
import { headOf, type Row, type Table } from "../table.js";
import { BID, columnsHeaded, HIGH, namesAny, PRICE, SIZE, SPEED } from "../tables/headings.js";
import { looksNumeric } from "../values/spelling.js";
import type { Worksheet } from "./workbook.js";

const LISTED_SHEETS = 12;
const SIGNS = {
  jobs: { key: "jobsSheet", title: /\b(?:job|task|test|workload)s?\b/i, roles: [SIZE, HIGH] },
  machines: {
    key: "machinesSheet",
    title: /\b(?:machine|host|node|server|worker|bid|speed|offer)s?\b/i,
    roles: [BID, SPEED, PRICE],
  },
} as const;

/** A sheet for each side. Unless flags chose them all, a warning lists the sheets left over. */
export function chooseSheets(
  name: string,
  sheets: readonly Worksheet[],
  sides: readonly Side[],
  reading: Reading,
): Table[] {
  let left = sheets;
  const isNamed = (side: Side): boolean => reading.options[SIGNS[side].key] !== undefined;
  const tables = sides.map((side) => {
    const table = chooseSheet(name, isNamed(side) ? sheets : left, side, reading);
    left = left.filter((sheet) => sheet.table !== table);
    return table;
  });
  const skipped = sides.every(isNamed) ? [] : left.filter(hasRows);
  if (skipped.length > 0)
    reading.warnings.push(
      `${name}: skipped the sheet${skipped.length > 1 ? "s" : ""} ${listed(skipped)}.`,
    );
  return tables;
}

/** By flag; else the only sheet, the only one so titled, or the only one so headed. */
function chooseSheet(
  name: string,
  sheets: readonly Worksheet[],
  side: Side,
  reading: Reading,
): Table {
  const { key, title, roles } = SIGNS[side];
  const ask = (problem: string, among: readonly Worksheet[]): Question =>
    new Question(
      "ambiguous-input",
      name,
      problem,
      among.map((sheet) => ({ [key]: sheet.title })),
    );
  const wanted = reading.options[key];
  if (wanted !== undefined) {
    const titles = sheets.map((sheet) => sheet.title);
    const [index] = columnsHeaded(titles, wanted);
    if (index !== undefined) return sheets[index].table;
    throw ask(
      `no sheet is ${quote(wanted)}, which ${flagOf(key)} names. ${suggest(wanted, titles)}`,
      sheets,
    );
  }
  const inUse = sheetsInUse(sheets);
  if (inUse.length === 0)
    throw refusal("invalid-file", name, "the workbook is empty. Fill in a sheet.");
  const isHeader = (row: Row): boolean =>
    !row.cells.some(looksNumeric) && namesAny(row, roles, reading.options);
  const tests: ((sheet: Worksheet) => boolean)[] = [
    (): boolean => true,
    (sheet): boolean => sheet.title.trim().toLowerCase() === side,
    (sheet): boolean => title.test(sheet.title.replaceAll("_", " ")),
    (sheet): boolean => headOf(sheet.table.rows()).some(isHeader),
  ];
  for (const test of tests) {
    const passed = inUse.filter(test);
    if (passed.length === 1) return passed[0].table;
  }
  throw ask(
    `which sheet holds the ${side}? Pass ${flagOf(key)} with one of ${listed(inUse)}.`,
    inUse,
  );
}

export function sheetsInUse(sheets: readonly Worksheet[]): Worksheet[] {
  return sheets.filter((sheet) => !sheet.hidden && hasRows(sheet));
}

function hasRows({ table }: Worksheet): boolean {
  const [first] = table.rows();
  return first !== undefined;
}

function listed(sheets: readonly Worksheet[]): string {
  const titles = sheets.slice(0, LISTED_SHEETS).map((sheet) => quote(sheet.title));
  return titles.join(", ") + (sheets.length > LISTED_SHEETS ? ", ..." : "");
}
