import { Rational } from "../../../exact/rational.js";
import type { Mechanism, PublicData, Rule } from "../model/mechanism.js";
import type { Bids } from "../model/ranking.js";

/** With one machine, or no work, there is one schedule: every mechanism is this rule. */
export function trivialRule(mechanism: Mechanism, data: PublicData): Rule {
  const { workload, machineCount, options } = data;
  const works = Array.from({ length: machineCount }, () => Rational.of(workload.total));
  const domain = mechanism.domain?.(options);
  const rule: Rule = {
    chosen: mechanism.name === "auto" ? "optimal" : undefined,
    highestBid: domain?.highest,
    allocate(bids: Bids): Int32Array {
      domain?.require(bids);
      return new Int32Array(workload.sizes.length);
    },
    guarantee: () => Rational.ONE,
  };
  if (mechanism.truthfulness === "in expectation") {
    return {
      ...rule,
      lottery: {
        expectedWorks: () => works,
        expectedPayments: (_, ceiling) => () => (ceiling ?? Rational.ZERO).mul(workload.total),
      },
    };
  }
  return {
    ...rule,
    workCurves: (_, ceiling) => () => (ceiling ? [{ upTo: ceiling, work: workload.total }] : []),
  };
}
