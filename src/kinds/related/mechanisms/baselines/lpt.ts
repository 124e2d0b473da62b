/**
 * Longest Processing Time: each job, largest first, goes to the machine where it finishes first.
 * It is what a scheduler would run if owners could be trusted. It is not monotone.
 *
 * Makespan <= 2 OPT.
 */

import { Rational } from "../../../../exact/rational.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism } from "../../model/mechanism.js";
import { earliestFinish } from "../../parts/earliest-finish.js";

export const lpt: Mechanism = {
  name: "lpt",
  objectives: ["makespan"],
  truthfulness: "none",
  summary: "Gives each job, largest first, to the machine where it finishes first.",
  guarantee: "2",
  reach: "any round",
  citation: CITATIONS.graham,
  prepare: ({ workload }) => ({
    allocate: (bids) => earliestFinish(workload.sizes, bids),
    guarantee: () => Rational.of(2n),
  }),
};
