/**
 * The randomised mechanism of Archer and Tardos. Lay the jobs end to end, largest first. With T the
 * fractional bound, each machine in rank order owns the next stretch of length T / bid. Draw one
 * fraction; each job goes to the owner of the point at that fraction of its length.
 *
 * The expected work is the stretch, and is monotone. Makespan <= 2 OPT in every draw, which needs
 * the one shared fraction. A schedule takes O(n + m log n) operations.
 */

import { errorAt } from "../../../errors.js";
import { seededRandom } from "../../../exact/random.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import { DEFAULT_SEED } from "../../../model/options.js";
import type { Workload } from "../../../model/workload.js";
import { fractionalBound } from "../../model/bounds.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { ANY_ROUND } from "../../parts/reach.js";
import { expectedPayment, rivalsOf } from "./archer-tardos-payment.js";

/** Sums of speeds are exact, so their digits grow with every machine. */
const MOST_MACHINES = 200;

const DRAW_BASE = 1n << 64n;

export const archerTardos: Mechanism = {
  name: "archer-tardos",
  objectives: ["makespan"],
  truthfulness: "in expectation",
  summary: "Rounds the best fractional schedule at random.",
  guarantee: "2, in every draw",
  reach: `150,000 jobs on ${MOST_MACHINES} machines`,
  citation: CITATIONS.archerTardos,
  defaults: { seed: DEFAULT_SEED },
  prepare,
};

/** The fractional schedule. The machine at rank k owns the stretch that ends at `ends[k]`. */
interface Stretches {
  readonly threshold: Rational;
  readonly order: readonly number[];
  readonly ends: readonly Rational[];
}

/** A stretch ends at this fraction of this job. */
interface Cut {
  readonly job: number;
  readonly fraction: Rational;
}

function prepare({ workload, machineCount, options }: PublicData): Rule {
  if (machineCount > MOST_MACHINES) {
    const problem =
      `archer-tardos takes at most ${MOST_MACHINES} machines, and this round has ${machineCount}. ` +
      `Use ${ANY_ROUND}.`;
    throw errorAt("out-of-reach", ["mechanism"], problem);
  }
  return {
    allocate: (bids) =>
      roundStretches(workload, bids, (cuts) => draw(options.seed ?? DEFAULT_SEED, cuts)),
    guarantee: () => Rational.of(2n),
    lottery: {
      expectedWorks: (bids) => lengthsOf(stretchesOf(workload, bids)),
      expectedPayments: (bids, ceiling): ((machine: number) => Rational) => {
        const stretches = stretchesOf(workload, bids);
        const works = lengthsOf(stretches);
        return (machine: number): Rational => {
          const start = {
            bid: bids[machine],
            work: works[machine],
            threshold: stretches.threshold,
          };
          return expectedPayment(workload, rivalsOf(bids, machine), start, ceiling);
        };
      },
    },
  };
}

function stretchesOf(workload: Workload, bids: Bids): Stretches {
  const order = rankOrder(bids);
  const rising = order.map((machine) => bids[machine]);
  const threshold = fractionalBound(workload, rising);
  let end = Rational.ZERO;
  const ends = rising.map((bid) => {
    end = end.add(threshold.div(bid)).min(workload.total);
    return end;
  });
  return { threshold, order, ends };
}

function lengthsOf({ order, ends }: Stretches): Rational[] {
  const lengths = new Array<Rational>(order.length);
  for (const [rank, machine] of order.entries()) {
    lengths[machine] = ends[rank].sub(ends[rank - 1] ?? Rational.ZERO);
  }
  return lengths;
}

/** `choose` picks a fraction in [0, 1), given those at which the schedule changes. */
export function roundStretches(
  workload: Workload,
  bids: Bids,
  choose: (fractions: readonly Rational[]) => Rational,
): Int32Array {
  const { order, ends } = stretchesOf(workload, bids);
  const cuts = ends.map((end) => cutAt(workload, end));
  const chosen = choose(cuts.map(({ fraction }) => fraction));
  const assignment = new Int32Array(workload.sizes.length);
  let start = 0;
  for (const [rank, { job, fraction }] of cuts.entries()) {
    const end = chosen.lt(fraction) ? job + 1 : job;
    assignment.fill(order[rank], start, end);
    start = end;
  }
  return assignment;
}

function cutAt({ sizes, prefix }: Workload, point: Rational): Cut {
  const job = firstIndex(0, sizes.length, (index) => point.le(prefix[index + 1]));
  return { job, fraction: point.sub(prefix[job]).div(sizes[job]) };
}

/**
 * Draws digits of a uniform real number until it is known to lie on one side of every fraction.
 * Any fixed number of digits would bias the expected works.
 */
function draw(seed: number, fractions: readonly Rational[]): Rational {
  const random = seededRandom(seed);
  let low = Rational.ZERO;
  for (let width = Rational.of(1n, DRAW_BASE); ; width = width.div(DRAW_BASE)) {
    low = low.add(width.mul(random.below(DRAW_BASE)));
    const high = low.add(width);
    if (fractions.every((fraction) => fraction.le(low) || fraction.ge(high))) return low;
  }
}
