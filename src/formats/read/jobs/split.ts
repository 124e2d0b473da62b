/** A duration that is spread over columns of hours, minutes and seconds. */

import { quote } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { Question, type Reading } from "../input.js";
import { type Row, textAt } from "../table.js";
import { answers, flagFor, holdsNumbers } from "../tables/columns.js";
import { SIZE, usualColumns } from "../tables/headings.js";
import type { Layout } from "../tables/layout.js";
import { type Measured, readSomeNumbers } from "../values/numbers.js";
import {
  DAY,
  HOUR,
  MILLISECOND,
  MINUTE,
  SECOND,
  type TimeUnit,
  timeUnit,
  unitWords,
} from "../values/units.js";
import type { SizePlan } from "./plan.js";

interface Part {
  readonly column: number;
  readonly unit: TimeUnit;
  readonly word: string;
  /** The other words of its heading. */
  readonly rest: string;
}

const CHAIN = [DAY, HOUR, MINUTE, SECOND, MILLISECOND];
const PADDING = ["duration", "time", "runtime", "run", "elapsed", "in"];

export function splitPlan(layout: Layout, { warnings }: Reading): SizePlan | undefined {
  const { table, headings, sample } = layout;
  const parts = partsOf(layout);
  const isPart = (column: number): boolean => parts.some((part) => part.column === column);
  if (!isChain(parts) || !usualColumns(headings, SIZE).every(isPart)) return undefined;
  if (sample.some((row) => parts.some((part) => Number.isNaN(secondsIn(row, part)))))
    return undefined;
  const choices = parts.map(({ column }) => ({ role: SIZE, column }));
  const names = parts.map(({ column }) => quote(headings[column]));
  const isClock = sample.every((row) => isCarried(row, parts));
  if (!isClock && sample.every((row) => isRepeated(row, parts))) return undefined;
  if (!isClock || isDoubtful(sample, parts)) {
    const problem =
      `${names.join(" and ")} could be parts of one duration, or each a duration of its own. Add them up in one ` +
      `column, or choose with ${choices.map((choice) => flagFor(layout, choice)).join(" or ")}.`;
    throw new Question("ambiguous-input", table.name, problem, answers(layout, choices));
  }
  warnings.push(
    `${table.name}: added up ${names.join(" and ")}. For one alone, pass --size-column.`,
  );
  return {
    choices,
    origin: `columns ${names.join(" + ")}`,
    read(columns, _, reading): Measured {
      const isEmpty = (row: number): boolean => columns.every(({ cells }) => cells[row] === "");
      const seconds = columns.map((column, at) =>
        readSomeNumbers(
          { ...column, unit: parts[at].unit, inSeconds: true },
          (row) => column.cells[row] !== "" || isEmpty(row),
          reading,
        ),
      );
      const sum = (row: number): Rational =>
        Rational.sum(seconds.map((part) => Rational.from(part[row] ?? 0)));
      return { numbers: seconds[0].map((_, row) => `${sum(row)}`), unit: SECOND };
    },
  };
}

/** The columns of numbers that are headed by a unit, largest first. */
function partsOf(layout: Layout): Part[] {
  const parts = layout.headings.flatMap((heading, column) => {
    const words = unitWords(heading);
    const [word = "", ...others] = words.filter((each) => !PADDING.includes(each));
    const unit = CHAIN.find((each) => each === timeUnit(word));
    // "day" and "hour" are more often those of a calendar.
    if (!unit || others.length > 0 || /^(?:day|hour)$/.test(word)) return [];
    const rest = words.filter((each) => each !== word).join();
    return holdsNumbers(layout, column) ? [{ column, unit, word, rest }] : [];
  });
  return parts.sort((one, other) => CHAIN.indexOf(one.unit) - CHAIN.indexOf(other.unit));
}

/** Parts are headed alike and skip no unit. Beside "seconds", an "m" is some other quantity. */
function isChain(parts: readonly Part[]): boolean {
  const lengths = parts.map(({ word }) => word.length);
  if (parts.length < 2 || (lengths.includes(1) && Math.max(...lengths) > 3)) return false;
  const first = CHAIN.indexOf(parts[0].unit);
  return parts.every(({ unit, rest }, at) => unit === CHAIN[first + at] && rest === parts[0].rest);
}

function secondsIn(row: Row, { column, unit }: Part): number {
  return Number(textAt(row, column).replace(",", ".")) * unit.seconds.toNumber();
}

/** As on a clock: each part but the last is whole, and each is less than one of the part before. */
function isCarried(row: Row, parts: readonly Part[]): boolean {
  return parts.slice(1).every((part, at) => {
    const isWhole = /^\d*$/.test(textAt(row, parts[at].column));
    return isWhole && secondsIn(row, part) < parts[at].unit.seconds.toNumber();
  });
}

/** One duration in several units, up to rounding. */
function isRepeated(row: Row, parts: readonly Part[]): boolean {
  const finest = secondsIn(row, parts[parts.length - 1]);
  return parts.every(
    (part) => Math.abs(secondsIn(row, part) - finest) <= part.unit.seconds.toNumber(),
  );
}

/**
 * Columns that fit a clock may still be no parts: 1 minute beside 50 seconds could be that time,
 * rounded. And nobody writes the seconds of a duration before its minutes.
 */
function isDoubtful(rows: readonly Row[], parts: readonly Part[]): boolean {
  const [larger, finest] = [parts.slice(0, -1), parts[parts.length - 1]];
  const all = (test: (seconds: number, excess: number) => boolean): boolean =>
    rows.every((row) =>
      larger.every((part) => {
        const seconds = secondsIn(row, part);
        return test(seconds, (seconds - secondsIn(row, finest)) / part.unit.seconds.toNumber());
      }),
    );
  // Then the sum is the finest column anyway.
  if (all((seconds) => seconds === 0)) return false;
  return (
    larger.some(({ column }, at) => column > parts[at + 1].column) ||
    all((_, excess) => Math.abs(excess) <= 0.5) ||
    all((_, excess) => excess >= 0 && excess <= 1)
  );
}
