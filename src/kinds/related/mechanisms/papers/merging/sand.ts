/**
 * Which jobs are sand: small enough to be packed into chunks, at a cost of no more than a factor
 * 1 + epsilon in any machine's work. docs/schemes.md has the proofs.
 */

import { ceilDivide } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import { firstIndex } from "../../../../../exact/search.js";
import type { Workload } from "../../../../../model/workload.js";
import type { PublicData } from "../../../model/mechanism.js";

export interface Sand {
  /** How many of the largest jobs are not sand. */
  readonly kept: number;
  /** The most that a chunk may hold. */
  readonly limit: bigint;
}

/** No search is within reach on more pieces than this. */
const MOST_ITEMS = 3000;

/** `classRatio`, from 1 to 1 + epsilon, is how far apart two kept jobs of one queue may be. */
export function sandOf(data: PublicData, epsilon: Rational, classRatio: Rational): Sand {
  const { workload, machineCount, objective } = data;
  const { sizes, prefix, total } = workload;
  const handovers = Rational.of(BigInt(machineCount - 1));
  if (objective.kind !== "cover") return sandUpTo(sizes, epsilon.mul(total).div(handovers).floor());

  // Each handover can waste a chunk. The sand and the kept jobs can each spare a share for that.
  const ratio = epsilon.add(1n);
  const sandShare = epsilon.div(ratio);
  const keptShare = Rational.ONE.sub(classRatio.div(ratio));
  const limitBeside = (kept: number): Rational =>
    sandShare.mul(total - prefix[kept]).div(handovers.sub(keptShare.mul(kept)));
  for (let kept = 0; kept < Math.min(sizes.length, MOST_ITEMS); kept++) {
    const limit = limitBeside(kept).floor();
    if (limit >= sizes[kept]) return { kept, limit };
  }
  return { kept: sizes.length, limit: 0n };
}

export function sandUpTo(sizes: readonly bigint[], limit: bigint): Sand {
  return { kept: firstIndex(0, sizes.length, (job) => sizes[job] <= limit), limit };
}

export function fewestChunks({ prefix, total }: Workload, { kept, limit }: Sand): number {
  return prefix[kept] === total ? 0 : Number(ceilDivide(total - prefix[kept], limit));
}

/** A quick test that spares a hopeless round the work of packing. */
export function isTooFine(workload: Workload, sand: Sand): boolean {
  return sand.kept + fewestChunks(workload, sand) > MOST_ITEMS;
}
