import { gcd, lcm } from "../exact/integers.js";
import { Rational } from "../exact/rational.js";
import { HOUR, Market, type Tariff } from "./market.js";
import { fillCheapestFirst } from "./mechanisms/cheapest-first.js";
import { findTenderMechanism, type TenderMechanism } from "./mechanisms/registry.js";
import { speedOf } from "./needs.js";
import type { Fleet, PublicData } from "./public-data.js";
import type { ParsedTender, Prices, Row } from "./round.js";
import type { Rule, Shopping } from "./rule.js";

/** A tender's public side, prepared once and then run on any prices. */
export class TenderAuction implements Tariff {
  readonly tender: ParsedTender;
  readonly mechanism: TenderMechanism;
  readonly data: PublicData;
  readonly rule: Rule;
  /** The row of each machine. */
  readonly rowOf: Int32Array;
  readonly tickSeconds: readonly Rational[];
  readonly unit: Rational;
  readonly listPrices: Prices;
  readonly reserve: Rational | undefined;
  /** Undefined where no row has a list price. */
  readonly shopping: Shopping | undefined;

  constructor(tender: ParsedTender) {
    const { jobs, rows, owners, classes } = tender;
    this.tender = tender;
    this.mechanism = findTenderMechanism(tender.mechanism);
    this.unit = jobs.unit;
    this.reserve = tender.reserve;
    this.listPrices = rows.map(({ listPrice }) => listPrice);
    this.rowOf = Int32Array.from(
      rows.flatMap(({ count }, row) => new Array<number>(count).fill(row)),
    );
    const { fleets, tickSeconds } = fleetsOf(tender);
    this.tickSeconds = tickSeconds;
    const positive = jobs.positions.subarray(0, jobs.workload.sizes.length);
    this.data = {
      workload: jobs.workload,
      fleets,
      rowOf: this.rowOf,
      ownerOf: this.rowOf.map((row) => rows[row].owner),
      capacities: Array.from(this.rowOf, (row) => fleets[row].capacity),
      ownerCount: owners.length,
      classCount: classes.length,
      classOf: positive.map((position) => tender.classOf[position]),
    };
    if (this.listPrices.some((price) => price !== null)) {
      const market = this.marketAt(this.listPrices);
      this.shopping = { market, placement: fillCheapestFirst(this.data, market) };
    }
    this.rule = this.mechanism.prepare(this.data, tender.edition, this.shopping);
  }

  hoursOf(row: number, ticks: bigint): Rational {
    return this.tickSeconds[row].mul(ticks).div(HOUR);
  }

  marketAt(prices: Prices): Market {
    return Market.of(this, prices);
  }
}

/** The seconds within which a machine of this row must end. */
export function timeOf({ available }: Row, deadline: Rational): Rational {
  return available?.min(deadline) ?? deadline;
}

/** The seconds that a row takes for each second of a job's size. Undefined if its speed is 0. */
export function slownessOf(
  tender: ParsedTender,
  row: number,
  type: string | undefined,
): Rational | undefined {
  const speed = speedOf(tender.rows[row], type);
  const base = (type !== undefined && tender.baseSpeeds.get(type)) || tender.baseSpeed;
  return speed.isZero() ? undefined : base.div(speed);
}

function fleetsOf(tender: ParsedTender): { fleets: Fleet[]; tickSeconds: Rational[] } {
  const { rows, classes, jobs, deadline, margin } = tender;
  const types = [...new Set(classes.map(({ type }) => type))];
  const typeOf = classes.map(({ type }) => types.indexOf(type));
  const tickSeconds: Rational[] = [];
  let machines = 0;
  const fleets = rows.map((offer, row): Fleet => {
    const byType = types.map((type) => slownessOf(tender, row, type));
    const tick = commonMeasure(byType.flatMap((slowness) => slowness ?? []));
    const ticksByType = byType.map((slowness) =>
      slowness
        ? (slowness.numerator / tick.numerator) * (tick.denominator / slowness.denominator)
        : 0n,
    );
    const roughly = byType.map((slowness) => slowness?.toNumber() ?? 0);
    const ticks = classes.map(({ qualifies }, at) =>
      qualifies[row] ? ticksByType[typeOf[at]] : 0n,
    );
    const span = timeOf(offer, deadline).div(margin.add(1n)).div(jobs.unit);
    tickSeconds.push(tick.mul(jobs.unit));
    machines += offer.count;
    return {
      id: offer.id,
      owner: offer.owner,
      first: machines - offer.count,
      count: offer.count,
      capacity: ticks.some((some) => some > 0n) ? span.div(tick).floor() : 0n,
      ticks,
      slowness: Float64Array.from(ticks, (some, at) =>
        some > 0n ? roughly[typeOf[at]] : Number.POSITIVE_INFINITY,
      ),
      span: span.toNumber(),
    };
  });
  return { fleets, tickSeconds };
}

/** The largest number of which all are whole multiples. */
function commonMeasure([first = Rational.ONE, ...others]: readonly Rational[]): Rational {
  if (others.length === 0) return first;
  return Rational.of(
    others.reduce((common, { numerator }) => gcd(common, numerator), first.numerator),
    others.reduce((common, { denominator }) => lcm(common, denominator), first.denominator),
  );
}
