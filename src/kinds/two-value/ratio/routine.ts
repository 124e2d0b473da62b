/**
 * The routine behind Algorithms 2 and 3 of Lavi and Swamy and their equal-ratio reduction: find the
 * threshold, place pieces low by a prefix-maximal flow, and share out the rest. With all payments
 * it takes O(m^2) maximum flows at worst and O(m) in practice, however many pieces there are.
 */

import { sumIntegers } from "../../../exact/integers.js";
import type { Rational } from "../../../exact/rational.js";
import { addWork, type JobAmounts, LowFlow } from "../flow/low-flow.js";
import { prefixMaximalFlow } from "../flow/prefix-maximal.js";
import type { Outcome } from "../mechanism.js";
import type { Reports } from "../reports.js";
import { type Shares, shareOf } from "../shares.js";
import type { LeftoverRule, Portions } from "./leftovers.js";
import { lowestThreshold, type Pieces, raiseToThreshold } from "./threshold.js";

/** Jobs cut into equal pieces. */
export interface CutJobs {
  /** The low time of one piece. */
  readonly unit: Rational;
  readonly sizes: readonly bigint[];
  readonly ratio: Rational;
}

export function runRatioRoutine(jobs: CutJobs, reports: Reports, share: LeftoverRule): Outcome {
  const { unit, sizes, ratio } = jobs;
  const pieces = { count: sumIntegers(sizes), ratio };
  const empty = new LowFlow(reports);
  for (const [job, size] of sizes.entries()) addWork(empty.waiting, job, size);
  empty.maximise();

  // The threshold with one more all-low machine is below all the others, so they start from it.
  const base = empty.copy();
  base.raiseTo(lowestThreshold(pieces, reports.machineCount));
  raiseToThreshold(base, pieces, 1n);
  const atThreshold = base.copy();
  raiseToThreshold(atThreshold, pieces, 0n);

  const flow = prefixMaximalFlow(empty, atThreshold.capacity);
  const portions = share(flow.loads, { count: pieces.count - flow.placed, ratio });
  return {
    shares: sharesOf(sizes, flow, portions),
    parameters: {
      unit: String(unit),
      ratio: String(ratio),
      threshold: String(unit.mul(flow.capacity)),
    },
    rent: (machine) => unit.mul(ratio.sub(1n)).mul(piecesOwedTo(machine, base, flow, pieces)),
  };
}

/**
 * The pieces that run low thanks to the machine's report, at the threshold that it would set by
 * reporting every job low. Its rent, the paper's Q_i less its load, is the time that they save.
 */
function piecesOwedTo(machine: number, base: LowFlow, flow: LowFlow, pieces: Pieces): bigint {
  if (flow.loads[machine] === 0n) return 0n;
  const without = base.copy();
  without.withdraw(machine);
  raiseToThreshold(without, pieces, 1n);
  // Cut down to that threshold, the prefix-maximal flow is still a maximum flow.
  const cuts = flow.loads.map((load) => load - without.capacity).filter((cut) => cut > 0n);
  return flow.placed - sumIntegers(cuts) - without.placed;
}

/** The waiting jobs fill the machines' portions, both in input order. */
function sharesOf(sizes: readonly bigint[], flow: LowFlow, { amounts, scale }: Portions): Shares {
  const works = flow.held.map(
    (work): JobAmounts => new Map(Array.from(work, ([job, amount]) => [job, amount * scale])),
  );
  const room = [...amounts];
  let machine = 0;
  for (const [job, size] of sizes.entries()) {
    if (size === 0n) works[0].set(job, 0n);
    for (let left = (flow.waiting.get(job) ?? 0n) * scale; left > 0n; ) {
      while (room[machine] === 0n) machine++;
      const amount = left < room[machine] ? left : room[machine];
      addWork(works[machine], job, amount);
      room[machine] -= amount;
      left -= amount;
    }
  }
  return works.map((work) =>
    Array.from(work, ([job, amount]) => shareOf(job, amount, sizes[job] * scale)).sort(
      (a, b) => a.job - b.job,
    ),
  );
}
