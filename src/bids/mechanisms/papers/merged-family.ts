/**
 * The merged family, whose size does not grow with the number of jobs. The sand is packed into
 * chunks, which form one queue. The other jobs form a queue for each class of like sizes. Machines
 * take turns in input order, each taking from the front of every queue.
 *
 * Beside any schedule it has one in which no work is above 1 + epsilon times what it was, or for
 * cover, below 1/(1 + epsilon) times. It is ours, and of no paper: see docs/schemes.md.
 */

import { ceilDivide, compareIntegers } from "../../../exact/integers.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import type { Workload } from "../../../model/workload.js";
import type { PublicData, Rule } from "../../model/mechanism.js";
import { allToLowestBidder, everyCoverIsZero } from "../../parts/bundles.js";
import {
  EFFORT_LIMIT,
  QUICK_EFFORT,
  queuesEffort,
  type RuleBuilder,
} from "../../parts/range/effort.js";
import {
  allSchedules,
  latticeSize,
  type Queue,
  type QueueItem,
  singleJobs,
} from "../../parts/range/lattice.js";
import { rangeRule } from "../../parts/range/rule.js";
import { DEFAULT_EPSILON, unlessOutOfReach, withinReach } from "../../parts/reach.js";
import { planOptimal } from "./optimal.js";
import { widestClasses } from "./sorted-families.js";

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

/*
 * Which jobs are sand: small enough to be packed into chunks, at a cost of no more than a factor
 * 1 + epsilon in any machine's work. docs/schemes.md has the proofs.
 */

interface Sand {
  /** How many of the largest jobs are not sand. */
  readonly kept: number;
  /** The most that a chunk may hold. */
  readonly limit: bigint;
}

/** No search is within reach on more items than this. */
const MOST_ITEMS = 3000;

/** `classRatio`, from 1 to 1 + epsilon, is how far apart two kept jobs of one queue may be. */
function sandOf(data: PublicData, epsilon: Rational, classRatio: Rational): Sand {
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

function fewestChunks({ prefix, total }: Workload, { kept, limit }: Sand): number {
  return prefix[kept] === total ? 0 : Number(ceilDivide(total - prefix[kept], limit));
}

/** A quick test that spares a hopeless round the work of packing. */
export function isTooFine(workload: Workload, sand: Sand): boolean {
  return sand.kept + fewestChunks(workload, sand) > MOST_ITEMS;
}

/** The kept jobs and then the chunks, which makes a falling list. */
export function itemsOf(sizes: readonly bigint[], sand: Sand): QueueItem[] {
  return [...singleJobs(sizes.slice(0, sand.kept)), ...packChunks(sizes, sand)];
}

/**
 * First-fit decreasing: each chunk in turn takes the largest jobs that still fit within the limit.
 * The heaviest chunk is first.
 */
export function packChunks(sizes: readonly bigint[], { kept, limit }: Sand): QueueItem[] {
  const packed = new Uint8Array(sizes.length);
  const chunks: QueueItem[] = [];
  for (let first = packed.indexOf(0, kept); first >= 0; first = packed.indexOf(0, first)) {
    const jobs: number[] = [];
    let room = limit;
    for (let job = first; job >= 0; ) {
      jobs.push(job);
      packed[job] = 1;
      room -= sizes[job++];
      if (sizes[job] > room) job = firstIndex(job, sizes.length, (at) => sizes[at] <= room);
      job = packed.indexOf(0, job);
    }
    chunks.push({ size: limit - room, jobs });
  }
  return chunks.sort((a, b) => compareIntegers(b.size, a.size));
}

/* What the schemes do, from edition 2 on, with a round that their own construction cannot reach. */

type Planner = (data: PublicData, epsilon: Rational, effort: number) => RuleBuilder | undefined;

const MOST_HALVINGS = 4;

/** Beyond this, the merged family gives the same ratio much sooner than `optimal` on the items. */
const ITEMS_EFFORT = 1.2e9;

/** A merged schedule uses up much of its epsilon, so that is halved while the search stays quick. */
export function finestPlan(
  planner: Planner,
  data: PublicData,
  epsilon: Rational,
  effort: number = EFFORT_LIMIT,
): RuleBuilder | undefined {
  let plan = planner(data, epsilon, effort);
  for (let halvings = 1; plan && halvings <= MOST_HALVINGS; halvings++) {
    const finer = planner(data, epsilon.div(2 ** halvings), QUICK_EFFORT);
    if (finer === undefined) break;
    plan = finer;
  }
  return plan;
}

/**
 * For a scheme that merges jobs and runs `optimal`. It takes the first that is within reach of the
 * paper's merging, a coarser one, and the merged family.
 */
export function prepareScheme(
  name: string,
  data: PublicData,
  asInPaper: (epsilon: Rational) => Rule,
): Rule {
  if (data.edition === 1) return withinReach(name, data, asInPaper);
  const { epsilon = DEFAULT_EPSILON } = data.options;
  const rule = unlessOutOfReach(() => asInPaper(epsilon));
  if (rule !== undefined) return rule;
  const plan =
    finestPlan(planOnChunks, data, epsilon, ITEMS_EFFORT) ??
    withinReach(name, data, (tried, effort) => {
      const merged = finestPlan(planMerged, data, tried);
      effort.require(merged !== undefined);
      return merged as RuleBuilder;
    });
  return plan();
}

function planOnChunks(
  data: PublicData,
  epsilon: Rational,
  effort: number,
): RuleBuilder | undefined {
  const { sizes } = data.workload;
  const sand = sandOf(data, epsilon, Rational.ONE);
  if (isTooFine(data.workload, sand)) return undefined;
  const items = itemsOf(sizes, sand);
  const plan = planOptimal(data, effort, items);
  if (plan === undefined) return undefined;
  return (): Rule => ({
    ...plan(),
    parameters: { keptJobs: sand.kept, items: items.length },
    guarantee: () => (items.length === sizes.length ? Rational.ONE : epsilon.add(1n)),
  });
}
