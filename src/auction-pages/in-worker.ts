import { type ErrorCode, TruebidError } from "../errors.js";
import type { ReadOptions } from "../formats/read/flags.js";
import type { Tasks } from "./tasks.js";

export class WorkerRefusal extends TruebidError {
  /** Reading options, each of which would settle it. */
  readonly answers: readonly ReadOptions[];

  constructor(refusal: { code: ErrorCode; message: string; answers: ReadOptions[] }) {
    super(refusal.code, refusal.message);
    this.answers = refusal.answers;
  }
}

export function inWorker<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.postMessage({ name, input });
  return new Promise<Awaited<ReturnType<Tasks[Name]>>>((resolve, reject) => {
    worker.onerror = (): void => reject(new Error("its worker did not start"));
    worker.onmessage = ({ data: { value, refusal, fault } }): void => {
      if (value) resolve(value);
      else reject(refusal ? new WorkerRefusal(refusal) : fault);
    };
  }).finally(() => worker.terminate());
}
