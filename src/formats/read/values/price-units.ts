/** Weighs all that a table says of its prices' unit, and asks where that does not add up. */

import { quote } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { Question, type Reading } from "../input.js";
import { textAt } from "../table.js";
import type { RawEntries } from "../tables/entries.js";
import { COUNT, PRICE, SCORE, singular, usualColumns } from "../tables/headings.js";
import { type Basis, basisOf, PART } from "./basis.js";
import { currencyIn, namesMoney } from "./currency.js";
import { type NumberColumn, readSomeNumbers } from "./numbers.js";
import { HOUR, HOURS_IN_MONTH, MONTH, type TimeUnit, unitWords } from "./units.js";
import { BILLING, columnWitnesses, flagWitness, titleWitness, type Witness } from "./witnesses.js";

interface Price {
  readonly index: number;
  readonly amount: string;
  /** What its own cell says beside the amount. */
  readonly unit: string;
}

interface Testimony extends Basis {
  readonly witness: Witness;
  /** As a message cites it. */
  readonly words: string;
}

const COUNTING = /^(?:count|num|number|no|n|of|qty|quantity|per|machine|node|instance)$/;
/** An hour's price outside these is seldom real, in the currencies that machines are rented in. */
const [LEAST, MOST] = [0.004, 10];

/** `--price-per` stands in for every witness but a period in the price's own cell. */
export class PriceUnits {
  private readonly flag?: Witness;
  private readonly heading: Witness;
  private readonly title?: Witness;
  /** These state the unit. The hints are believed only where the amounts bear them out. */
  private readonly units: readonly Witness[];
  private readonly hints: readonly Witness[] = [];
  private readonly counts = new Map<number, readonly (string | undefined)[]>();
  private readonly told = new Set<string>();

  constructor(
    private readonly entries: RawEntries,
    private readonly column: NumberColumn,
    private readonly reading: Reading,
  ) {
    const { pricePer } = reading.options;
    const text = pricePer === undefined ? (column.heading ?? "") : "";
    this.heading = { name: "the heading", isLikely: BILLING.test(text), text: (): string => text };
    if (pricePer === undefined) {
      const { units, hints } = columnWitnesses(entries);
      this.title = titleWitness(entries.layout);
      this.units = units;
      this.hints = [...hints, ...(this.title ? [this.title] : [])];
    } else {
      this.flag = flagWitness(entries, pricePer);
      this.units = [this.flag];
    }
    for (const witness of this.units) this.heed(witness);
  }

  /** What to multiply each price by, for an hour of a whole machine. */
  factors(prices: readonly Price[]): Rational[] {
    this.checkTitle();
    const said = prices.map(({ index, unit }) =>
      [{ name: "the cell", text: () => unit }, ...this.units, this.heading].map((witness) =>
        testimony(witness, index),
      ),
    );
    const stated = prices.map(({ index }, at) => this.statedPeriod(index, said[at]));
    const open = prices.filter((_, at) => stated[at] === undefined);
    const believed = [this.heading, ...this.hints].find((hint) => this.believes(hint, open));
    if (open.length > 0 && !believed) this.warnOfLeftover(open[0].index);
    return prices.map(({ index }, at) => {
      const period = stated[at] ?? (believed ? hintedBy(believed, index) : HOUR);
      const hinted = this.hints
        .map((hint) => testimony(hint, index))
        .filter(({ part = "" }) => PART.test(part));
      const parts = this.partsOf(
        index,
        [...said[at].slice(this.flag ? 1 : 0), ...hinted],
        stated[at] !== undefined,
        period,
      );
      const doubt =
        believed && !stated[at]
          ? `. If ${testimony(believed, index).words} is not their period, pass --price-per hour`
          : "";
      if (period !== HOUR) this.tell(index, conversion(period) + doubt);
      return HOUR.seconds.div(period.seconds).mul(parts);
    });
  }

  private checkTitle(): void {
    if (!this.title?.isLikely) return;
    const [titled, headed] = [this.title, this.heading].map((witness) => testimony(witness, 0));
    const isTitled = (text: string): boolean => basisOf(text).period?.name === titled.period?.name;
    // The title may be that of another column of prices.
    if (!this.entries.layout.headings.some(isTitled)) this.checkAgreement(0, [titled, headed]);
  }

  private checkAgreement(index: number, all: readonly Testimony[]): void {
    const [first, ...more] = all.flatMap(({ period, words }) =>
      period ? [{ ...period, words }] : [],
    );
    const other = more.find(({ seconds }) => !seconds.equals(first.seconds));
    if (other)
      throw this.ask(
        index,
        `${first.words} and ${other.words} give different periods`,
        first.name,
        other.name,
      );
  }

  /** A period in the cell itself overrules one for the whole column. */
  private statedPeriod(index: number, said: readonly Testimony[]): TimeUnit | undefined {
    const overruled = said[0].period ? [this.heading, this.flag] : [];
    this.checkAgreement(
      index,
      said.filter(({ witness }) => !overruled.includes(witness)),
    );
    const period = said.find((each) => each.period)?.period;
    // A heading has words of other kinds too. A cell of units has only those, and words for money.
    const isOdd = (word: string): boolean => !namesMoney(word.toUpperCase());
    const unclear = said.find(
      ({ isUnclear, rest, witness }) => isUnclear || (witness !== this.heading && rest.some(isOdd)),
    );
    if (period || !unclear) return period;
    throw this.ask(index, `${unclear.words} names no clear period`, "minute", "month");
  }

  private believes(hint: Witness, open: readonly Price[]): boolean {
    const periods = open.map(({ index }) => hintedBy(hint, index));
    const at = periods.findIndex((period) => period !== HOUR);
    if (at < 0) return false;
    // Under any other heading, "daily" on the dearest machine may be its backups or its shortest rental.
    const namesHour = open.some(({ index }) => testimony(hint, index).period === HOUR);
    const most = namesHour && !/min|commit|contract/i.test(hint.name) ? 1 : 0;
    const support = evidence(open, periods);
    const weight = hint.isLikely ? support + 1 : Math.min(support, most);
    if (weight > 0) this.heed(hint);
    if (weight !== 0) return weight > 0;
    const way =
      hint.column === undefined ? periods[at].name : this.entries.layout.headings[hint.column];
    const { index } = open[at];
    throw this.ask(
      index,
      `${testimony(hint, index).words} may or may not be the price's period`,
      way,
    );
  }

  /** A word that is not known may be a period in another language, or a unit of money. */
  private warnOfLeftover(index: number): void {
    const known = [...this.column.role.ranks.flat(), ...PRICE.padding];
    const word = testimony(this.heading, index).rest.find(
      (each) => !known.includes(each) && !currencyIn(each.toUpperCase()),
    );
    if (word)
      this.tell(
        index,
        `took the prices as written and by the hour. If ${quote(word)} says otherwise, pass --price-per`,
      );
  }

  /** How many of what the price is for the machine has. */
  private partsOf(
    index: number,
    said: readonly Testimony[],
    hasPeriod: boolean,
    period: TimeUnit,
  ): string {
    for (const { part, rest, words, witness, period: own } of said) {
      const name = part ?? rest.find((word) => PART.test(word));
      if (name === undefined || (name === "unit" && hasPeriod)) continue;
      const { headings } = this.entries.layout;
      const counter = this.counterOf(name);
      const cause = `${words} may be for one ${name}, not for a whole machine`;
      if (counter === undefined) {
        // "GPU price" is then the price of a machine that is a GPU.
        if (part === undefined) continue;
        if (!PART.test(name))
          throw this.ask(index, `${words} is no unit of a machine's time`, "month");
        throw this.ask(
          index,
          `${cause}; if so, add a column "${singular(name)}s" that counts them`,
          period.name,
        );
      }
      const count = this.countsIn(counter)[index];
      if (count === "1" || (count === undefined && part === undefined)) continue;
      if (count === undefined)
        throw this.ask(index, `${cause}, and ${quote(headings[counter])} is empty`, period.name);
      const isSpeedOfPart = usualColumns(headings, SCORE).some((at) =>
        unitWords(headings[at]).includes(name),
      );
      const isSure = witness === this.flag || ((part ?? own) !== undefined && !isSpeedOfPart);
      if (!isSure) throw this.ask(index, cause, period.name, `${name}-${period.name}`);
      this.heed(witness);
      this.tell(
        index,
        `multiplied the prices by ${quote(headings[counter])}, since each is for one of those. The speed must be the whole machine's`,
      );
      return count;
    }
    return "1";
  }

  /** A column of numbers such as `gpus` or `core count`. */
  private counterOf(name: string): number | undefined {
    const { headings, sample } = this.entries.layout;
    const counts = (column: number): boolean =>
      unitWords(headings[column])
        .filter((word) => !COUNTING.test(word))
        .map(singular)
        .join() === singular(name) &&
      sample.every((row) => /^(?:$|x?\d{1,3}(?:\.\d+)? ?\p{L}*$)/u.test(textAt(row, column)));
    return [...headings.keys()].find(counts);
  }

  private countsIn(column: number): readonly (string | undefined)[] {
    if (!this.counts.has(column)) {
      const counter = this.entries.take({ role: COUNT, column });
      this.counts.set(
        column,
        readSomeNumbers(counter, (row) => counter.cells[row] !== "", this.reading),
      );
    }
    return this.counts.get(column) ?? [];
  }

  private heed({ column }: Witness): void {
    if (column !== undefined) this.entries.heeded.add(column);
  }

  private tell(index: number, words: string): void {
    if (!this.told.has(words)) this.reading.warnings.push(`${this.column.place(index)}: ${words}.`);
    this.told.add(words);
  }

  private ask(index: number, cause: string, ...others: string[]): Question {
    const ways = [...new Set(["hour", ...others])];
    const flags = ways.map((way) => `--price-per ${way.includes(" ") ? `"${way}"` : way}`);
    const problem = `${cause}. Say what period of time a price is for, as with ${flags.join(" or ")}.`;
    const answers = ways.map((pricePer) => ({ pricePer }));
    return new Question("ambiguous-input", this.column.place(index), problem, answers);
  }
}

function testimony(witness: Witness, index: number): Testimony {
  const text = witness.text(index);
  return { ...basisOf(text), witness, words: `${witness.name} ${quote(text)}` };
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
  const written = prices.map(({ amount }) => Rational.from(amount).toNumber());
  const hourly = written.map((amount, at) => (amount * 3600) / periods[at].seconds.toNumber());
  const spread = (list: number[]): number => Math.max(...list) / Math.min(...list.filter(Boolean));
  const isMixed = periods.some(({ name }) => name !== periods[0].name);
  if (isMixed) return spread(hourly) < spread(written) ? 1 : -1;
  const isOdd = (price: number, at: number): boolean =>
    price > written[at] ? price > MOST : price > 0 && price < LEAST;
  return hourly.some(isOdd) ? -1 : 0;
}

function conversion(period: TimeUnit): string {
  const hours = period.seconds.div(HOUR.seconds);
  const how = hours.gt(Rational.ONE) ? `dividing by ${hours}` : `multiplying by ${hours.inverse()}`;
  const month = period.seconds.ge(MONTH.seconds) ? ` (${HOURS_IN_MONTH} hours a month)` : "";
  return `made the prices per ${period.name} hourly, ${how}${month}`;
}
