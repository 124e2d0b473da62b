import type { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { findTenderMechanism, type TenderMechanism } from "./mechanisms/registry.js";
import type { ParsedTender, Prices, Row } from "./round.js";
import type { Market, PublicData, Rule } from "./rule.js";

export const HOUR = 3600n;

/** A tender's public side, prepared once and then run on any prices. */
export class TenderAuction {
  readonly tender: ParsedTender;
  readonly mechanism: TenderMechanism;
  readonly data: PublicData;
  readonly rule: Rule;
  /** The row of each machine. */
  readonly rowOf: Int32Array;
  /** For each row, the seconds that one unit of the workload takes. */
  readonly paces: readonly Rational[];

  constructor(tender: ParsedTender) {
    const { jobs, rows, owners, baseSpeed, deadline } = tender;
    this.tender = tender;
    this.mechanism = findTenderMechanism(tender.mechanism);
    this.rowOf = Int32Array.from(
      rows.flatMap(({ count }, row) => new Array<number>(count).fill(row)),
    );
    this.paces = rows.map(({ speed }) => jobs.unit.mul(baseSpeed).div(speed));
    const capacities = rows.map((row, at) => timeOf(row, deadline).div(this.paces[at]).floor());
    this.data = {
      workload: jobs.workload,
      capacities: Array.from(this.rowOf, (row) => capacities[row]),
      ownerOf: this.rowOf.map((row) => rows[row].owner),
      ownerCount: owners.length,
    };
    this.rule = this.mechanism.prepare(this.data);
  }

  hoursOf(row: number, work: bigint): Rational {
    return this.paces[row].mul(work).div(HOUR);
  }

  marketAt(prices: Prices): Market {
    const outside = this.tender.reserve?.mul(this.tender.jobs.unit).div(HOUR);
    const offered = prices
      .flatMap((price, row) => (price ? [{ row, rate: price.mul(this.hoursOf(row, 1n)) }] : []))
      .filter(({ rate }) => !outside || rate.le(outside))
      .sort((a, b) => a.rate.compare(b.rate));
    const rates: Rational[] = [];
    const rateOfRow = new Int32Array(prices.length).fill(-1);
    for (const { row, rate } of offered) {
      if (!rates.at(-1)?.equals(rate)) rates.push(rate);
      rateOfRow[row] = rates.length - 1;
    }
    const rateOf = this.rowOf.map((row) => rateOfRow[row]);
    const order = indices(rateOf.length)
      .filter((machine) => rateOf[machine] >= 0)
      .sort((a, b) => rateOf[a] - rateOf[b] || a - b);
    return { order, rates, rateOf, outside };
  }
}

/** The seconds that a machine of this row can work. */
export function timeOf({ available }: Row, deadline: Rational): Rational {
  return available?.min(deadline) ?? deadline;
}
