/** Jobs that their own file gives no size: one comes from another file's timings, or from a flag. */

import { quote, refusal } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { Question, type Reading } from "../input.js";
import { tidy } from "../table.js";
import { clockOf } from "../values/spelling.js";
import { SECOND, type TimeUnit } from "../values/units.js";

/** Stands for the size of a job that was not timed. */
export const UNTIMED = "";

/** The size of each job of a list: its timing, or the mean where it has several. */
export function sizesFromTimings(
  ids: readonly string[],
  timings: {
    readonly name: string;
    readonly ids: readonly string[];
    readonly sizes: readonly string[];
  },
  { warnings }: Reading,
): string[] {
  const runs = new Map(ids.map((id): [string, string[]] => [tidy(id), []]));
  const strangers = timings.ids.filter((id, at) => {
    const own = runs.get(tidy(id));
    if (timings.sizes[at] !== UNTIMED) own?.push(timings.sizes[at]);
    return own === undefined;
  });
  if (strangers.length > 0 && strangers.length === timings.ids.length) {
    const problem = `none of its jobs, such as ${quote(strangers[0])}, is in the list, which has ${quote(ids[0])}. Name them alike, or choose their column with --job-id-column.`;
    throw refusal("unknown-id", timings.name, problem);
  }
  if (strangers.length > 0) {
    warnings.push(
      `${timings.name}: skipped timings of jobs that are not in the list, such as ${quote(strangers[0])}: ${strangers.length}.`,
    );
  }
  const repeated = [...runs.values()].filter((sizes) => sizes.length > 1).length;
  if (repeated > 0)
    warnings.push(
      `${timings.name}: took the mean for jobs that were timed more than once: ${repeated}.`,
    );
  return ids.map((id) => {
    const sizes = runs.get(tidy(id)) ?? [];
    return sizes.length > 1 ? meanOf(sizes) : (sizes[0] ?? UNTIMED);
  });
}

function meanOf(sizes: readonly string[]): string {
  return `${Rational.sum(sizes.map((size) => Rational.from(size))).div(sizes.length)}`;
}

/** Fills in --default-size, and gives the words that say so. Sizes that are no times may all be 1. */
export function withDefaultSize(
  sizes: readonly string[],
  {
    name,
    unit,
    needsTime,
  }: { readonly name: string; readonly unit?: TimeUnit; readonly needsTime: boolean },
  { options: { defaultSize }, warnings }: Reading,
): { readonly sizes: readonly string[]; readonly words: string } {
  const stated =
    defaultSize === undefined || defaultSize === "mean" ? undefined : statedSize(defaultSize, unit);
  if (!sizes.includes(UNTIMED)) return { sizes, words: "" };
  const timed = sizes.filter((size) => size !== UNTIMED);
  const count = `${sizes.length - timed.length} of ${sizes.length} jobs`;
  const isAlike = defaultSize === undefined && timed.length === 0 && !needsTime;
  if (!isAlike && stated === undefined && (defaultSize === undefined || timed.length === 0)) {
    const remedy =
      timed.length > 0
        ? "Pass --default-size mean for the mean of the others, or a duration such as 90s."
        : "Pass --default-size with a duration such as 90s, or add a file with the timings of some.";
    throw new Question(
      "ambiguous-input",
      name,
      `${count} have no size. ${remedy}`,
      timed.length > 0 ? [{ defaultSize: "mean" }] : [],
    );
  }
  const size = isAlike ? "1" : (stated ?? meanOf(timed));
  const shown = `${Number(Rational.from(size).toNumber().toPrecision(6))}${unit === SECOND ? " s" : ""}`;
  const words = `${count} were not timed, and got ${defaultSize === "mean" ? "the mean, " : "the size "}${shown}`;
  warnings.push(`${name}: ${words}.${isAlike ? " For another, pass --default-size." : ""}`);
  return { sizes: sizes.map((each) => (each === UNTIMED ? size : each)), words: `; ${words}` };
}

/** A bare number is in the unit of the other sizes. */
function statedSize(given: string, unit: TimeUnit = SECOND): string {
  const clock = clockOf(given);
  if (clock && clock.form !== "open") return `${Rational.from(clock.seconds()).div(unit.seconds)}`;
  if (/^\d{1,30}(?:\.\d{1,30})?$/.test(given)) return given;
  const problem = `${quote(given)} is not a size. Give a duration such as 90s or 1h30m, a number, or mean.`;
  throw refusal("invalid-option", "--default-size", problem);
}
