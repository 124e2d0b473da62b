/**
 * The merged family, whose size does not grow with the number of jobs. The sand is packed into
 * chunks, which form one queue. The other jobs form a queue for each class of like sizes. Machines
 * take turns in input order, each taking from the front of every queue.
 *
 * Beside any schedule it has one in which no work is above 1 + epsilon times what it was, or for
 * cover, below 1/(1 + epsilon) times. It is ours, and of no paper: see docs/schemes.md.
 */

import { Rational } from "../../../../../exact/rational.js";
import type { Workload } from "../../../../../model/workload.js";
import type { PublicData, Rule } from "../../../model/mechanism.js";
import { allToLowestBidder, everyCoverIsZero } from "../../../parts/fixed-bundles.js";
import { allSchedules } from "../../../parts/range/all-schedules.js";
import { queuesEffort, type RuleBuilder } from "../../../parts/range/effort.js";
import { latticeSize, type Queue, singleJobs } from "../../../parts/range/lattice.js";
import { rangeRule } from "../../../parts/range/rule.js";
import { widestClasses } from "../unified-ptas/mini-classes.js";
import { packChunks } from "./chunks.js";
import { fewestChunks, isTooFine, type Sand, sandOf } from "./sand.js";

/** For cover, narrower classes leave room for larger chunks. These shares of epsilon are tried. */
const CLASS_WIDTHS = ["1", "3/4", "1/2", "1/4", "0"].map(Rational.from);

interface MergedCandidate extends Sand {
  readonly classes: readonly Queue[];
  /** The moves of the lattice, were the chunks packed without waste. */
  readonly moves: number;
}

export function planMerged(
  data: PublicData,
  epsilon: Rational,
  effort: number,
): RuleBuilder | undefined {
  if (everyCoverIsZero(data)) return () => allToLowestBidder(data);
  const { workload, machineCount } = data;
  const [best] = mergedCandidates(data, epsilon).sort((a, b) => a.moves - b.moves);
  if (best === undefined || best.moves > effort) return undefined;
  const { kept, classes } = best;
  const chunks = packChunks(workload.sizes, best);
  const queues = chunks.length > 0 ? [chunks, ...classes] : classes;
  if (queuesEffort(queues, data) > effort) return undefined;
  return (): Rule => ({
    ...rangeRule(allSchedules(queues, workload.sizes.length, machineCount), data, epsilon.add(1n)),
    parameters: { keptJobs: kept, classes: classes.length, chunks: chunks.length },
  });
}

/** Each of these gives the ratio 1 + epsilon. */
export function mergedCandidates(data: PublicData, epsilon: Rational): MergedCandidate[] {
  return (data.objective.kind === "cover" ? CLASS_WIDTHS : [Rational.ONE]).flatMap((share) => {
    const width = epsilon.mul(share);
    return candidateOf(data.workload, sandOf(data, epsilon, width.add(1n)), width) ?? [];
  });
}

function candidateOf(workload: Workload, sand: Sand, width: Rational): MergedCandidate | undefined {
  if (isTooFine(workload, sand)) return undefined;
  const chunks = fewestChunks(workload, sand);
  const classes = widestClasses(singleJobs(workload.sizes.slice(0, sand.kept)), width);
  return {
    ...sand,
    classes,
    moves: (latticeSize(classes).moves * (chunks + 1) * (chunks + 2)) / 2,
  };
}
