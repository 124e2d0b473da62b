import { Worker } from "node:worker_threads";
import { callWorker } from "../call-worker.js";
import type { ServerTasks } from "./tasks.js";

/** More than one, so that a long round does not hold up a short one. */
const MOST_WORKERS = 4;

/** The tasks, each run in a new thread, whose memory goes back to the system when it ends. */
export function inWorkers(script: string): ServerTasks {
  const waiting: (() => void)[] = [];
  let running = 0;
  async function run<Value>(name: keyof ServerTasks, input: unknown): Promise<Value> {
    if (running < MOST_WORKERS) running++;
    else await new Promise<void>((start) => waiting.push(start));
    try {
      return await callWorker<Value>(new Worker(script), { name, input });
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  }
  return { begin: (input) => run("begin", input), decide: (input) => run("decide", input) };
}
