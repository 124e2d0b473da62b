import type { ReachCase } from "../reach-case.js";
import { RESERVE as reserve, sizedCase } from "./sized-case.js";

export const coverCases: readonly ReachCase[] = [
  sizedCase("cover-ptas", 1000, 2, { reserve, epsilon: "1", wholeSizesUpTo: 20 }),
  sizedCase("cover-ptas", 100_000, 7, { reserve, epsilon: "1" }),
  sizedCase("cover-fptas", 30, 2, { reserve, epsilon: "0.25" }),
  sizedCase("cover-fptas", 30, 3, { reserve, epsilon: "0.25" }),
  sizedCase("snc", 10_000, 100, { reserve }),
  sizedCase("snc", 2_000_000, 1000, { reserve }),
  sizedCase("snc-two", 2_000_000, 2, { reserve }),
  sizedCase("ssnc", 30_000, 2, { reserve }),
  sizedCase("round-robin", 10_000, 100, { reserve }),
  sizedCase("round-robin", 2_000_000, 1000, { reserve }),
];
