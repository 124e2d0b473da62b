/** Rounds that the papers' mechanisms should clear on every workload. */

import { draw } from "../data.js";

export interface SchemeCase {
  readonly mechanism: string;
  readonly jobs: keyof typeof SAMPLES;
  readonly machines: number;
  readonly objective?: string;
  readonly epsilon?: string;
}

/** Undefined for a workload that is too short. */
export const SAMPLES = {
  "1,000 jobs": (sizes: readonly string[]) => draw(sizes, 1000, 1),
  "up to 10,000 distinct jobs": (sizes: readonly string[]) => [...new Set(sizes)].slice(0, 10_000),
  "about 150,000 jobs": (sizes: readonly string[]) => (sizes.length > 140_000 ? sizes : undefined),
};

const unified = ["makespan", "l2", "custom"].flatMap((objective): SchemeCase[] => [
  { mechanism: "unified-ptas", objective, jobs: "1,000 jobs", machines: 4, epsilon: "0.1" },
  { mechanism: "unified-ptas", objective, jobs: "1,000 jobs", machines: 10, epsilon: "0.25" },
  {
    mechanism: "unified-ptas",
    objective,
    jobs: "about 150,000 jobs",
    machines: 10,
    epsilon: "0.1",
  },
]);

export const schemeCases: readonly SchemeCase[] = [
  ...unified,
  {
    mechanism: "unified-ptas",
    objective: "cover",
    jobs: "1,000 jobs",
    machines: 4,
    epsilon: "0.25",
  },
  { mechanism: "monotone-ptas", jobs: "1,000 jobs", machines: 4, epsilon: "0.25" },
  { mechanism: "cover-ptas", objective: "cover", jobs: "1,000 jobs", machines: 3, epsilon: "0.5" },
  { mechanism: "opt-gc", jobs: "up to 10,000 distinct jobs", machines: 10 },
  { mechanism: "monotone-rf", jobs: "about 150,000 jobs", machines: 1000 },
];
