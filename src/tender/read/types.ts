/** Speeds that depend on the job: a column `type` among the jobs, and `speed: TYPE` among the offers. */

import { quote, refusal } from "../../errors.js";
import type { Reading } from "../../formats/read/input.js";
import { byRow } from "../../formats/read/table.js";
import { type Choice, optionalColumn } from "../../formats/read/tables/columns.js";
import type { RawEntries } from "../../formats/read/tables/entries.js";
import { SCORE, TYPE, usualColumns } from "../../formats/read/tables/headings.js";
import type { Layout } from "../../formats/read/tables/layout.js";
import { readSomeNumbers } from "../../formats/read/values/numbers.js";
import { hasDigit } from "../../formats/read/values/prices.js";
import { firstRepeat } from "../../model/first-repeat.js";

/** The second is how a JSON list's `speeds` come. */
const TYPED_SPEED = /^(?:speed ?: *|speeds\.)(.+)$/is;

/** The columns of speeds by type. A lone one that a flag names, as `speed: TFLOPS`, is just the speed. */
export function typedColumns({ headings }: Layout, { options }: Reading): number[] {
  const columns = [...headings.keys()].filter((column) => TYPED_SPEED.test(headings[column]));
  const isTheSpeed =
    columns.length === 1 &&
    (options.speedColumn === headings[columns[0]] ||
      options.speedColumn === `${columns[0] + 1}` ||
      usualColumns(headings, SCORE).join() === `${columns[0]}`);
  return isTheSpeed ? [] : columns;
}

/** Either half means nothing without the other, and is then passed over with a warning. */
export function typeColumn(jobs: Layout, offers: Layout, reading: Reading): Choice | undefined {
  const { options, warnings } = reading;
  const [typed] = typedColumns(offers, reading);
  if (typed === undefined && options.typeColumn === undefined) {
    const [column] = usualColumns(jobs.headings, TYPE);
    if (column === undefined || jobs.table.byTool) return undefined;
    warnings.push(
      `${jobs.table.name}: did not read ${quote(jobs.headings[column])}. If speeds depend on it, give the offers a column "speed: TYPE" for each type.`,
    );
    return undefined;
  }
  const column = optionalColumn(jobs, TYPE, [], options);
  if (column !== undefined) return { role: TYPE, column };
  if (options.typeColumn === undefined) {
    warnings.push(
      `${jobs.table.name}: no column gives the jobs' types, so ${quote(offers.headings[typed])} applies to none. Head one "type", or pass --type-column.`,
    );
  }
  return undefined;
}

export function readTypedSpeeds(
  entries: RawEntries,
  reading: Reading,
): (Record<string, string> | undefined)[] {
  const columns = typedColumns(entries.layout, reading);
  const { headings, table } = entries.layout;
  const types = columns.map((column) => TYPED_SPEED.exec(headings[column])?.[1] ?? "");
  const repeat = firstRepeat(types);
  if (repeat >= 0)
    throw refusal(
      "ambiguous-input",
      table.name,
      `two columns give the speed for ${quote(types[repeat])}. Delete one.`,
    );
  const speeds = columns.map((at) => {
    const column = entries.take({ role: SCORE, column: at });
    const bad = column.cells.findIndex((cell) => cell !== "" && !hasDigit(cell));
    if (bad < 0) return readSomeNumbers(column, (row) => column.cells[row] !== "", reading);
    const problem = `${quote(column.cells[bad])} is not a speed. Write 0 if the machine cannot run this type, or nothing for its usual speed.`;
    throw refusal("invalid-number", column.place(bad), problem);
  });
  return byRow(types.map((type, at) => [type, speeds[at]]));
}
