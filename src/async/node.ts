/** `truebid/async` in Node. */

import { Worker } from "node:worker_threads";
import { type ClearAsync, clearAsyncWith } from "./client.js";

export const clearAsync: ClearAsync = clearAsyncWith(
  // Flags of the caller's, such as --input-type, would stop a worker that starts from a file.
  () => new Worker(new URL("./async-node-worker.js", import.meta.url), { execArgv: [] }),
);
