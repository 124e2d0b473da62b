/**
 * Lanes: the jobs wait in a few public queues, and each machine in turn takes some from the front
 * of each. The rule is the exact best schedule of that kind, under a fixed order for ties, so it is
 * monotone; and there are so many of them that the best is about as good as LPT's.
 *
 * With p the largest item, makespan <= (1 + (m - 1) p/W) OPT and cover >= (1 - (m - 1) p/W) OPT.
 * One probe takes time linear in the graph. docs/lanes.md has the proofs.
 */

import { TruebidError } from "../../../../../errors.js";
import { Rational } from "../../../../../exact/rational.js";
import { CITATIONS } from "../../../model/citations.js";
import type { Mechanism, PublicData, Rule, Step } from "../../../model/mechanism.js";
import type { Bids } from "../../../model/ranking.js";
import { allToLowestBidder, coverCeiling, everyCoverIsZero } from "../../../parts/fixed-bundles.js";
import { chooseItems, type Item } from "../../../parts/items/small-jobs.js";
import { meritOnPanel } from "../../../parts/markets/panel.js";
import { coverCurve, makespanCurve } from "./curves.js";
import { buildGraph, type LaneGraph } from "./graph.js";
import { type LayoutShape, layLanes } from "./layout.js";
import { LevelSearch } from "./search.js";
import { Walker } from "./walk.js";

export const lanes: Mechanism = {
  name: "lanes",
  objectives: ["makespan", "cover"],
  truthfulness: "deterministic",
  summary: "The best way for the machines to take turns at a few public queues of jobs.",
  guarantee: "1 + (m - 1)p/W for largest item p and total W (cover: 1/(1 - (m - 1)p/W))",
  reach: "any number of jobs on a few hundred machines; best with few jobs for each machine",
  citation: CITATIONS.truebid,
  prepare: prepareLanes,
};

/** The first wins a tie on the panel: more free lanes cope better with markets unlike it. */
const SHAPES: readonly LayoutShape[] = [
  { free: [1, 1, 1, 1, 1, 1], shared: 2 },
  { free: [1, 3], shared: 3 },
  { free: [1, 7], shared: 2 },
  { free: [1, 1], shared: 3 },
  { free: [], shared: 5 },
  { free: [], shared: 3 },
  { free: [], shared: 2 },
];

/** A curve has a few steps for each item, and each step takes a few passes over the states. */
const STATES_TIMES_ITEMS = 2e6;
const MOST_STATES = 6000;
const MOST_STATES_PER_MACHINE = 500;
const FEWEST_STATES_PER_ITEM = 3;
const MOST_ITEMS = 4000;
const MOST_MACHINES = 1000;

function prepareLanes(data: PublicData): Rule {
  if (everyCoverIsZero(data)) return allToLowestBidder(data);
  const { machineCount } = data;
  const items = chooseItems(data);
  if (items.length > MOST_ITEMS || machineCount > MOST_MACHINES) {
    throw new TruebidError(
      "out-of-reach",
      `lanes takes up to ${MOST_MACHINES} machines, and ${MOST_ITEMS} items once small jobs are ` +
        `merged; this round has ${machineCount} and ${items.length}. Choose the mechanism "auto".`,
      ["mechanism"],
    );
  }
  const mostStates = Math.max(
    FEWEST_STATES_PER_ITEM * items.length,
    Math.min(
      MOST_STATES,
      MOST_STATES_PER_MACHINE * machineCount,
      STATES_TIMES_ITEMS / items.length,
    ),
  );
  const rules = SHAPES.flatMap((shape) => {
    const queues = layLanes(items, shape);
    const graph = buildGraph(queues, mostStates);
    return graph ? [ruleOn(graph, queues.length, items, data)] : [];
  });
  const merits = rules.map((rule) => meritOnPanel(data, rule));
  return rules[merits.indexOf(Math.max(...merits))];
}

function ruleOn(
  graph: LaneGraph,
  laneCount: number,
  items: readonly Item[],
  data: PublicData,
): Rule {
  const { workload, machineCount, objective } = data;
  const walker = new Walker(graph, machineCount, objective.kind === "cover");
  const slack = Rational.of(BigInt(machineCount - 1) * items[0].size, workload.total);
  return {
    parameters: { items: items.length, lanes: laneCount, states: graph.done.length },
    allocate(bids: Bids): Int32Array {
      const search = new LevelSearch(walker, bids);
      search.attempt(search.optimum().value);
      return walker.assignment(workload.sizes.length);
    },
    guarantee(): Rational | null {
      if (!walker.cover) return slack.add(1n);
      return slack.lt(1n) ? Rational.ONE.sub(slack).inverse() : null;
    },
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      if (walker.cover)
        return (machine) => coverCurve(walker, bids, machine, coverCeiling(ceiling));
      const search = new LevelSearch(walker, bids);
      const optimum = search.optimum();
      return (machine) => makespanCurve(search, optimum, machine, ceiling);
    },
  };
}
