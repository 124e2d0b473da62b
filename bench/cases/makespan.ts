import type { ReachCase } from "../reach-case.js";
import { sizedCase } from "./sized-case.js";

export const makespanCases: readonly ReachCase[] = [
  sizedCase("lpt-star", 150_000, 100),
  sizedCase("monotone-rf", 150_000, 1000),
  sizedCase("monotone-ptas", 100_000, 2, { epsilon: "0.25" }),
  sizedCase("monotone-ptas", 100_000, 10, { epsilon: "0.25" }),
  sizedCase("monotone-fptas", 30, 2, { epsilon: "0.25" }),
  sizedCase("monotone-fptas", 30, 4, { epsilon: "0.25" }),
  sizedCase("uniform", 150_000, 100),
  sizedCase("opt-gc", 1500, 10),
  sizedCase("opt-gc", 150_000, 15),
  sizedCase("archer-tardos", 150_000, 200),
];
