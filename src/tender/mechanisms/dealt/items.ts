import { compareIntegers, sumIntegers } from "../../../exact/integers.js";
import { firstIndex } from "../../../exact/search.js";
import { firstFit } from "../../pool.js";
import type { PublicData } from "../../public-data.js";

/** The jobs from `from` up to `to`, which stay together. */
export interface JobRun {
  readonly from: number;
  readonly to: number;
  readonly size: bigint;
}

/** An item is this much smaller than all but the smallest tenth of the machines, if effort allows. */
const ITEMS_PER_MACHINE = 32n;
const MOST_ITEMS = 10_000n;
/** Over all machines, in one layout. */
const MOST_SLOTS = 500_000n;
/** Merged items are of several sizes, so that some are left to fill small gaps. */
const HALVINGS = 4;

/** Largest first. Jobs that no machine can run in time are left out. */
export function chooseItems({ workload, capacities }: PublicData): JobRun[] {
  const { sizes, prefix, total } = workload;
  const useful = capacities.filter((room) => room >= sizes[sizes.length - 1]).sort(compareIntegers);
  if (useful.length === 0) return [];
  const first = firstFit(sizes, useful[useful.length - 1]);
  const work = total - prefix[first];
  const small = useful[Math.floor(useful.length / 10)];
  const largest = [
    [small, work].sort(compareIntegers)[0] / ITEMS_PER_MACHINE,
    work / MOST_ITEMS,
    sumIntegers(useful.filter((room) => room < work)) / MOST_SLOTS,
  ].sort(compareIntegers)[2];
  const items: JobRun[] = [];
  for (let to = sizes.length; to > first; ) {
    const earliest = prefix[to] - (largest >> BigInt(items.length % HALVINGS));
    const from = firstIndex(first, to - 1, (job) => prefix[job] >= earliest);
    items.push({ from, to, size: prefix[to] - prefix[from] });
    to = from;
  }
  return items.sort((a, b) => compareIntegers(b.size, a.size) || a.from - b.from);
}
