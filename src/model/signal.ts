import type { RunOptions } from "./result.js";

const NOTE =
  "signal was looked at only between payments, since nothing else runs during a synchronous call. " +
  'To stop a round at any moment, use clearAsync from "truebid/async".';

/** A caller who passes a signal expects more of it than a synchronous call can give, and is told so. */
export function heedingSignal<Made extends { readonly notes: readonly string[] }>(
  options: RunOptions,
  run: (options: RunOptions) => Made,
): Made {
  if (!options.signal) return run(options);
  const made = run({ ...options, onProgress: checkedProgress(options) });
  return { ...made, notes: [...made.notes, NOTE] };
}

/** Throws the signal's reason now, or at the first report of progress after it is aborted. */
export function checkedProgress({ signal, onProgress }: RunOptions): RunOptions["onProgress"] {
  signal?.throwIfAborted();
  return (done: number, total: number): void => {
    onProgress?.(done, total);
    signal?.throwIfAborted();
  };
}
