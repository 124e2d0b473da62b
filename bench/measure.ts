/** Runs each timed task in a process of its own, so that its memory and warm-up are its own. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import {
  allocate,
  clear,
  clearTender,
  type Rational,
  type Round,
  type Tender,
} from "../src/index.js";
import { coverCases } from "./cases/cover.js";
import { makespanCases } from "./cases/makespan.js";
import { ownCases } from "./cases/own.js";
import { rangeCases } from "./cases/range.js";
import { twoValueCases } from "./cases/two-value.js";
import { floatLpt } from "./greedy.js";
import { loadHighsSolver } from "./highs.js";
import { ownPeakMegabytes } from "./peak-memory.js";
import type { Headline, ReachCase } from "./reach-case.js";

export const REACH_CASES: readonly ReachCase[] = [
  ...ownCases,
  ...rangeCases,
  ...makespanCases,
  ...coverCases,
  ...twoValueCases,
];

export interface Market {
  readonly sizes: readonly string[];
  readonly speeds: readonly string[];
}

export type Task =
  | (Market & { readonly run: "lpt" | "highs" })
  | (Market & { readonly run: "allocate" | "clear"; readonly mechanism: string })
  | { readonly run: "tender"; readonly tender: Tender }
  | { readonly run: "reach"; readonly index: number };

export interface Figures {
  readonly value?: number;
  readonly bound?: number;
  readonly mechanism?: string;
  readonly paymentOverCost?: number;
}

export interface Measurement extends Figures {
  /** The best of up to seven runs. */
  readonly seconds: number;
  /** The process's peak resident memory after the first run, input included. */
  readonly megabytes: number;
}

export const CHILD_FLAG = "--child";
const MOST_RUNS = 7;
const REPEAT_WITHIN_SECONDS = 4;

export function measure(task: Task): Measurement {
  const output = execFileSync(process.execPath, [process.argv[1], CHILD_FLAG], {
    input: JSON.stringify(task),
    encoding: "utf8",
  });
  return JSON.parse(output);
}

export async function runChild(): Promise<void> {
  const task: Task = JSON.parse(readFileSync(0, "utf8"));
  const call = await setUp(task);
  const started = performance.now();
  const figures = call();
  let best = performance.now() - started;
  const megabytes = ownPeakMegabytes();
  for (let run = 1; run < MOST_RUNS; run++) {
    const start = performance.now();
    if (start - started > REPEAT_WITHIN_SECONDS * 1000) break;
    call();
    best = Math.min(best, performance.now() - start);
  }
  console.log(JSON.stringify({ ...figures, seconds: best / 1000, megabytes }));
}

export function roundOf({ sizes, speeds }: Market): {
  jobs: readonly string[];
  machines: { speed: string }[];
} {
  return { jobs: sizes, machines: speeds.map((speed) => ({ speed })) };
}

function namedRoundOf(market: Market): Round {
  const { jobs, machines } = roundOf(market);
  return { jobs: jobs.map((size, job) => ({ id: `job-${job}`, size })), machines };
}

async function setUp(task: Task): Promise<() => Figures> {
  switch (task.run) {
    case "lpt":
      return () => ({ value: floatLpt(task.sizes, task.speeds) });
    case "highs": {
      const solve = await loadHighsSolver();
      return () => ({ value: solve(task.sizes, task.speeds) });
    }
    case "reach": {
      const call = REACH_CASES[task.index].setUp();
      return () => figuresOf(call());
    }
    case "tender":
      return () => figuresOf(clearTender(task.tender));
    default: {
      const round = { ...namedRoundOf(task), mechanism: task.mechanism };
      return () => figuresOf(task.run === "clear" ? clear(round) : allocate(round));
    }
  }
}

export function figuresOf(result: Headline): Figures {
  const over = (paid: Rational): number => paid.toNumber() / result.totalCost.toNumber();
  return {
    mechanism: result.mechanism,
    value: result.value.toNumber(),
    bound: result.bound.toNumber(),
    paymentOverCost: result.totalPayment && over(result.totalPayment),
  };
}
