import { compareIntegers } from "../../../../exact/integers.js";
import { Rational } from "../../../../exact/rational.js";
import { firstIndex } from "../../../../exact/search.js";
import { shareBesideGiants, type Workload } from "../../../../model/workload.js";
import type { PublicData } from "../../model/mechanism.js";

/** The jobs from `from` up to `to`, which stay together. */
export interface Item {
  readonly from: number;
  readonly to: number;
  readonly size: bigint;
}

const ITEMS_PER_SHARE = 12n;
const FINE_ITEMS_PER_SHARE = 8n;

/** Heaviest first. Merged items are small against the work that a machine can expect. */
export function chooseItems({ workload, machineCount, objective }: PublicData): Item[] {
  const share =
    objective.kind === "cover"
      ? shareBesideGiants(workload, machineCount)
      : Rational.of(workload.total, BigInt(machineCount)).max(workload.sizes[0] / 2n);
  return mergeSmallJobs(workload, share.div(ITEMS_PER_SHARE).floor());
}

/** Heaviest first. Unlike `chooseItems`, it does not count on a huge job to settle the makespan. */
export function fineItems({ workload, machineCount }: PublicData): Item[] {
  if (workload.sizes.length <= machineCount) return mergeSmallJobs(workload, 0n);
  return mergeSmallJobs(
    workload,
    shareBesideGiants(workload, machineCount).div(FINE_ITEMS_PER_SHARE).floor(),
  );
}

/** Merges jobs, from the smallest up, into items of at most `largest`. */
function mergeSmallJobs({ prefix, sizes }: Workload, largest: bigint): Item[] {
  const items: Item[] = [];
  for (let to = sizes.length; to > 0; ) {
    const earliest = prefix[to] - largest;
    const from = firstIndex(0, to - 1, (job) => prefix[job] >= earliest);
    items.push({ from, to, size: prefix[to] - prefix[from] });
    to = from;
  }
  return items.sort((a, b) => compareIntegers(b.size, a.size) || a.from - b.from);
}
