/** Merges the small jobs of each class into bundles, so that a matching has few enough to place. */

import { indices } from "../../../exact/search.js";
import { longestJobs, type PublicData } from "../../public-data.js";

/** By falling size, and then by class. */
export interface Bundles {
  readonly sizes: readonly bigint[];
  readonly roughSizes: Float64Array;
  readonly classes: Int32Array;
  readonly jobs: readonly (readonly number[])[];
}

/** A bundle is at most this part of the work, and at most this part of a small machine. */
const [OF_WORK, OF_MACHINE] = [1 / 250, 0.9];
/** The machines below a small one can together do this part of the work. */
const SMALL = 0.25;
/** But there are at most about this many bundles, and pairs of a bundle and a row. */
const [MOST, MOST_PAIRS] = [25_000, 15_000_000];
/** Bundles are of several sizes, so that some are left to fill small gaps. */
const SHARES = [1, 0.5, 0.75, 0.25, 0.875, 0.625, 0.375, 0.125];

export function bundlesOf(data: PublicData): Bundles {
  const { workload, classOf, classCount, fleets } = data;
  const longest = longestJobs(fleets, classCount);
  const jobs = indices(classOf.length).filter(
    (job) => workload.sizes[job] <= longest[classOf[job]],
  );
  const work = jobs.reduce((sum, job) => sum + Number(workload.sizes[job]), 0);
  const least = (2 * work) / Math.min(MOST, MOST_PAIRS / fleets.length);
  const limits = longest.map((most, jobClass) => {
    const wanted = Math.min(OF_WORK * work, OF_MACHINE * smallMachine(data, jobClass, work));
    return Math.min(Number(most) / 2, Math.max(least, wanted));
  });
  const bundles: { size: bigint; jobClass: number; jobs: number[] }[] = [];
  const open = new Array<(typeof bundles)[number] | undefined>(classCount);
  const rooms = new Float64Array(classCount);
  for (const job of jobs) {
    const [size, jobClass] = [workload.sizes[job], classOf[job]];
    let bundle = open[jobClass];
    if (bundle === undefined || Number(size) > rooms[jobClass]) {
      bundle = { size: 0n, jobClass, jobs: [] };
      open[jobClass] = bundle;
      rooms[jobClass] = limits[jobClass] * SHARES[bundles.push(bundle) % SHARES.length];
    }
    bundle.size += size;
    bundle.jobs.push(job);
    rooms[jobClass] -= Number(size);
  }
  bundles.sort((a, b) => Number(b.size - a.size) || a.jobClass - b.jobClass);
  return {
    sizes: bundles.map(({ size }) => size),
    roughSizes: Float64Array.from(bundles, ({ size }) => Number(size)),
    classes: Int32Array.from(bundles, ({ jobClass }) => jobClass),
    jobs: bundles.map((bundle) => bundle.jobs),
  };
}

/** The size that it can do of this class. */
function smallMachine({ fleets }: PublicData, jobClass: number, work: number): number {
  const rising = fleets
    .map(({ span, slowness, count }) => ({ holds: span / slowness[jobClass], count }))
    .sort((a, b) => a.holds - b.holds);
  let rest = SMALL * work;
  for (const { holds, count } of rising) {
    rest -= holds * count;
    if (rest <= 0) return holds;
  }
  return rising[rising.length - 1].holds;
}
