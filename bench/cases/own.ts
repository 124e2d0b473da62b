import type { ReachCase } from "../reach-case.js";
import { RESERVE, sizedCase } from "./sized-case.js";

export const ownCases: readonly ReachCase[] = [
  sizedCase("auto", 1_000_000, 1000),
  sizedCase("auto", 2_000_000, 5000),
  sizedCase("auto", 20_000, 5000),
  sizedCase("quota", 150_000, 100, { objective: "makespan" }),
  sizedCase("quota", 150_000, 100, { objective: "cover", reserve: RESERVE }),
  sizedCase("quota", 150_000, 100, { objective: "l2" }),
  sizedCase("blend", 400, 30, { objective: "makespan" }),
  sizedCase("blend", 3000, 1000, { objective: "makespan" }),
  sizedCase("blend", 3000, 1000, { objective: "cover", reserve: RESERVE }),
  sizedCase("blend", 3000, 1000, { objective: "l2" }),
  sizedCase("lanes", 400, 30, { objective: "makespan" }),
  sizedCase("lanes", 400, 30, { objective: "cover", reserve: RESERVE }),
  sizedCase("lanes", 3000, 500, { objective: "makespan" }),
  sizedCase("portfolio", 900, 300, { objective: "l2" }),
];
