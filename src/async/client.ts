import { callWorker } from "../call-worker.js";
import { TruebidError } from "../errors.js";
import { Rational } from "../exact/rational.js";
import type { ResultOf } from "../kinds/by-kind.js";
import type { AnyRound } from "../kinds/registry.js";

/** The options of `clearAsync`. */
export interface AsyncOptions {
  /** Stops the work at once, wherever it is. The promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called on your thread, as each payment is settled. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** The type of `clearAsync`. */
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
