import { Rational } from "../../../exact/rational.js";
import { wholeSpeeds } from "../mechanisms/papers/makespan/whole-speeds.js";
import type { Mechanism, PublicData, Rule } from "../model/mechanism.js";
import type { Bids } from "../model/ranking.js";

/** With one machine, or no work, there is one schedule: every mechanism is this rule. */
export function trivialRule(mechanism: Mechanism, data: PublicData): Rule {
  const { workload, machineCount, options } = data;
  const works = Array.from({ length: machineCount }, () => Rational.of(workload.total));
  const rule: Rule = {
    chosen: mechanism.name === "auto" ? "optimal" : undefined,
    highestBid: options.maxSpeed === undefined ? undefined : Rational.ONE,
    allocate(bids: Bids): Int32Array {
      if (options.maxSpeed !== undefined) wholeSpeeds(bids, options.maxSpeed);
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
