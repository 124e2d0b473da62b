/** What quota fixes from the sizes alone: the number of seats, and the giants, items and sand. */

import { firstIndex } from "../../../exact/search.js";
import { shareBesideGiants, type Workload } from "../../../model/workload.js";
import type { Edition } from "../../model/edition.js";
import type { PublicData } from "../../model/mechanism.js";

/** The jobs fall into three runs: giants, then items, then sand. */
export interface QuotaPlan {
  readonly seats: number;
  readonly giants: number;
  /** Item k is the jobs from entry k up to entry k + 1. The sand starts at the last entry. */
  readonly itemEdges: readonly number[];
}

/** Seats for each machine. 300 makes the guarantee 1.005. */
const RESOLUTION = 300;

const MOST_SEATS = 2 ** 21;
const MOST_GIANTS_PER_MACHINE = 8;
const MOST_GIANTS = 2000;

/** Operations for all the work curves together. Very large rounds get fewer seats to stay within it. */
const EFFORT_BUDGET = 2e9;

/** A grain of sand is at most 63/128 of a seat: half a seat, less room for the packer's floats. */
const GRAIN = { above: 63n, below: 128n };

interface Tuning {
  /** The most floors that are added for the markets which the sample markets' floors serve badly. */
  readonly extraFloors: number;

  /** Whether items are placed by `InTurn`, which needs exact sums, or by `MostUnfilledFirst`. */
  readonly inTurn: boolean;
  /** What an item adds to one step of a work curve, where a machine adds 1. */
  readonly itemEffort: number;
}

export const TUNING: Record<Edition, Tuning> = {
  1: { extraFloors: 0, inTurn: false, itemEffort: 8 },
  2: { extraFloors: 400, inTurn: true, itemEffort: 3 },
};

export function planQuota(data: PublicData): QuotaPlan {
  const { workload, machineCount } = data;
  const { itemEffort } = TUNING[data.edition];
  for (let wanted = wantedSeats(data); ; ) {
    const { seats, giants } = chooseGiants(workload, machineCount, wanted);
    const itemEdges = mergeIntoItems(workload, machineCount, giants, seats);
    const effort = seats * (machineCount * (giants > 0 ? 6 : 1) + itemEffort * itemEdges.length);
    if (effort <= EFFORT_BUDGET) return { seats, giants, itemEdges };
    wanted = Math.floor(seats * 0.75);
  }
}

/** For cover, a job that fills a machine alone must not leave the other machines short of seats. */
function wantedSeats({ workload, machineCount, objective }: PublicData): number {
  const usual = RESOLUTION * machineCount;
  if (objective.kind !== "cover" || workload.sizes.length < machineCount) return usual;
  const shares = shareBesideGiants(workload, machineCount).inverse().mul(workload.total);
  return Math.min(Number(shares.mul(RESOLUTION).floor()), 16 * usual, MOST_SEATS);
}

/**
 * A job is coarse if it is over 1/m of the work from itself on, so that it may fit no machine's
 * unfilled quota. Each coarse job must be a giant or be sand, so more giants allow more seats. The
 * fewest giants that allow nearly the most seats win.
 */
function chooseGiants(
  { sizes, prefix, total }: Workload,
  machineCount: number,
  wanted: number,
): Pick<QuotaPlan, "seats" | "giants"> {
  const mostGiants = Math.min(MOST_GIANTS_PER_MACHINE * machineCount, MOST_GIANTS);
  const choices = [{ seats: 1, giants: 0 }];
  for (let job = 0, giants = 0; job < sizes.length && giants <= mostGiants; job++) {
    const allowed = Number((total * GRAIN.above) / (sizes[job] * GRAIN.below));
    if (allowed < wanted && sizes[job] * BigInt(machineCount) <= total - prefix[job]) continue;
    const seats = Math.min(allowed, wanted);
    // Each part of a floor is rounded up to whole seats, which the other jobs must fill.
    const spareSeats = ((total - prefix[giants]) * BigInt(seats)) / total;
    if (spareSeats >= Math.min(giants, machineCount)) choices.push({ seats, giants });
    if (seats === wanted) break;
    giants = job + 1;
  }
  const most = Math.max(...choices.map(({ seats }) => seats));
  return choices.find(({ seats }) => seats >= 0.8 * most) ?? choices[0];
}

/** Merges the middling jobs, from the smallest up, as far as no item becomes coarse. */
function mergeIntoItems(
  { sizes, prefix, total }: Workload,
  machineCount: number,
  giants: number,
  seats: number,
): number[] {
  if (seats === 1) return [0];
  const grain = (total * GRAIN.above) / (BigInt(seats) * GRAIN.below);
  let end = firstIndex(giants, sizes.length, (job) => sizes[job] <= grain);
  const edges = [end];
  while (end > giants) {
    const earliest = prefix[end] - (total - prefix[end]) / BigInt(machineCount - 1);
    end = firstIndex(giants, end - 1, (job) => prefix[job] >= earliest);
    edges.push(end);
  }
  return edges.reverse();
}
