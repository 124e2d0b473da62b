import { Worker } from "node:worker_threads";
import { errorAt } from "../errors.js";
import type { Tasks } from "./tasks.js";

/** More than one, so that a long round does not hold up a short one. */
const MOST_WORKERS = 4;

/** The tasks, each run in a new thread, whose memory goes back to the system when it ends. */
export function inWorkers(script: string): Tasks {
  const waiting: (() => void)[] = [];
  let running = 0;
  async function run<Value>(name: keyof Tasks, input: unknown): Promise<Value> {
    if (running < MOST_WORKERS) running++;
    else await new Promise<void>((start) => waiting.push(start));
    try {
      return await new Promise((resolve, reject) => {
        new Worker(script, { workerData: { name, input } })
          .on("message", ({ value, refusal }) =>
            refusal ? reject(errorAt(refusal[0], refusal[1], refusal[2])) : resolve(value),
          )
          .on("error", reject)
          .on("exit", () => reject(new Error("A worker ended without an answer.")));
      });
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  }
  return { begin: (input) => run("begin", input), decide: (input) => run("decide", input) };
}
