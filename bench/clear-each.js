/** Clears each round on standard input with the built library, and prints what each took. */

import { readFileSync } from "node:fs";
import { clear } from "../dist/index.js";
import { ownPeakMegabytes } from "./peak-memory.js";

const squarePlusLoad = (load) => load.pow(2).add(load);

const runs = JSON.parse(readFileSync(0, "utf8")).map((round) => {
  const objective = round.objective === "custom" ? squarePlusLoad : round.objective;
  const started = performance.now();
  try {
    const { value, bound, guarantee } = clear({ ...round, objective });
    const seconds = (performance.now() - started) / 1000;
    const gap = value.max(bound).div(value.min(bound));
    return { seconds, gap: gap.toNumber(), guarantee: guarantee?.toNumber() };
  } catch (error) {
    if (error.code !== "out-of-reach") throw error;
    return null;
  }
});
console.log(JSON.stringify({ runs, megabytes: ownPeakMegabytes() }));
