/** The entry point of a worker thread. It does one task, and ends. */

import { parentPort, workerData } from "node:worker_threads";
import { hasPlace, problemOf, TruebidError } from "../errors.js";
import { TASKS, type Tasks } from "./tasks.js";

TASKS[workerData.name as keyof Tasks](workerData.input).then(
  (value) => parentPort?.postMessage({ value }),
  (error: unknown) => {
    if (!(error instanceof TruebidError)) throw error;
    const path = hasPlace(error) ? error.path : [];
    parentPort?.postMessage({ refusal: [error.code, path, problemOf(error)] });
  },
);
