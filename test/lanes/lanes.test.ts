import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allocate } from "../../src/index.js";
import { parseRound } from "../../src/kinds/related/engine/round.js";
import { buildGraph } from "../../src/kinds/related/mechanisms/own/lanes/graph.js";
import { layLanes } from "../../src/kinds/related/mechanisms/own/lanes/layout.js";
import { LevelSearch } from "../../src/kinds/related/mechanisms/own/lanes/search.js";
import { Walker } from "../../src/kinds/related/mechanisms/own/lanes/walk.js";
import { scoreOf } from "../support/brute-force.js";
import { checkProperties } from "../support/properties.js";
import { anyBids, listOf } from "../support/rounds.js";

/** The works of every schedule in the range, by following every edge and every change of turn. */
function* rangeOf(graph, machines, state = 0, start = 0, works = []) {
  const held = graph.done[state] - graph.done[start];
  if (works.length < machines - 1) yield* rangeOf(graph, machines, state, state, [...works, held]);
  else if (state === graph.done.length - 1) yield [...works, held];
  for (let edge = graph.firstEdge[state]; edge < graph.firstEdge[state + 1]; edge++) {
    yield* rangeOf(graph, machines, graph.target[edge], start, works);
  }
}

describe.each(["makespan", "cover"])("for %s", (objective) => {
  test("the search finds the best schedule of the range, also where floats see no difference", () => {
    const isBest = (offsets, base, machines) => {
      const { jobs, bids } = parseRound({
        jobs: offsets.map((size) => base + BigInt(size)),
        machines,
      });
      const items = jobs.workload.sizes.map((size, from) => ({ size, from, to: from + 1 }));
      const graph = buildGraph(layLanes(items, { free: [1], shared: 2 }), 26);
      const walker = new Walker(graph, bids.length, objective === "cover");
      const scores = [...rangeOf(graph, bids.length)].map((works) =>
        scoreOf(objective, bids, works),
      );
      const best = scores.reduce((a, b) => (objective === "cover" ? a.max(b) : a.min(b)));
      expect(new LevelSearch(walker, bids).optimum().value).toEqual(best);
    };
    const sizes = listOf(fc.integer({ min: 1, max: 20 }), [3, 7]);
    const bases = fc.constantFrom(0n, 10n ** 25n);
    fc.assert(fc.property(sizes, bases, listOf(anyBids, [2, 3]), isBest), { seed: 4, numRuns: 60 });
  });

  test("lanes has every property with shared lanes and merged jobs", () => {
    const jobs = listOf(fc.constantFrom(1, 1, 4, 4, 6, 9, 14), [18, 26]);
    const shape = { jobs, machineCounts: [3, 4], runs: 5 };
    const results = checkProperties({ mechanism: "lanes", objective }, shape);
    const merges = ({ parameters, machines }) =>
      parameters.items < machines.flatMap((machine) => machine.jobs).length;
    expect(results.some(merges)).toBe(true);
    expect(results.some(({ parameters }) => parameters.lanes < parameters.items)).toBe(true);
  });
});

test("a round beyond reach is refused, naming auto", () => {
  const round = { jobs: new Array(5000).fill(1), machines: new Array(1200).fill(1) };
  expect(() => allocate({ ...round, mechanism: "lanes" })).toThrow(/Choose the mechanism "auto"/);
});
