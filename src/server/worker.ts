/** The entry point of a worker thread. */

import { type MessagePort, parentPort } from "node:worker_threads";
import { answerCalls } from "../call-worker.js";
import { SERVER_TASKS, type ServerTasks } from "./tasks.js";

answerCalls(
  parentPort as MessagePort,
  ({ name, input }: { name: keyof ServerTasks; input: never }) => SERVER_TASKS[name](input),
);
