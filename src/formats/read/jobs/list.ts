/** The jobs of one file. */

import { refusal } from "../../../errors.js";
import type { Fields } from "../../../model/fields.js";
import type { Reading } from "../input.js";
import { byRow, type Table } from "../table.js";
import { type Choice, idColumn } from "../tables/columns.js";
import { gatherEntries } from "../tables/entries.js";
import { JOB_ID, JOB_OR_COMMAND } from "../tables/headings.js";
import type { Layout } from "../tables/layout.js";
import type { Measured, NumberColumn } from "../values/numbers.js";
import type { SizePlan } from "./plan.js";
import { planSizes } from "./sizes.js";
import { UNTIMED } from "./untimed.js";

export interface FileJobs extends Measured {
  readonly table: Table;
  /** Undefined where they go by position. */
  readonly ids: readonly string[] | undefined;
  readonly origin: string;
  readonly fields: readonly (Fields | undefined)[];
}

/** More columns that a kind of round reads from a table of jobs, and each field that they give. */
export type JobFields = (layout: Layout) => {
  readonly choices: readonly Choice[];
  read(columns: readonly NumberColumn[]): Record<string, readonly unknown[]>;
};

/** What a file gives: whole jobs, only their names, or sizes for the names in another. */
export type Use = "jobs" | "names" | "timings";

const NOT_TIMED = /^(?:|[-–—?]|n\/?a|null|none|unknown)$/i;

const NO_SIZES: SizePlan = { choices: [], origin: "a plain list", read: () => ({ numbers: [] }) };

export function readList(
  layout: Layout,
  use: Use,
  inSeconds: boolean,
  reading: Reading,
  more?: JobFields,
): FileJobs {
  const plan = use === "names" ? NO_SIZES : planSizes(layout, inSeconds, reading);
  const { choices, beside = [], origin } = plan;
  const fields = use === "timings" ? undefined : more?.(layout);
  const others = [...beside, ...(fields?.choices ?? [])];
  const mayLack = reading.options.defaultSize !== undefined;
  const taken = [...choices, ...others].map(({ column }) => column);
  const id = idColumn(layout, use === "jobs" && !mayLack ? JOB_ID : JOB_OR_COMMAND, taken, reading);
  if (use === "timings") {
    const problem =
      "no column says which job of the list each timing is for. Pass --job-id-column.";
    if (id === undefined) throw refusal("ambiguous-input", layout.table.name, problem);
    // A job may be timed several times, so these ids are read as any other column.
    others.push({ role: JOB_ID, column: id });
  }
  const unique = use === "timings" ? undefined : id;
  const { columns, finish } = gatherEntries(layout, "jobs", unique, choices, reading, others);
  const own = columns.slice(0, choices.length + beside.length);
  const rest = columns.slice(own.length);
  const blank =
    mayLack && choices.length === 1 ? own[0].cells.map((cell) => NOT_TIMED.test(`${cell}`)) : [];
  if (blank.length > 0)
    own[0] = { ...own[0], cells: own[0].cells.map((cell, at) => (blank[at] ? 0 : cell)) };
  const { numbers, unit } = plan.read(own, inSeconds, reading);
  const { ids } = finish(use === "names" ? [] : [numbers]);
  return {
    table: layout.table,
    ids: use === "timings" ? rest[0].cells.map(String) : id === undefined ? undefined : ids,
    numbers: ids.map((_, at) => (use === "names" || blank[at] ? UNTIMED : numbers[at])),
    unit,
    origin,
    fields: byRow(Object.entries(fields?.read(rest) ?? {})),
  };
}
