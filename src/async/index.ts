/** `truebid/async` in browsers. Bundlers know this way of naming a worker. */

import { type ClearAsync, clearAsyncWith } from "./client.js";

export type { ResultOf } from "../kinds/by-kind.js";
export type { AsyncOptions, ClearAsync } from "./client.js";

/**
 * Clears a round of any kind in a worker thread, so that your own thread stays free.
 *
 * @param round - As for `clear`, `clearTender` or `clearTwoValue`, but without functions.
 * @param options - A `signal` to stop it, and `onProgress`.
 * @returns The same result as those give, with its numbers as `Rational`.
 * @throws {TruebidError} Rejects with their refusals, and with "invalid-round" for a function.
 * @example
 * const round = { jobs: [3, 2, 2], machines: [4, 5] };
 * const result = await clearAsync(round, { signal: AbortSignal.timeout(60_000) });
 */
export const clearAsync: ClearAsync = clearAsyncWith(
  () => new Worker(new URL("./async-worker.js", import.meta.url), { type: "module" }),
);
