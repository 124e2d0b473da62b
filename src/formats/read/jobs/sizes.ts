/** Which columns of a job table give the sizes, and how. */

import { quote } from "../../../errors.js";
import { Question, type Reading } from "../input.js";
import { textAt } from "../table.js";
import {
  answers,
  type Choice,
  flagFor,
  otherNumbers,
  unitColumns,
  valueColumn,
} from "../tables/columns.js";
import { SIZE, usualColumns } from "../tables/headings.js";
import { columnName, fullHeading, type Layout } from "../tables/layout.js";
import { unlessLabels, withUnits } from "../values/durations.js";
import { type Measured, readMeasured } from "../values/numbers.js";
import { unitOfHeading } from "../values/units.js";
import type { SizePlan } from "./plan.js";
import { spanPlan } from "./span.js";
import { splitPlan } from "./split.js";

const TELLS_TIME = /dur|elapsed|time|wall|clock|took|latency|sec|\bms\b/i;

/** `needsTime` is set where a size is seconds, and cannot be any measure of work. */
export function planSizes(layout: Layout, needsTime: boolean, reading: Reading): SizePlan {
  const { options } = reading;
  if (options.sizeColumn !== undefined)
    return columnPlan(layout, valueColumn(layout, [SIZE], options));
  const derived = splitPlan(layout, reading) ?? spanPlan(layout, reading);
  if (derived) return derived;
  const size = valueColumn(layout, [SIZE], options);
  const others = otherNumbers(layout, [size.column]);
  const timed = others.filter(
    (column) =>
      TELLS_TIME.test(layout.headings[column] ?? "") ||
      /[hm]:[ms]/i.test(layout.headings[column] ?? "") ||
      unitOfHeading(layout.headings[column] ?? ""),
  );
  rejectTimestamps(layout, size, timed.length > 0 ? timed : others, timed.length > 0);
  checkRivals(layout, size, others, timed, needsTime, reading);
  return columnPlan(layout, size);
}

function columnPlan(layout: Layout, size: Choice): SizePlan {
  const { table, headings } = layout;
  const beside = unitColumns(layout, "sizes").slice(0, 1);
  const known = Object.entries(table.units ?? {}).find(([key]) => key === headings[size.column]);
  return {
    choices: [size],
    beside,
    origin: table.origin ?? columnName(layout, size.column),
    read: ([column, units], inSeconds, reading): Measured => {
      const unit = unitOfHeading(column.heading ?? "") ?? known?.[1];
      if (inSeconds && !unit && !units && namesOtherMeasure(column.heading ?? "")) {
        reading.warnings.push(
          `${table.name}: took ${quote(column.heading)} for seconds. A tender's size is the time that a job takes at the base speed; convert it if it is not.`,
        );
      }
      const measured = withUnits({ ...column, unit }, units && unlessLabels(units, reading));
      return readMeasured({ ...measured, inSeconds }, reading);
    },
  };
}

/** As in `size (GB)` or `weight`. */
function namesOtherMeasure(heading: string): boolean {
  return (
    !TELLS_TIME.test(heading) &&
    !/^\W*(?:job)?\W*(?:size|value)?\W*$/i.test(heading.replaceAll("_", " "))
  );
}

/** A column that is headed just "time" may say when a job ran, and not for how long. */
function rejectTimestamps(
  layout: Layout,
  size: Choice,
  others: readonly number[],
  hasRival: boolean,
): void {
  if (!/^time$/i.test(fullHeading(layout, size.column)) || layout.table.byTool) return;
  const cells = layout.sample.map((row) => textAt(row, size.column));
  const sorted = cells.toSorted();
  const isOfDay = cells.every((cell) => /^(?:[01]?\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?$/.test(cell));
  const isInOrder = cells.every((cell, at) => cell === sorted[at]);
  const isDaytime = isInOrder && cells.length > 1 && Number.parseInt(cells[0], 10) >= 6;
  const isSinceEpoch =
    cells.every((cell) => /^1[2-9]\d{8}(?:\d{3}){0,3}(?:\.\d+)?$/.test(cell)) &&
    Number(sorted.at(-1)) < 1.05 * Number(sorted[0]);
  const isDate = cells.every((cell) => /^\d{4}-\d\d-\d\d/.test(cell));
  const isDoubtful = isOfDay && others.length > 0 && (hasRival || isDaytime);
  if (!isDoubtful && !isDate && !(isSinceEpoch && (cells.length > 1 || others.length > 0))) return;
  const choices = [...others, ...(isDate ? [] : [size.column])].map((column) => ({
    role: SIZE,
    column,
  }));
  const remedy =
    choices.length > 0
      ? `Choose with ${choices
          .slice(0, 12)
          .map((choice) => flagFor(layout, choice))
          .join(" or ")}.`
      : "Add a column of durations.";
  const problem = `the column "time" has values such as ${quote(cells[0])}, which may say when a job ran and not for how long. ${remedy}`;
  throw new Question("ambiguous-input", layout.table.name, problem, answers(layout, choices));
}

/** A stronger heading wins over a weaker one, and a weak one over any other, but not in silence. */
function checkRivals(
  layout: Layout,
  size: Choice,
  others: readonly number[],
  timed: readonly number[],
  needsTime: boolean,
  { warnings }: Reading,
): void {
  const { table, headings } = layout;
  const heading = headings[size.column] ?? "";
  const isStrong =
    usualColumns([heading], { ...SIZE, ranks: [SIZE.ranks[0]] }).length > 0 &&
    !/cpu/i.test(heading);
  const usual = others.find((column) => usualColumns([headings[column] ?? ""], SIZE).length > 0);
  const rival =
    usual ??
    (isStrong
      ? undefined
      : (timed[0] ?? (TELLS_TIME.test(heading) && !/cpu/i.test(heading) ? undefined : others[0])));
  if (rival === undefined || layout.table.byTool) return;
  const choices = [size, { role: SIZE, column: rival }];
  const [first, second] = choices.map((choice) => flagFor(layout, choice));
  const isTime = (column: number): boolean =>
    TELLS_TIME.test(headings[column]) || unitOfHeading(fullHeading(layout, column)) !== undefined;
  if (needsTime && rival === usual && !isTime(size.column) && isTime(rival)) {
    const problem = `more than one column could hold the sizes, which are times. Choose with ${first} or ${second}.`;
    throw new Question("ambiguous-input", table.name, problem, answers(layout, choices));
  }
  warnings.push(
    `${table.name}: took the sizes from ${quote(headings[size.column])}. For the other column that could hold them, pass ${second}.`,
  );
}
