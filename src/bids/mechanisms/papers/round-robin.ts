/**
 * Round Robin: deals the jobs, largest first, to the machines from the lowest bid up, over and
 * over.
 *
 * Cover >= OPT / m, which is tight. O(n + m log m) time. Epstein and van Stee, section 6.
 */

import { Rational } from "../../../exact/rational.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData } from "../../model/mechanism.js";
import { fixedBundles } from "../../parts/bundles.js";

export const roundRobin: Mechanism = {
  name: "round-robin",
  objectives: ["cover"],
  truthfulness: "deterministic",
  summary: "Deals the jobs, largest first, to the machines in order of bid.",
  guarantee: "m, the number of machines",
  reach: "any round",
  citation: CITATIONS.epsteinVanStee,
  prepare: (data) => ({
    ...fixedBundles(data, roundRobinParts(data)),
    guarantee: () => Rational.from(data.machineCount),
  }),
};

export function roundRobinParts({ workload, machineCount }: PublicData): Int32Array {
  return new Int32Array(workload.sizes.length).map((_, job) => job % machineCount);
}
