/**
 * Monotone-RF of Andelman, Azar and Sorani. The lowest bidder, the leader, counts as 5/8 of its
 * bid, and every other machine as the leader's bid times the least power of 2.5 that lifts it
 * strictly above its own. Each machine in turn takes jobs until its load reaches the fractional
 * bound on those bids.
 *
 * Figure 1 lines the machines up by bid, so two of one class can swap places. We line them up by
 * rounded bid, then by position, as the paper's proofs need.
 *
 * Monotone, and makespan <= 5 OPT. The works take O(m log n) time for each vector of bids.
 */

import { Rational } from "../../../exact/rational.js";
import { firstIndex, indices } from "../../../exact/search.js";
import type { Assignment, Workload } from "../../../model/workload.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, Step } from "../../model/mechanism.js";
import { curveFromCandidates } from "../../model/payments.js";
import { type Bids, rankOrder, rivalBids, withBid } from "../../model/ranking.js";
import { PowerGrid } from "../../parts/power-grid.js";
import { ANY_ROUND, paymentsOutOfReach } from "../../parts/reach.js";

const GRID = new PowerGrid(Rational.of(5n, 2n));
const LEADER_FACTOR = Rational.of(5n, 8n);
const RATIO = Rational.of(5n);

/** What all payments may take at worst. A step places one machine in one run of the rule. */
const BUDGET = 1.2e7;
const STEPS_PER_CLASS = 3;

export const monotoneRf: Mechanism = {
  name: "monotone-rf",
  objectives: ["makespan"],
  truthfulness: "deterministic",
  summary: "Fills the machines in turn up to a fractional bound, on bids rounded to powers of 2.5.",
  guarantee: "5",
  reach: "150,000 jobs on 1,000 machines",
  citation: CITATIONS.andelman,
  prepare: ({ workload }) => ({
    allocate: (bids): Assignment => {
      const classes = classesOf(bids);
      return fill(workload, classes, lineUp(classes));
    },
    guarantee: () => RATIO,
    workCurves: (bids) => workCurves(workload, bids),
  }),
};

export const monotoneRfPrinted: Mechanism = {
  ...monotoneRf,
  name: "monotone-rf-printed",
  truthfulness: "none",
  summary: "Monotone-RF with the machines in order of bid, as printed. It is not monotone.",
  reach: "any round",
  prepare: ({ workload }) => ({
    allocate: (bids) => fill(workload, classesOf(bids), rankOrder(bids)),
    guarantee: () => RATIO,
  }),
};

/** Each machine's exponent of 2.5 over the leader's bid. The leader alone is in class 0. */
function classesOf(bids: Bids): number[] {
  const [leader, ...followers] = rankOrder(bids);
  const classes = bids.map(() => 0);
  let exponent = 0;
  let classEnd = bids[leader];
  for (const machine of followers) {
    if (bids[machine].ge(classEnd)) {
      exponent = GRID.exponentAbove(bids[machine].div(bids[leader]));
      classEnd = bids[leader].mul(GRID.point(exponent));
    }
    classes[machine] = exponent;
  }
  return classes;
}

function lineUp(classes: readonly number[]): number[] {
  return indices(classes.length).sort((a, b) => classes[a] - classes[b] || a - b);
}

function roundedBid(exponent: number): Rational {
  return exponent === 0 ? LEADER_FACTOR : GRID.point(exponent);
}

/** The machines of one class. */
interface BidClass {
  readonly exponent: number;
  readonly count: number;
}

/**
 * The fractional bound on the rounded bids, from the followers' classes in rising order. Among
 * equal bids the first gives the highest term, so the time grows with the classes and not the
 * machines.
 */
function thresholdOf({ sizes, prefix, total }: Workload, followers: Iterable<BidClass>): Rational {
  let threshold = LEADER_FACTOR.mul(sizes[0]);
  let speed = LEADER_FACTOR.inverse();
  for (const { exponent, count } of followers) {
    const bid = GRID.point(exponent);
    const [above, below] = [bid.numerator * speed.numerator, bid.denominator * speed.denominator];
    const job = firstIndex(0, sizes.length, (at) => above * sizes[at] <= below * prefix[at + 1]);
    // No job is better off on a machine this slow, so the faster ones settle the bound.
    if (job === sizes.length) break;
    threshold = threshold.max(bid.mul(sizes[job])).max(speed.inverse().mul(prefix[job]));
    speed = speed.add(bid.inverse().mul(BigInt(count)));
  }
  return threshold.max(speed.inverse().mul(total));
}

/** Where a machine stops if it takes jobs from `start` on until it has reached its capacity. */
function cutAfter({ sizes, prefix }: Workload, start: number, capacity: bigint): number {
  const full = prefix[start] + capacity;
  return firstIndex(start, sizes.length, (cut) => prefix[cut] >= full);
}

/** The machine at place k of the line takes the jobs from entry k up to entry k + 1. */
function cutsOf(workload: Workload, classes: readonly number[]): number[] {
  const counts = new Map<number, number>();
  for (const exponent of classes) counts.set(exponent, (counts.get(exponent) ?? 0) + 1);
  const bidClasses = Array.from(counts, ([exponent, count]) => ({ exponent, count }));
  bidClasses.sort((a, b) => a.exponent - b.exponent);
  const threshold = thresholdOf(workload, bidClasses.slice(1));
  const cuts = [0];
  for (const { exponent, count } of bidClasses) {
    const capacity = threshold.div(roundedBid(exponent)).ceil();
    for (let left = count; left > 0; left--) {
      cuts.push(cutAfter(workload, cuts[cuts.length - 1], capacity));
    }
  }
  return cuts;
}

function fill(workload: Workload, classes: readonly number[], line: readonly number[]): Int32Array {
  const cuts = cutsOf(workload, classes);
  const assignment = new Int32Array(workload.sizes.length);
  for (const [place, machine] of line.entries()) {
    assignment.fill(machine, cuts[place], cuts[place + 1]);
  }
  return assignment;
}

function workCurves(workload: Workload, bids: Bids): (machine: number) => Step[] {
  requireReach(workload, bids.length);
  const [leader, second] = rankOrder(bids);
  const follow = followerCurves(workload, bids[leader], classesOf(bids));
  return (machine: number): Step[] => {
    if (machine !== leader) return follow(machine);
    // Once it is overtaken, the leader follows the runner-up, starting in class 1.
    const overtaken = classesOf(withBid(bids, leader, bids[second].mul(2n)));
    return [
      ...leaderCurve(workload, bids, leader, bids[second]),
      ...followerCurves(workload, bids[second], overtaken)(leader),
    ];
  };
}

/** A follower's bid moves no class but its own, so followers of one class share their runs. */
function followerCurves(
  workload: Workload,
  leadingBid: Rational,
  classes: readonly number[],
): (machine: number) => Step[] {
  const line = lineUp(classes);
  const runs = new Map<string, number[]>();
  return (machine: number): Step[] => {
    const steps: Step[] = [];
    for (let exponent = classes[machine]; ; exponent++) {
      const move = `${classes[machine]} to ${exponent}`;
      const cuts = runs.get(move) ?? cutsOf(workload, classes.with(machine, exponent));
      runs.set(move, cuts);
      const isBehind = (at: number): boolean =>
        (classes[line[at]] - exponent || line[at] - machine) > 0;
      // The machine's own old place is among those that are not behind.
      const place = firstIndex(0, line.length, isBehind) - 1;
      const work = workload.prefix[cuts[place + 1]] - workload.prefix[cuts[place]];
      if (work === 0n) return steps;
      steps.push({ upTo: leadingBid.mul(GRID.point(exponent)), work });
    }
  };
}

/** Up to the runner-up's bid, the leader's work steps only where some rival drops a class. */
function leaderCurve(workload: Workload, bids: Bids, leader: number, runnerUp: Rational): Step[] {
  const takesAllUpTo = runnerUp.div(sizeSpread(workload));
  const from = bids[leader].max(takesAllUpTo);
  const rivals = rivalBids(bids, leader).sort((a, b) => a.compare(b));
  const candidates = rivals.flatMap((rival) =>
    GRID.pointsBetween(from.div(rival), runnerUp.div(rival)).map((point) => point.mul(rival)),
  );
  const workAt = (bid: Rational): bigint => {
    const threshold = thresholdOf(workload, classesBehind(bid, rivals));
    return workload.prefix[cutAfter(workload, 0, threshold.div(LEADER_FACTOR).ceil())];
  };
  return curveFromCandidates(bids[leader], runnerUp, [from, ...candidates], workAt);
}

/** The rivals' bids must be rising, and at least the leader's. */
function* classesBehind(leadingBid: Rational, rivals: Bids): Generator<BidClass> {
  for (let first = 0, end = 0; first < rivals.length; first = end) {
    const exponent = GRID.exponentAbove(rivals[first].div(leadingBid));
    const classEnd = leadingBid.mul(GRID.point(exponent));
    end = firstIndex(first, rivals.length, (at) => rivals[at].ge(classEnd));
    yield { exponent, count: end - first };
  }
}

function sizeSpread({ sizes, total }: Workload): Rational {
  return Rational.of(total, sizes[sizes.length - 1]);
}

function requireReach(workload: Workload, machineCount: number): void {
  const jobCount = workload.sizes.length;
  const classCount = GRID.exponentAbove(sizeSpread(workload));
  const leaderRuns = Math.min(jobCount, machineCount * classCount);
  const followerRuns = Math.min(machineCount, classCount) * classCount;
  const perLeaderRun = Math.min(machineCount, STEPS_PER_CLASS * classCount * (1 + classCount / 50));
  if (leaderRuns * perLeaderRun + followerRuns * machineCount <= BUDGET) return;
  const cause = `with ${jobCount} jobs on ${machineCount} machines, a work curve can have too many steps`;
  throw paymentsOutOfReach(monotoneRf.name, cause, `Use ${ANY_ROUND}`);
}
