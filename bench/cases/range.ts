import { clear } from "../../src/bids/engine/clear.js";
import type { ReachCase } from "../reach-case.js";
import { integerSizes, logNormalSizes, machineSpeeds } from "../workloads.js";

type Objective = "makespan" | "cover" | "l2";

const OBJECTIVES: readonly Objective[] = ["makespan", "cover", "l2"];

/** A giant job defeats the bounds on which a branch-and-bound search would rely. */
const JOBS = {
  "14 distinct jobs": logNormalSizes(14, 0.6, 1),
  "14 distinct jobs, one a giant": [...logNormalSizes(13, 0.6, 1), "1000"],
  "14 jobs of 17 digits": integerSizes(14, 9e7, 1).map(
    (size) => `${BigInt(size) * 999_999_937n + 10n ** 16n}`,
  ),
  "16 distinct jobs": logNormalSizes(16, 0.6, 1),
  "200 jobs of two sizes": Array.from({ length: 200 }, (_, job) => (job % 2 ? "3.137" : "7.411")),
  "290 jobs of sizes 1 to 70": integerSizes(290, 70, 1),
};

function reachCase(
  mechanism: string,
  jobs: keyof typeof JOBS,
  machines: number,
  objective: Objective = "makespan",
  family?: "structured",
): ReachCase {
  const round = {
    jobs: JOBS[jobs],
    machines: machineSpeeds(machines, 2),
    mechanism,
    objective,
    family,
    reserve: objective === "cover" ? "1" : undefined,
  };
  return {
    mechanism,
    round: [jobs, `${machines} machines`, objective, family].filter(Boolean).join(", "),
    setUp: () => () => clear(round),
  };
}

export const rangeCases: readonly ReachCase[] = [
  ...OBJECTIVES.map((objective) => reachCase("optimal", "14 distinct jobs", 4, objective)),
  reachCase("optimal", "14 jobs of 17 digits", 4),
  reachCase("optimal", "16 distinct jobs", 4),
  reachCase("optimal", "290 jobs of sizes 1 to 70", 2),
  ...OBJECTIVES.flatMap((objective) => [
    reachCase("unified-ptas", "14 distinct jobs", 4, objective),
    reachCase("unified-ptas", "200 jobs of two sizes", 5, objective),
  ]),
  reachCase("unified-ptas", "14 distinct jobs, one a giant", 4),
  reachCase("unified-ptas", "14 distinct jobs", 4, "makespan", "structured"),
];
