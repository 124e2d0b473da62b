import { TruebidError } from "../error-class.js";
import { Rational } from "../exact/rational.js";
import type { Result } from "../kinds/related/engine/result.js";
import type { Round } from "../kinds/related/engine/round.js";
import type { TenderResult } from "../kinds/tender/result.js";
import type { Tender } from "../kinds/tender/round.js";
import type { TwoValueResult } from "../kinds/two-value/result.js";
import type { TwoValueRound } from "../kinds/two-value/round.js";
import type { Reply } from "./messages.js";

export interface AsyncOptions {
  /** Stops the work at once, wherever it is. The promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called on your thread, as each payment is settled. */
  readonly onProgress?: (done: number, total: number) => void;
}

type AnyRound = Round | Tender | TwoValueRound;

export type ResultOf<Given> = Given extends Tender
  ? TenderResult
  : Given extends TwoValueRound
    ? TwoValueResult
    : Result;

export type ClearAsync = <Given extends AnyRound>(
  round: Given,
  options?: AsyncOptions,
) => Promise<ResultOf<Given>>;

/** A worker, as Node and browsers can both provide it. */
export interface Thread {
  postMessage(round: unknown): void;
  terminate(): unknown;
}

export type Start = (onReply: (reply: Reply) => void) => Thread;

export function clearAsyncWith(start: Start): ClearAsync {
  return <Given extends AnyRound>(
    round: Given,
    options: AsyncOptions = {},
  ): Promise<ResultOf<Given>> => clearIn(start, round, options) as Promise<ResultOf<Given>>;
}

async function clearIn(
  start: Start,
  round: AnyRound,
  { signal, onProgress }: AsyncOptions,
): Promise<object> {
  signal?.throwIfAborted();
  let thread: Thread | undefined;
  let abort = (): void => {};
  let listening = true;
  try {
    return await new Promise((resolve, reject) => {
      abort = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      thread = start((reply) => {
        try {
          if ("result" in reply) resolve(revived(reply.result));
          else if ("failure" in reply) throw reply.failure;
          else if ("refusal" in reply)
            throw new TruebidError(reply.refusal.code, reply.refusal.message, reply.refusal.path);
          else if (listening) onProgress?.(...reply.progress);
        } catch (error) {
          reject(error);
        }
      });
      send(thread, round);
    });
  } finally {
    listening = false;
    signal?.removeEventListener("abort", abort);
    thread?.terminate();
  }
}

function send(thread: Thread, round: AnyRound): void {
  try {
    thread.postMessage(round);
  } catch (error) {
    if ((error as Error).name !== "DataCloneError") throw error;
    const problem =
      "The round holds a function, or something else that cannot go to another thread. " +
      "Name a built-in mechanism and objective, or call clear in a worker of your own.";
    throw new TruebidError("invalid-round", problem);
  }
}

/** A copied Rational is still in lowest terms, and reducing a long one again would block this thread. */
function revived(value: object): object {
  if ("denominator" in value) return Object.assign(Object.create(Rational.prototype), value);
  if (Array.isArray(value) && typeof value[0] === "string") return value;
  const entries = value as Record<string, unknown>;
  for (const [key, entry] of Object.entries(value)) {
    if (typeof entry === "object" && entry !== null) entries[key] = revived(entry);
  }
  return value;
}
