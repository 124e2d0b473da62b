/** Calls a function in a worker thread, in a browser or in Node, and passes its errors back. */

import { type ErrorCode, errorAt, hasPlace, type Path, problemOf, TruebidError } from "./errors.js";

/** Copying an error to another thread would lose its class and its fields. */
interface Refusal {
  readonly fields: { readonly code: ErrorCode; readonly path: Path };
  readonly placed: boolean;
  readonly problem: string;
}

type WorkerReply =
  | { readonly update: unknown }
  | { readonly value: unknown }
  | { readonly refusal: Refusal }
  | { readonly failure: unknown };

/** The worker's end: `self` in a browser, and `parentPort` in Node. */
interface Port {
  addEventListener(type: "message", listener: (event: Event) => void): void;
  postMessage(reply: WorkerReply): void;
}

interface NodeWorker {
  on(event: "message" | "error" | "exit", listener: (value: WorkerReply) => void): unknown;
  postMessage(input: unknown): void;
  terminate(): unknown;
}

export interface CallOptions<Update> {
  /** Terminates the worker, and rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  readonly onUpdate?: (update: Update) => void;
  /** Leaves a browser's worker running for another call, unless it is aborted or does not run. */
  readonly keep?: boolean;
  /** What to say if a browser cannot run the worker. */
  readonly notRun?: string;
}

/** In the worker: answers each call with what `task` returns or throws. */
export function answerCalls<Input, Update = never>(
  port: Port,
  task: (input: Input, update: (update: Update) => void) => unknown,
): void {
  port.addEventListener("message", async (event) => {
    try {
      const { data } = event as MessageEvent<Input>;
      port.postMessage({ value: await task(data, (update) => port.postMessage({ update })) });
    } catch (error) {
      if (!(error instanceof TruebidError)) return port.postMessage({ failure: error });
      const refusal = { fields: { ...error }, placed: hasPlace(error), problem: problemOf(error) };
      port.postMessage({ refusal });
    }
  });
}

/**
 * Makes one call, and then terminates the worker. A refusal arrives as a `TruebidError`, with any
 * further fields that it had, such as the `answers` of a question.
 */
export function callWorker<Value, Update = never>(
  worker: Worker | NodeWorker,
  input: unknown,
  { signal, onUpdate, keep = false, notRun = NOT_RUN }: CallOptions<Update> = {},
): Promise<Value> {
  let listening = true;
  let abort: () => void;
  return new Promise<Value>((resolve, reject) => {
    const stop = (reason: unknown): void => {
      listening = false;
      worker.terminate();
      reject(reason);
    };
    const onReply = (reply: WorkerReply): void => {
      try {
        if ("value" in reply) resolve(reply.value as Value);
        else if ("failure" in reply) reject(reply.failure);
        else if ("refusal" in reply) reject(errorFrom(reply.refusal));
        else if (listening) onUpdate?.(reply.update as Update);
      } catch (error) {
        stop(error);
      }
    };
    if ("on" in worker) {
      worker.on("message", onReply);
      worker.on("error", reject);
      worker.on("exit", () => reject(new Error("A worker ended without an answer.")));
    } else {
      worker.onmessage = ({ data }): void => onReply(data);
      worker.onerror = (): void => stop(new TruebidError("io-failed", notRun));
    }
    abort = (): void => stop(signal?.reason);
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
    else worker.postMessage(input);
  }).finally(() => {
    signal?.removeEventListener("abort", abort);
    if (!keep) worker.terminate();
  });
}

const NOT_RUN = "The page's worker did not run. Check that its server is still up.";

function errorFrom({ fields, placed, problem }: Refusal): TruebidError {
  const { code, path } = fields;
  const error = placed ? errorAt(code, path, problem) : new TruebidError(code, problem, path);
  return Object.assign(error, fields);
}
