/** A table that gives each job a start and an end, and no size. */

import { quote, refusal } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import type { Reading } from "../input.js";
import { END, SIZE, START, usualColumns } from "../tables/headings.js";
import type { Layout } from "../tables/layout.js";
import { type Measured, type NumberColumn, readMeasured } from "../values/numbers.js";
import {
  MILLISECOND,
  SECOND,
  scaled,
  type TimeUnit,
  timeUnit,
  unitOfHeading,
} from "../values/units.js";
import type { SizePlan } from "./plan.js";

const MOMENT =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(?::([0-5]\d(?:\.\d{1,12})?))? ?(Z|UTC|[+-]\d\d:?\d\d)?$|^(\d{4}-\d\d-\d\d)$/;

export function spanPlan(layout: Layout, { warnings }: Reading): SizePlan | undefined {
  const { table, headings } = layout;
  const only = (pattern: RegExp): number | undefined => {
    const columns = [...headings.keys()].filter((column) => pattern.test(headings[column]));
    return columns.length === 1 ? columns[0] : undefined;
  };
  const [start, end] = [only(START), only(END)];
  if (start === undefined || end === undefined || usualColumns(headings, SIZE).length > 0)
    return undefined;
  const origin = `${quote(headings[end])} less ${quote(headings[start])}`;
  if (!table.byTool) warnings.push(`${table.name}: no column holds sizes, so each is ${origin}.`);
  return {
    choices: [end, start].map((column) => ({ role: SIZE, column })),
    origin: `columns ${origin}`,
    read([ends, starts], inSeconds, reading): Measured {
      const [to, from] = [ends, starts].map((column) => moments(column, reading));
      if (to.unit !== from.unit && to.unit && from.unit) {
        throw refusal(
          "ambiguous-input",
          table.name,
          "the starts and the ends are in different units. Give both in one.",
        );
      }
      const unit = table.units?.[headings[end]] ?? to.unit ?? from.unit;
      const numbers = to.numbers.map((moment, row) => {
        const size = Rational.from(moment).sub(from.numbers[row]);
        if (size.ge(0n)) return inSeconds && unit ? scaled(`${size}`, unit.seconds) : `${size}`;
        const problem = `${quote(ends.cells[row])} is before the start, ${quote(starts.cells[row])}. Correct it, or give dates with the times.`;
        throw refusal("invalid-number", ends.place(row), problem);
      });
      return { numbers, unit: inSeconds ? SECOND : unit };
    },
  };
}

/** Dates become seconds since 1970. One with no zone is taken as UTC, whatever the computer's. */
function moments(column: NumberColumn, reading: Reading): Measured {
  const isDated = column.cells.some((cell) => MOMENT.test(`${cell}`));
  if (!isDated) {
    const { numbers, unit } = readMeasured(
      { ...column, unit: unitOfHeading(column.heading ?? "") },
      reading,
    );
    return { numbers, unit: unit ?? unitSinceEpoch(numbers[0]) };
  }
  const numbers = column.cells.map((cell, row) => {
    const [, day, time = "00:00", seconds = "0", zone = "Z", dayAlone] =
      MOMENT.exec(`${cell}`) ?? [];
    const offset = zone.replace("UTC", "Z").replace(/(?<=^.\d\d)(?=\d)/, ":");
    const milliseconds = Date.parse(`${day ?? dayAlone}T${time}:00${offset}`);
    if ((day ?? dayAlone) && milliseconds >= 0)
      return `${Rational.from(seconds).add(milliseconds / 1000)}`;
    const problem = `${quote(cell)} is not a date and time. Write it like 2024-05-01 14:30:00, or delete the row.`;
    throw refusal("invalid-number", column.place(row), problem);
  });
  return { numbers, unit: SECOND };
}

/** The digits of a recent time since 1970 tell its unit. */
function unitSinceEpoch(number: string): TimeUnit | undefined {
  const digits = /^1\d*/.exec(number)?.[0].length ?? 0;
  return { 10: SECOND, 13: MILLISECOND, 16: timeUnit("us"), 19: timeUnit("ns") }[digits];
}
