/** Rounds with a few speeds and a few sizes, on which one job too many or too few decides the value. */

import { seededRandom } from "../../src/exact/random.js";
import { indices } from "../../src/exact/search.js";
import { autoOverGreedy, OBJECTIVES } from "../greedy.js";
import { markdownTable, meanAndWorst, ratio } from "../table.js";

/** So many machines of one speed, and so many jobs of one size. */
interface Group {
  readonly machines: number;
  readonly speed: number;
  readonly jobs: number;
  readonly size: number;
}

/** Each group is machines, their speed, and jobs for each. Those jobs bring each to this load. */
const LOAD = 120;
const WORST: readonly (readonly [objective: string, ...groups: number[][]])[] = [
  ["makespan", [59, 3, 2], [78, 1, 2]],
  ["makespan", [32, 4, 2], [181, 1, 4]],
  ["cover", [213, 27, 2], [22, 1, 4]],
  ["cover", [48, 28, 2], [16, 1, 6]],
  ["l2", [5, 47, 4], [165, 8, 6], [13, 1, 5]],
];
const NEIGHBOURS = 20;
const RANDOM_ROUNDS = 60;

export function fewSizes(): string {
  const { fraction } = seededRandom(1);
  const between = (low: number, high: number): number =>
    Math.round(low * (high / low) ** fraction());
  const worst = WORST.map(([objective, ...listed]) => {
    const groups = listed.map(filled);
    const near = indices(NEIGHBOURS).map(() =>
      listed.map(([machines, ...rest]) =>
        filled([between(machines / 1.5, machines * 1.5), ...rest]),
      ),
    );
    return [
      objective,
      groups.map(({ machines, speed }) => `${machines} × ${speed}`).join(", "),
      groups.map(({ jobs, size }) => `${jobs} × ${size}`).join(", "),
      ratio(overGreedy(objective, groups)),
      meanAndWorst(near.map((varied) => overGreedy(objective, varied))),
    ];
  });
  const drawn = indices(RANDOM_ROUNDS).map(() =>
    indices(between(2, 3)).map(() => {
      const machines = between(2, 100);
      return {
        machines,
        speed: between(1, 30),
        jobs: machines * between(1, 8),
        size: between(1, 100),
      };
    }),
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

function filled([machines, speed, each]: readonly number[]): Group {
  return { machines, speed, jobs: machines * each, size: (LOAD * speed) / each };
}

function overGreedy(objective: string, groups: readonly Group[]): number {
  const copies = (count: number, value: number): string[] => new Array(count).fill(String(value));
  const speeds = groups.flatMap(({ machines, speed }) => copies(machines, speed));
  const sizes = groups.flatMap(({ jobs, size }) => copies(jobs, size));
  return autoOverGreedy(objective, sizes, speeds.length)(speeds);
}
