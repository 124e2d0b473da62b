import fc from "fast-check";
import { expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { fanIn, fanOut, worksByLayer } from "../../src/bids/parts/range/graph.js";
import { sampleSplits } from "../../src/bids/parts/sample-markets.js";
import { allocate } from "../../src/index.js";
import { search } from "../support/effort.js";
import { checkRound } from "../support/properties.js";
import { listOf, worksIn } from "../support/rounds.js";

test("a layer with few edges is priced only at the works that it uses", () => {
  const works = Array.from({ length: 100 }, (_, work) => BigInt(work));
  const sparse = fanOut(Int32Array.of(99, 40, 99), Int32Array.of(0, 1, 2));
  const dense = fanIn(Int32Array.from(works.keys()));
  const [first, second] = worksByLayer({ works, layers: [sparse, dense] });
  expect([first.open, [...first.slotOf]]).toEqual([
    [40, 99],
    [1, 0, 1],
  ]);
  expect(second.open).toHaveLength(100);
});

test("every property of portfolio holds where each rank has works of its own", () => {
  const { machines } = checkRound(
    {
      mechanism: "portfolio",
      objective: "l2",
      jobs: logNormalSizes(30, 1, 1),
      machines: machineSpeeds(8, 1),
    },
    2,
  );
  expect(machines[2].jobs).not.toEqual([]);
});

test("portfolio takes its best split, the least works on a tie, and ranks equal bids by position", () => {
  let ties = 0;
  const isFirst = (sizes, bids) => {
    const jobs = sizes.toSorted((a, b) => b - a);
    const ranked = [...bids.keys()].sort((a, b) => bids[a] - bids[b] || a - b);
    const score = (works) => works.reduce((sum, w, at) => sum + (w * bids[ranked[at]]) ** 2, 0);
    const splits = sampleSplits(jobs.map(BigInt), bids.length, 120).map(({ weights }) =>
      weights.map(Number),
    );
    const least = Math.min(...splits.map(score));
    const best = splits.filter((works) => score(works) === least);
    best.sort((a, b) => a.reduce((order, work, at) => order || work - b[at], 0));
    if (best[0].join() !== best.at(-1).join()) ties++;
    const schedule = allocate({ jobs, machines: bids, mechanism: "portfolio", objective: "l2" });
    expect(ranked.map((machine) => Number(worksIn(schedule)[machine]))).toEqual(best[0]);
  };
  // Too few jobs for any to be merged.
  const sizes = listOf(fc.integer({ min: 1, max: 3 }), [3, 7]);
  const bids = listOf(fc.constantFrom(1, 1, 2, 3), [2, 3]);
  const examples = [
    [
      [1, 1, 1, 1, 1],
      [3, 1],
    ],
  ];
  fc.assert(fc.property(sizes, bids, isFirst), { ...search(6, 40), examples });
  expect(ties).toBeGreaterThan(0);
});

test("portfolio claims no ratio, even where it is optimal", () => {
  const round = { jobs: [1, 1], machines: [1, 1], mechanism: "portfolio", objective: "l2" };
  expect(allocate(round).guarantee).toBeNull();
});
