import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { parseRound } from "../../src/bids/engine/round.js";
import { buildGraph, countStates, makeLanes } from "../../src/bids/mechanisms/lanes/graph.js";
import { LabelOracle, WindowOracle } from "../../src/bids/mechanisms/lanes/oracles.js";
import { bidReaching, LevelSearch, LoadOrder, loadOf } from "../../src/bids/parts/level-search.js";
import { allocate, Rational } from "../../src/index.js";
import { scoreOf } from "../support/brute-force.js";
import { search } from "../support/effort.js";
import { checkProperties } from "../support/properties.js";
import { anyBids, listOf, worksIn } from "../support/rounds.js";

/** The works of every schedule in the range, by following every edge and every change of turn. */
function* rangeOf(graph, machines, state = 0, start = 0, works = []) {
  const held = graph.done[state] - graph.done[start];
  if (works.length < machines - 1) yield* rangeOf(graph, machines, state, state, [...works, held]);
  else if (state === graph.done.length - 1) yield [...works, held];
  for (let edge = graph.firstEdge[state]; edge < graph.firstEdge[state + 1]; edge++) {
    yield* rangeOf(graph, machines, graph.target[edge], start, works);
  }
}

/**
 * The works of the schedule that comes first in the documented order, among those that meet
 * `level`. Every walk is listed, with a label (turn, start) at each state; none is pruned.
 */
function firstWithin(graph, bids, level, cover) {
  const { done, firstEdge, target } = graph;
  const load = (machine, from, to) => bids[machine].mul(done[to] - done[from]);
  const last = bids.length - 1;
  let first = null;
  const walk = (state, turn, start, key, works) => {
    const ranked = [...(cover ? [-turn, start] : [turn, -start]), ...key];
    if (state === done.length - 1) {
      if (cover && (turn < last || load(last, start, state).lt(level))) return;
      const differs = first && ranked.findIndex((part, at) => part !== first.ranked[at]);
      if (!first || ranked[differs] < first.ranked[differs]) first = { ranked, works };
    }
    for (const next of target.subarray(firstEdge[state], firstEdge[state + 1])) {
      const step = (taker, nextTurn, nextStart) => {
        const grown = works.with(taker, works[taker] + done[next] - done[state]);
        walk(next, nextTurn, nextStart, [state, ...ranked], grown);
      };
      if (cover) {
        if (turn < last && load(turn, start, next).ge(level)) step(turn, turn + 1, next);
        else step(turn, turn, start);
      }
      for (let taker = turn; !cover && taker <= last; taker++) {
        const begun = taker === turn ? start : state;
        if (load(taker, begun, next).le(level)) step(taker, taker, begun);
      }
    }
  };
  walk(0, 0, 0, [], new Array(bids.length).fill(0n));
  return first.works;
}

const itemsOf = (sizes) => sizes.map((size, from) => ({ size, from, to: from + 1 }));

function graphOf(jobs, shape = { free: [1], paced: 2 }, mostStates = 26) {
  return buildGraph(makeLanes(itemsOf(jobs.workload.sizes), shape), mostStates);
}

function searchOn(oracle, bids) {
  const loadOrder = new LoadOrder(oracle, oracle.cover);
  return new LevelSearch(
    oracle,
    loadOrder,
    bids.map((bid) => loadOrder.estimate(bid)),
  );
}

const exactly = (load) => bidReaching(load, 1n);

describe.each(["makespan", "cover"])("for %s", (objective) => {
  test("the search finds the best schedule of the range, also where floats see no difference", () => {
    const isBest = (offsets, base, machines) => {
      const { jobs, bids } = parseRound({
        jobs: offsets.map((size) => base + BigInt(size)),
        machines,
      });
      const graph = graphOf(jobs);
      const oracle = new WindowOracle(graph, bids.length, objective === "cover");
      const scores = [...rangeOf(graph, bids.length)].map((works) =>
        scoreOf(objective, bids, works),
      );
      const best = scores.reduce((a, b) => (objective === "cover" ? a.max(b) : a.min(b)));
      expect(exactly(searchOn(oracle, bids).optimum().value)).toEqual(best);
    };
    const sizes = listOf(fc.integer({ min: 1, max: 20 }), [3, 7]);
    const bases = fc.constantFrom(0n, 10n ** 25n);
    fc.assert(fc.property(sizes, bases, listOf(anyBids, [2, 3]), isBest), search(4, 60));
  });

  test("of the best schedules, the search takes the first by labels and then by edges", () => {
    const isFirst = (sizes, machines) => {
      const { jobs, bids } = parseRound({ jobs: sizes, machines });
      const graph = graphOf(jobs);
      const levels = searchOn(new LabelOracle(graph, bids.length, objective === "cover"), bids);
      const { value } = levels.optimum();
      expect(levels.attempt(value).works).toEqual(
        firstWithin(graph, bids, exactly(value), objective === "cover"),
      );
    };
    const sizes = listOf(fc.constantFrom(1, 2, 3, 5, 8), [4, 7]);
    fc.assert(
      fc.property(sizes, listOf(fc.constantFrom(1, 1, 2, 3), [3, 4]), isFirst),
      search(5, 150),
    );
  });

  test("the windows give what a full pass gives, at the best level and around it", () => {
    const cover = objective === "cover";
    let byWindows = 0;
    const agrees = (offsets, base, machines, paced) => {
      const { jobs, bids } = parseRound({
        jobs: offsets.map((size) => base + BigInt(size)),
        machines,
      });
      const graph = graphOf(jobs, { free: [1], paced }, 400);
      const fullPasses = searchOn(new LabelOracle(graph, bids.length, cover), bids);
      const { value } = fullPasses.optimum();
      const bid = { exact: value.bid, rough: value.rough / Number(value.work) };
      for (const change of [-1n, 0n, 1n, 3n, -3n].filter((change) => value.work + change > 0n)) {
        const oracle = new WindowOracle(graph, bids.length, cover);
        const walk = vi.spyOn(oracle.fullPass, "firstFeasible");
        const level = loadOf(value.work + change, bid);
        expect(searchOn(oracle, bids).attempt(level)).toEqual(fullPasses.attempt(level));
        if (walk.mock.calls.length === 0) byWindows++;
      }
    };
    const sizes = listOf(fc.integer({ min: 1, max: 12 }), [10, 30]);
    const bases = fc.constantFrom(0n, 0n, 10n ** 25n);
    const bids = listOf(fc.constantFrom(2, 2, 3, 5, 7), [2, 6]);
    fc.assert(fc.property(sizes, bases, bids, fc.constantFrom(2, 3, 5), agrees), search(6, 60));
    expect(byWindows).toBeGreaterThan(100);
  });

  test("the guarantee is the one that is proved", () => {
    // The largest item is 9 of 60, and there are three machines.
    const round = { jobs: [9, 9, 8, 8, 7, 7, 6, 6], machines: [1, 2, 3], objective };
    expect(allocate({ ...round, mechanism: "lanes" }).guarantee).toEqual(
      Rational.from(objective === "cover" ? "10/7" : "13/10"),
    );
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

test("the count of states is the number that keep the pace", () => {
  const isRight = (lengths, lead) => {
    const lanes = lengths.map((length, at) => ({ items: new Array(length), paced: at > 0 }));
    const states = new Map([["start", lengths.map(() => 0)]]);
    for (const places of states.values()) {
      const progress = places.map((place, lane) => (place + 0.5) / lengths[lane]);
      const furthest = Math.min(1, Math.min(...progress.slice(1)) + lead);
      for (const [lane, place] of places.entries()) {
        const next = places.with(lane, place + 1);
        if (progress[lane] <= (lane > 0 ? furthest : 1)) states.set(next.join(), next);
      }
    }
    expect(countStates(lanes, lead)).toBe(states.size);
  };
  const lengths = listOf(fc.integer({ min: 1, max: 6 }), [1, 4]);
  fc.assert(
    fc.property(lengths, fc.constantFrom(0, 0.125, 0.25, 1 / 3, 1), isRight),
    search(7, 80),
  );
});

test("on a tie, the machines fill up in input order", () => {
  const schedule = allocate({ jobs: [1, 1, 1, 1], machines: [1, 1, 1], mechanism: "lanes" });
  expect(worksIn(schedule)).toEqual(["2", "2", "0"]);
});

test("no ratio is claimed for cover once (m - 1)p reaches the total work", () => {
  const round = { jobs: [4, 2, 2], machines: [1, 2, 3], objective: "cover", mechanism: "lanes" };
  expect(allocate(round).guarantee).toBeNull();
});

test("a round beyond reach is refused, naming auto", () => {
  const round = { jobs: new Array(5000).fill(1), machines: new Array(1200).fill(1) };
  expect(() => allocate({ ...round, mechanism: "lanes" })).toThrow(/Choose the mechanism "auto"/);
});
