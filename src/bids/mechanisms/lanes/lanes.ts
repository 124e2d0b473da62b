/**
 * `lanes`: for few jobs on each machine, at speeds that are alike. The jobs wait in a few public
 * queues, and each machine in turn takes some from the front of each. The rule takes the exact best
 * schedule of that kind. With several queues, a machine can mix heavy and light jobs to fit.
 *
 * Terms. Small jobs are merged into _items_, and the queues are _lanes_. A _free_ lane holds a few
 * of the heaviest items, and may wait. _Paced_ lanes hold the rest, and must advance together. A
 * _state_ is how far each lane has been taken, so a schedule is a path through a graph of states
 * (graph.ts), cut into one _turn_ for each machine. oracles.ts finds a path within given limits on
 * the works.
 *
 * Monotone. Neither the set of schedules nor the order for ties depends on the bids. Were a machine
 * to gain work by raising its bid, the old and new schedules would tie at both bids, and a fixed
 * order cannot prefer each of them once.
 *
 * Ratio. With m machines, total work W and largest item p, makespan <= (1 + (m - 1) p/W) OPT, and
 * cover >= (1 - (m - 1) p/W) OPT. In practice it is about as good as LPT.
 *
 * Cost. Each value that bisection tries takes at most one pass over a few thousand states. A step
 * of a work curve takes a few tries.
 *
 * Source. Ours. docs/lanes.md has an example and the proofs.
 */

import { TruebidError } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { CITATIONS } from "../../model/citations.js";
import type { Edition } from "../../model/edition.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { allToLowestBidder, everyCoverIsZero } from "../../parts/bundles.js";
import { chooseItems, type Item } from "../../parts/items.js";
import {
  type Candidate,
  joinedRule,
  type Subrange,
  type Sweep,
} from "../../parts/joined-ranges.js";
import { LevelSearch, LoadOrder, type Solution } from "../../parts/level-search.js";
import { sampleMarkets, scoreOnSample } from "../../parts/sample-markets.js";
import { buildGraph, type LanePattern, makeLanes } from "./graph.js";
import { WindowOracle } from "./oracles.js";

export const lanes: Mechanism = {
  name: "lanes",
  objectives: ["makespan", "cover"],
  truthfulness: "deterministic",
  summary: "The best way for the machines to take turns at a few public queues of jobs.",
  guarantee: "1 + (m - 1)p/W for largest item p and total W (cover: 1/(1 - (m - 1)p/W))",
  reach:
    "any number of jobs on a few hundred machines; best with few jobs for each, and speeds within a factor of 10",
  citation: CITATIONS.truebid,
  prepare: prepareLanes,
};

/** The first wins a tie: more free lanes cope better with markets unlike the sample. */
const PATTERNS: readonly LanePattern[] = [
  { free: [1, 1, 1, 1, 1, 1], paced: 2 },
  { free: [1, 3], paced: 3 },
  { free: [1, 7], paced: 2 },
  { free: [1, 1], paced: 3 },
  { free: [], paced: 5 },
  { free: [], paced: 3 },
  { free: [], paced: 2 },
];

/** A curve has a few steps for each item, and each step takes a few passes over the states. */
const STATES_TIMES_ITEMS = 2e6;
const MOST_STATES = 6000;
const FEWEST_STATES_PER_ITEM = 3;
const MOST_ITEMS = 4000;
const MOST_MACHINES = 1000;

/** A round this small should answer at once, which is worth a fraction of a percent. */
const FEW_ITEMS = 120;
const STATES: Record<Edition, { perMachine: number; withFewItems: number }> = {
  1: { perMachine: 500, withFewItems: MOST_STATES },
  2: { perMachine: 200, withFewItems: 2800 },
};

/** The first sample markets have speeds at most 20 times apart, which is what lanes is for. */
const JUDGING_MARKETS = 5;
const JUDGING_TOLERANCE = 1 / 1024;

/** The lanes of one pattern, ready to be searched. */
interface LaneRange {
  readonly oracle: WindowOracle;
  readonly parameters: { items: number; lanes: number; states: number };
  readonly guarantee: Rational | null;
}

function prepareLanes(data: PublicData): Rule {
  if (everyCoverIsZero(data)) return allToLowestBidder(data);
  const items = chooseItems(data);
  if (lanesCanTake(items, data)) return ruleOn(chooseLanes(items, data), data);
  throw new TruebidError(
    "out-of-reach",
    `lanes takes up to ${MOST_MACHINES} machines, and ${MOST_ITEMS} items once small jobs are ` +
      `merged; this round has ${data.machineCount} and ${items.length}. Choose the mechanism "auto".`,
    ["mechanism"],
  );
}

export function lanesCanTake(items: readonly Item[], { machineCount }: PublicData): boolean {
  return items.length <= MOST_ITEMS && machineCount <= MOST_MACHINES;
}

/** The pattern that does best on the sample markets. */
export function chooseLanes(items: readonly Item[], data: PublicData): LaneRange {
  const { machineCount, objective, edition } = data;
  const mostStates = Math.max(
    FEWEST_STATES_PER_ITEM * items.length,
    Math.min(
      items.length <= FEW_ITEMS ? STATES[edition].withFewItems : MOST_STATES,
      STATES[edition].perMachine * machineCount,
      STATES_TIMES_ITEMS / items.length,
    ),
  );
  const guarantee = lanesGuarantee(items[0].size, data);
  const ranges = PATTERNS.flatMap((pattern): LaneRange[] => {
    const queues = makeLanes(items, pattern);
    const graph = buildGraph(queues, mostStates);
    if (graph === undefined) return [];
    const oracle = new WindowOracle(graph, machineCount, objective.kind === "cover");
    const parameters = { items: items.length, lanes: queues.length, states: graph.done.length };
    return [{ oracle, parameters, guarantee }];
  });
  const scores =
    edition === 1
      ? ranges.map((range) => scoreOnSample(data, ruleOn(range, data)))
      : roughScores(ranges, data);
  return ranges[scores.indexOf(Math.max(...scores))];
}

/** How close each range comes to the best of them, summed over the sample markets. */
function roughScores(ranges: readonly LaneRange[], data: PublicData): number[] {
  const loadOrder = new LoadOrder(data.workload, data.objective.kind === "cover");
  const scores = ranges.map(() => 0);
  for (const speeds of sampleMarkets(data.machineCount, JUDGING_MARKETS)) {
    const bids = speeds.map((speed) => loadOrder.estimate(Rational.of(1n, BigInt(speed))));
    const values = ranges.map(({ oracle }) => {
      const value = new LevelSearch(oracle, loadOrder, bids).roughOptimum(JUDGING_TOLERANCE);
      return oracle.cover ? value : 1 / value;
    });
    const best = Math.max(...values);
    for (const [range, value] of values.entries()) scores[range] += value / best;
  }
  return scores;
}

function lanesGuarantee(largest: bigint, data: PublicData): Rational | null {
  const slack = Rational.of(BigInt(data.machineCount - 1) * largest, data.workload.total);
  if (data.objective.kind !== "cover") return slack.add(1n);
  return slack.lt(1n) ? Rational.ONE.sub(slack).inverse() : null;
}

function ruleOn({ oracle, parameters, guarantee }: LaneRange, data: PublicData): Rule {
  const subrange = laneSubrange(oracle, data.workload.sizes.length);
  return { parameters, ...joinedRule(data, [subrange]), guarantee: () => guarantee };
}

/** The schedules of one graph, as a range that can be joined with others. */
export function laneSubrange(oracle: WindowOracle, jobCount: number): Subrange {
  return ({ loadOrder, bids }) => {
    const search = new LevelSearch(oracle, loadOrder, bids);
    let known: Solution | undefined;
    const optimum = (): Solution => {
      known ??= search.optimum();
      return known;
    };
    return {
      best: () => ({
        value: optimum().value,
        assignment(): Int32Array {
          new LevelSearch(oracle.fullPass, loadOrder, bids).attempt(optimum().value);
          return oracle.fullPass.assignment(jobCount);
        },
      }),
      candidates(machine: number, { start, end }: Sweep): Candidate[] {
        const first = oracle.cover
          ? new LevelSearch(oracle, loadOrder, bids.with(machine, start)).optimumWithin(
              optimum().value,
            )
          : optimum();
        const candidate = {
          work: first.works[machine],
          level: first.value,
          advancePast(work: bigint): boolean {
            const found = search.nextOptimum(candidate.level, { machine, work }, end);
            if (found === undefined) return false;
            candidate.work = found.works[machine];
            candidate.level = found.value;
            return true;
          },
        };
        return [candidate];
      },
    };
  };
}
