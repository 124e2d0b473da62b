/** Kinds of round on which edition 1 was far behind greedy. */

import { expect, test } from "vitest";
import { autoOverGreedy } from "../../bench/greedy.js";
import { integerSizes, logNormalSizes } from "../../bench/workloads.js";

const times = (count, value) => new Array(count).fill(String(value));

/** The fast machines stand in the middle of the list. */
const fleet = (count, fast, speed) =>
  times(count - fast, 1).toSpliced(count >> 1, 0, ...times(fast, speed));

const giants = integerSizes(60, 200, 1).map((size) => String(1000 + Number(size)));
const matched = ["72", ...times(150, 1)];
const geometric = Array.from({ length: 20 }, (_, rank) => (100 ** (rank / 19)).toFixed(3));
const tests = logNormalSizes(1100, 2, 1);

// biome-ignore format: a table
test.each([
  ["giants and sand, 30 fast machines", "makespan", [...giants, ...times(60_000, 1)], fleet(220, 30, 60), 1.05],
  ["giants and sand, two giants for each fast machine", "makespan", [...giants, ...times(15_000, 4)], fleet(220, 30, 10), 1.1],
  ["speeds that match the jobs", "makespan", matched, matched, 1],
  ["a heavy tail, one fast machine", "makespan", tests, fleet(220, 1, 30), 1.05],
  ["a heavy tail, widely spread speeds", "makespan", logNormalSizes(300, 1, 1), logNormalSizes(100, 1.4, 2), 1.2],
  ["a heavy tail, 13 fast machines", "l2", tests, fleet(300, 13, 30), 1.1],
  ["301 equal machines", "l2", logNormalSizes(700, 0.3, 1), times(301, 1), 1.001],
  ["one job to match each machine", "cover", geometric, geometric, 1],
  ["about one job a machine", "cover", logNormalSizes(110, 1.5, 1), integerSizes(100, 30, 1).map((draw) => String(10 + Number(draw))), 1.1],
  ["a heavy tail, three classes", "cover", logNormalSizes(400, 2, 1), [...fleet(90, 20, 8), ...times(4, 70)], 1.15],
])("%s: for %s, auto stays near greedy", (_, objective, jobs, speeds, limit) => {
  expect(autoOverGreedy(objective, jobs, speeds.length)(speeds)).toBeLessThan(limit + 1e-9);
});
