/** Next Cover (Azar and Epstein): cuts the jobs, largest first, into consecutive runs. */

import { firstIndex } from "../../../../../exact/search.js";
import type { Workload } from "../../../../../model/workload.js";

/**
 * Closes each run as soon as it holds its quota of work, and returns the job at which each starts.
 * Returns undefined if the jobs run out first. O(m log n) time.
 */
export function nextCover({ prefix }: Workload, quotas: readonly bigint[]): number[] | undefined {
  const starts: number[] = [];
  let start = 0;
  for (const quota of quotas) {
    starts.push(start);
    const needed = prefix[start] + quota;
    start = firstIndex(start, prefix.length, (end) => prefix[end] >= needed);
    if (start === prefix.length) return undefined;
  }
  return starts;
}

/** The run of each job. The last run takes the surplus. */
export function runsFrom({ sizes }: Workload, starts: readonly number[]): Int32Array {
  const runs = new Int32Array(sizes.length);
  for (const [run, start] of starts.entries()) runs.fill(run, start, starts[run + 1]);
  return runs;
}
