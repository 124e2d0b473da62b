import { callWorker } from "../call-worker.js";
import { TruebidError } from "../errors.js";
import { Rational } from "../exact/rational.js";
import type { Result } from "../kinds/related/engine/result.js";
import type { Round } from "../kinds/related/engine/round.js";
import type { TenderResult } from "../kinds/tender/result.js";
import type { Tender } from "../kinds/tender/round.js";
import type { TwoValueResult } from "../kinds/two-value/result.js";
import type { TwoValueRound } from "../kinds/two-value/round.js";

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

const NOT_RUN =
  "truebid's worker did not run. Serve async-worker.js beside async.js, from the page's own origin.";

export function clearAsyncWith(start: () => Parameters<typeof callWorker>[0]): ClearAsync {
  return async <Given extends AnyRound>(
    round: Given,
    { signal, onProgress }: AsyncOptions = {},
  ): Promise<ResultOf<Given>> => {
    signal?.throwIfAborted();
    const onUpdate = (progress: [number, number]): void => onProgress?.(...progress);
    try {
      const result = await callWorker(start(), round, { signal, onUpdate, notRun: NOT_RUN });
      return revived(result as object) as ResultOf<Given>;
    } catch (error) {
      if ((error as Error | undefined)?.name !== "DataCloneError") throw error;
      const problem =
        "The round holds a function, or something else that cannot go to another thread. " +
        "Name a built-in mechanism and objective, or call clear in a worker of your own.";
      throw new TruebidError("invalid-round", problem);
    }
  };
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
