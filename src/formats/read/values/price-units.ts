/** Weighs all that a table says of its prices' unit, and asks where that does not add up. */

import { quote, refusal } from "../../../errors.js";
import { Question, type Reading } from "../input.js";
import { textAt, textsOf } from "../table.js";
import { unitColumns } from "../tables/columns.js";
import type { RawEntries } from "../tables/entries.js";
import { columnsHeaded, PRICE, SCORE, singular, usualColumns } from "../tables/headings.js";
import { type Basis, basisOf, PART } from "./basis.js";
import { namesMoney } from "./currency.js";
import type { NumberColumn } from "./numbers.js";
import { HOUR, type TimeUnit, unitWords } from "./units.js";

export interface Price {
  readonly index: number;
  /** Near enough to tell whether a period is believable. */
  readonly amount: number;
  /** What its own cell says after the amount. */
  readonly unit: string;
}

export interface PriceUnit {
  readonly period: TimeUnit;
  /** The column that counts the parts, where the price is for one of them. */
  readonly parts?: number;
}

/** Something that speaks of a price's unit. */
interface Witness {
  readonly name: string;
  /** Whether a period that it hints at is more likely than not the price's. */
  readonly isLikely?: boolean;
  readonly column?: number;
  text(index: number): string;
}

const BILLING = /bill|cycle|interval|invoic/i;
const COUNTING = /^(?:count|num|number|no|n|of|qty|quantity|per|machine|node|instance)$/;
/** An hour's price outside these is seldom real, in the currencies that machines are rented in. */
const [LEAST, MOST] = [0.004, 10];

/** The unit of each price. `--price-per` stands in for all but a period in the price's own cell. */
export function priceUnits(
  entries: RawEntries,
  column: NumberColumn,
  prices: readonly Price[],
  { options }: Reading,
): PriceUnit[] {
  const { layout } = entries;
  const flag = flagWitness(entries, options.pricePer);
  const { units, hints } = flag ? { units: [flag], hints: [] } : sideWitnesses(entries);
  const heading = { name: "the heading", text: (): string => (flag ? "" : (column.heading ?? "")) };
  const ask = (index: number, cause: string, ...others: string[]): Question => {
    const ways = [...new Set(["hour", ...others])];
    const flags = ways.map((way) => `--price-per ${way.includes(" ") ? `"${way}"` : way}`);
    const problem = `${cause}. Say what period of time a price is for, as with ${flags.join(" or ")}.`;
    const answers = ways.map((pricePer) => ({ pricePer }));
    return new Question("ambiguous-input", column.place(index), problem, answers);
  };
  const stated = prices.map(({ index, unit }) => {
    const cell = { name: "the cell", text: () => unit };
    const said = [cell, ...units, heading].map((witness) => testimony(witness, index));
    const own = said[0].period;
    const overruled: Witness[] = own ? [heading, flag ?? heading] : [];
    const [first, ...more] = said.filter(
      (each) => each.period && !overruled.includes(each.witness),
    );
    const other = more.find(({ period }) => !period?.seconds.equals(first.period?.seconds ?? 0));
    if (other) {
      const names = [first, other].map(({ period }) => period?.name ?? "");
      throw ask(index, `${first.words} and ${other.words} give different periods`, ...names);
    }
    const unclear = said.find((each) => isUnclear(each, each.witness !== heading));
    if (unclear && !first)
      throw ask(index, `${unclear.words} names no clear period`, "minute", "month");
    return { period: first?.period, said: flag ? said.slice(1) : said };
  });
  const open = prices.filter((_, at) => stated[at].period === undefined);
  const title =
    layout.title?.flatMap((row) =>
      textsOf(row)
        .join(" ")
        .split(/[,;]|\. |updated.*/i),
    ) ?? [];
  const clause = title.find(
    (text) => /pric|cost|rate|usd|eur|\p{Sc}/iu.test(text) && isTelling(text),
  );
  if (clause && !flag) {
    hints.push({ name: "the title", isLikely: /\bper\b|\//i.test(clause), text: () => clause });
    const [titled, headed] = [clause, heading.text()].map((text) => basisOf(text).period?.name);
    const isOfAnother = layout.headings.some((text) => basisOf(text).period?.name === titled);
    if (titled && headed && !isOfAnother && hints[hints.length - 1].isLikely) {
      throw ask(
        0,
        `the title ${quote(clause)} and the heading give different periods`,
        titled,
        headed,
      );
    }
  }
  const believed = [{ ...heading, isLikely: BILLING.test(heading.text()) }, ...hints].find(
    (hint: Witness) => {
      const periods = open.map(({ index }) => hintedBy(hint, index));
      const at = periods.findIndex((period) => period !== HOUR);
      if (at < 0) return false;
      const weight = evidence(open, periods) + (hint.isLikely ? 1 : 0);
      if (weight !== 0) return weight > 0;
      const way = hint.column === undefined ? periods[at].name : layout.headings[hint.column];
      const { index } = open[at];
      throw ask(index, `${testimony(hint, index).words} may or may not be the price's period`, way);
    },
  ) as Witness | undefined;
  if (believed?.column !== undefined) entries.heeded.add(believed.column);
  const counters = partCounters(entries);
  return prices.map(({ index }, at) => {
    const period = stated[at].period ?? (believed ? hintedBy(believed, index) : HOUR);
    const hinted = hints
      .map((hint) => testimony(hint, index))
      .filter(({ part = "" }) => PART.test(part));
    for (const { part, rest, words, witness, period: own } of [...stated[at].said, ...hinted]) {
      const name = part ?? rest.find((word) => PART.test(word) || counters.has(singular(word)));
      if (name === undefined || (name === "unit" && stated[at].period)) continue;
      const parts = counters.get(singular(name));
      // "GPU price" may be the price of a machine that is one GPU, or that has several.
      const isSure = part !== undefined || (own !== undefined && parts !== undefined);
      if (parts === undefined ? !isSure : layout.sample.every((row) => textAt(row, parts) === "1"))
        continue;
      if (witness.column !== undefined) entries.heeded.add(witness.column);
      const speeds = usualColumns(layout.headings, SCORE).map((each) => layout.headings[each]);
      const isPerPart = speeds.some((text) => unitWords(text).includes(name));
      if (parts !== undefined && (witness === flag || (isSure && !isPerPart)))
        return { period, parts };
      if (parts === undefined && !PART.test(name))
        throw ask(index, `${words} is no unit of a machine's time`, "month");
      const cause = `${words} may be for one ${name}, not for a whole machine`;
      if (parts !== undefined) throw ask(index, cause, period.name, `${name}-${period.name}`);
      throw ask(
        index,
        `${cause}; if so, add a column "${singular(name)}s" that counts them`,
        period.name,
      );
    }
    return { period };
  });
}

interface Testimony extends Basis {
  readonly witness: Witness;
  /** As a message cites it. */
  readonly words: string;
}

function testimony(witness: Witness, index: number): Testimony {
  const text = witness.text(index);
  return { ...basisOf(text), witness, words: `${witness.name} ${quote(text)}` };
}

/** A heading has words of other kinds too. A cell of units has only those, and words for money. */
function isUnclear({ isUnclear, rest }: Basis, isOnlyUnit: boolean): boolean {
  return isUnclear || (isOnlyUnit && !rest.every((word) => namesMoney(word.toUpperCase())));
}

function isTelling(text: string): boolean {
  const { period, hinted, part = "" } = basisOf(text);
  return (period ?? hinted) !== undefined || PART.test(part);
}

function hintedBy(hint: Witness, index: number): TimeUnit {
  const { period, hinted } = basisOf(hint.text(index));
  return period ?? hinted ?? HOUR;
}

/**
 * 1 if converting brings the prices together, and -1 if it drives them apart or makes one
 * unbelievable. Otherwise 0. A price of 1.20 that is "billed per second" is no 4,320 an hour.
 */
function evidence(prices: readonly Price[], periods: readonly TimeUnit[]): number {
  const written = prices.map(({ amount }) => amount);
  const hourly = written.map((amount, at) => (amount * 3600) / periods[at].seconds.toNumber());
  const spread = (list: number[]): number => Math.max(...list) / Math.min(...list.filter(Boolean));
  if (new Set(periods.map(({ name }) => name)).size > 1)
    return spread(hourly) < spread(written) ? 1 : -1;
  const isOdd = (price: number, at: number): boolean =>
    price > written[at] ? price > MOST : price > 0 && price < LEAST;
  return hourly.some(isOdd) ? -1 : 0;
}

function columnWitness(entries: RawEntries, column: number, isHeeded: boolean): Witness {
  const { cells, heading = "" } = entries.peek({ role: PRICE, column });
  if (isHeeded) entries.heeded.add(column);
  const name = `${quote(heading)} with`;
  return { name, column, isLikely: BILLING.test(heading), text: (index) => String(cells[index]) };
}

function flagWitness(entries: RawEntries, given: string | undefined): Witness | undefined {
  if (given === undefined) return undefined;
  const { headings, table } = entries.layout;
  const { period } = basisOf(`per ${given}`);
  if (period) return { name: "--price-per", text: () => `per ${given}` };
  const [column] = columnsHeaded(headings, given);
  if (column !== undefined) return columnWitness(entries, column, true);
  const problem = `--price-per ${quote(given)} is no period and no column. Give one such as hour, month or gpu-hour.`;
  throw refusal("invalid-option", table.name, problem);
}

/** Columns that state a unit, and those with cells such as "monthly", which may be about anything. */
function sideWitnesses(entries: RawEntries): { units: Witness[]; hints: Witness[] } {
  const { headings, sample } = entries.layout;
  const known = unitColumns(entries.layout).map(({ column }) => column);
  const stating = known.filter((column) => !BILLING.test(headings[column]));
  // A cell such as 30s or 24h is a length of time, and $70/mo is another price.
  const isPeriod = (text: string): boolean =>
    /^(?:\D*|1 \p{L}{3,})$/u.test(text) &&
    text.length > 1 &&
    isTelling(text) &&
    basisOf(text).rest.length < 2;
  const hinting = [...headings.keys()].filter((column) =>
    known.includes(column)
      ? !stating.includes(column)
      : !entries.heeded.has(column) && sample.some((row) => isPeriod(textAt(row, column))),
  );
  return {
    units: stating.map((column) => columnWitness(entries, column, true)),
    hints: hinting.map((column) => columnWitness(entries, column, false)),
  };
}

/** Columns of numbers such as `gpus` or `core count`, by what they count. */
function partCounters({ layout, heeded }: RawEntries): Map<string, number> {
  const counters = layout.headings.flatMap((heading, column): [string, number][] => {
    const words = unitWords(heading).filter((word) => !COUNTING.test(word));
    const isCounted = layout.sample.every((row) =>
      /^(?:$|x?\d[\d.]* ?\p{L}*$)/u.test(textAt(row, column)),
    );
    const isFree = PART.test(words[0]) || (!heeded.has(column) && /s$/.test(words[0]));
    return words.length === 1 && isCounted && isFree ? [[singular(words[0]), column]] : [];
  });
  return new Map(counters);
}
