/** Rounds with a few speeds and a few sizes, on which one job too many or too few decides the value. */

import { seededRandom } from "../../src/exact/random.js";
import { indices } from "../../src/exact/search.js";
import { autoOverGreedy, OBJECTIVES } from "../greedy.js";
import { markdownTable, meanAndWorst, ratio } from "../table.js";

/** A number of machines and their speed, and that many times some jobs of one size. */
type Group = readonly [machines: number, speed: number, jobsEach: number, size: number];

// biome-ignore format: a table
const WORST: readonly (readonly [objective: string, ...groups: Group[]])[] = [
  ["makespan", [59, 3, 2, 180], [78, 1, 2, 60]],
  ["makespan", [32, 4, 2, 240], [181, 1, 4, 30]],
  ["cover", [213, 27, 2, 1620], [22, 1, 4, 30]],
  ["cover", [11, 57, 1, 4446], [2, 44, 1, 4382], [36, 24, 2, 864], [18, 1, 6, 20]],
  ["l2", [5, 47, 4, 1410], [165, 8, 6, 160], [13, 1, 5, 24]],
];
const NEIGHBOURS = 20;
const RANDOM_ROUNDS = 60;

export function fewSizes(): string {
  const { fraction } = seededRandom(1);
  const between = (low: number, high: number): number =>
    Math.round(low * (high / low) ** fraction());
  const worst = WORST.map(([objective, ...groups]) => {
    const near = indices(NEIGHBOURS).map(() =>
      groups.map(
        ([machines, ...rest]): Group => [between(machines / 1.5, machines * 1.5), ...rest],
      ),
    );
    return [
      objective,
      groups.map(([machines, speed]) => `${machines} × ${speed}`).join(", "),
      groups.map(([machines, , each, size]) => `${machines * each} × ${size}`).join(", "),
      ratio(overGreedy(objective, groups)),
      meanAndWorst(near.map((varied) => overGreedy(objective, varied))),
    ];
  });
  const drawn = indices(RANDOM_ROUNDS).map(() =>
    indices(between(2, 3)).map(
      (): Group => [between(2, 100), between(1, 30), between(1, 8), between(1, 100)],
    ),
  );
  const random = OBJECTIVES.map((objective) => [
    objective,
    "random",
    "random",
    "",
    meanAndWorst(drawn.map((groups) => overGreedy(objective, groups))),
  ]);
  const header = ["Objective", "Machines × speed", "Jobs × size", "This round", "Rounds like it"];
  return markdownTable(header, [...worst, ...random]);
}

function overGreedy(objective: string, groups: readonly Group[]): number {
  const copies = (count: number, value: number): string[] => new Array(count).fill(String(value));
  const speeds = groups.flatMap(([machines, speed]) => copies(machines, speed));
  const sizes = groups.flatMap(([machines, , each, size]) => copies(machines * each, size));
  return autoOverGreedy(objective, sizes, speeds.length)(speeds);
}
