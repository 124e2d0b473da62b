/**
 * The best of a family of sorted schedules, for makespan, cover, a norm or a convex function of the
 * loads. Each family comes close to every sorted schedule in each machine's work, and so in every
 * one of these objectives: the value is within a factor 1 + epsilon of the optimum.
 *
 * With d_i jobs in the i-th mini-class, a layer has at most the product of (d_i + 1)(d_i + 2)/2
 * edges. Each payment visits each layer once for every rank that the machine can fall to.
 *
 * Reference: Epstein, Levin and van Stee. The ordered family is a simplification of theirs. Beyond
 * its reach comes the merged family, which is not theirs.
 */

import { TruebidError } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import type { Option } from "../../../model/options.js";
import type { Parameters } from "../../../model/result.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule } from "../../model/mechanism.js";
import { EFFORT_LIMIT, effortOf, LOAD_LIMIT } from "../../parts/range/effort.js";
import type { RangeGraph } from "../../parts/range/graph.js";
import { latticeSize, type Queue, singleJobs } from "../../parts/range/lattice.js";
import { rangeRule } from "../../parts/range/rule.js";
import { finestPlan, planMerged } from "./merged-family.js";
import {
  EDGES_PER_STATE,
  type Family,
  miniClasses,
  orderedFamily,
  sortedRange,
  widestClasses,
} from "./sorted-families.js";
import { structuredFamily, structuredVariants } from "./structured-family.js";

const DEFAULT_EPSILON = Rational.of(1n, 10n);
const LARGER_EPSILONS = ["0.01", "0.05", "0.1", "0.25", "0.5", "1"].map(Rational.from);

/** The paper's analysis needs its own epsilon, 2^-r, to be at most 1/32. It loses 14 times that. */
const LEAST_R = 5;
const LOSS = 14n;

/** Bounds on the memory, and on the time spent before a refusal. */
const EDGE_LIMIT = 24e6;
const MOVE_LIMIT = 400e6;
const DONE_SET_LIMIT = 1.1e6;

const FAMILY: Option = {
  name: "family",
  value: "name",
  help: "unified-ptas: ordered, merged or structured",
  takes: { oneOf: ["ordered", "merged", "structured"] },
  description: "The schedules that unified-ptas searches.",
  label: "Family",
};

export const unifiedPtas: Mechanism = {
  name: "unified-ptas",
  objectives: ["makespan", "cover", "norms", "custom"],
  truthfulness: "deterministic",
  summary: "One approximation scheme for every objective, convex functions of your own included.",
  guarantee: "1 + epsilon",
  reach:
    "most workloads, however long, on 4 machines at epsilon 0.1 or 10 at 0.25; for cover, 4 at 0.25",
  citation: CITATIONS.epsteinLevinVanStee,
  defaults: { epsilon: DEFAULT_EPSILON, family: "ordered" },
  declares: [FAMILY],
  prepare(data: PublicData): Rule {
    const { epsilon = DEFAULT_EPSILON } = data.options;
    const rule = sortedRule(data, epsilon) ?? mergedRule(data, epsilon);
    if (rule === undefined) throw outOfReach(data, epsilon);
    // How far a custom function moves with the loads depends on the function.
    return data.objective.kind === "custom" ? { ...rule, guarantee: (): null => null } : rule;
  },
};

function sortedRule(data: PublicData, epsilon: Rational): Rule | undefined {
  const { family } = data.options;
  if (family === "merged") return undefined;
  const plan = (family === "structured" ? structuredPlan : orderedPlan)(data, epsilon);
  const range = plan && affordableRange(plan, data);
  if (!plan || !range) return undefined;
  return { ...rangeRule(range, data, plan.ratio), parameters: plan.parameters };
}

/** Asked for by name, it keeps to the epsilon given. From edition 2, it also stands in for `ordered`. */
function mergedRule(data: PublicData, epsilon: Rational): Rule | undefined {
  const { family } = data.options;
  if (family === "merged") return planMerged(data, epsilon, EFFORT_LIMIT)?.();
  if (family === "structured" || data.edition === 1) return undefined;
  return finestPlan(planMerged, data, epsilon)?.();
}

interface SortedPlan {
  /** The queues of each lattice that the family needs. */
  readonly lattices: readonly (readonly Queue[])[];
  readonly ratio: Rational;
  readonly parameters: Parameters;
  family(): Family;
}

function orderedPlan(data: PublicData, epsilon: Rational): SortedPlan | undefined {
  const { sizes } = data.workload;
  if (plainlyTooLarge(data, epsilon)) return undefined;
  const queues = miniClasses(epsilon)(singleJobs(sizes));
  return {
    lattices: [queues],
    ratio: epsilon.add(1n),
    parameters: { miniClasses: queues.length },
    family: () => orderedFamily(queues, sizes.length),
  };
}

function structuredPlan(data: PublicData, epsilon: Rational): SortedPlan | undefined {
  const ratioAt = (r: number): Rational => {
    const loss = Rational.of(LOSS, 1n << BigInt(r));
    return data.objective.kind === "cover" ? Rational.ONE.sub(loss).inverse() : loss.add(1n);
  };
  const r = firstIndex(LEAST_R, 1000, (tried) => ratioAt(tried).le(epsilon.add(1n)));
  if (plainlyTooLarge(data, Rational.of(2n).pow(-r))) return undefined;
  const variants = structuredVariants(data.workload, depthOf(data), r);
  if (variants === undefined) return undefined;
  return {
    lattices: variants.map(({ queues }) => queues),
    ratio: ratioAt(r),
    parameters: { r, packings: variants.length },
    family: () => structuredFamily(variants, data.workload.sizes),
  };
}

/** With fewer jobs than machines, the slowest machines are idle in every sorted schedule. */
function depthOf({ workload, machineCount }: PublicData): number {
  return Math.min(workload.sizes.length, machineCount);
}

/** A quick test that spares a long list the work of finding its mini-classes. */
function plainlyTooLarge(data: PublicData, epsilon: Rational): boolean {
  const { sizes } = data.workload;
  const size = { works: sizes.length + 1, layers: depthOf(data), edgeVisits: 0, positions: 1 };
  if (effortOf(size, data) > EFFORT_LIMIT) return true;
  return 2 ** widestClasses(singleJobs(sizes), epsilon).length > DONE_SET_LIMIT;
}

/** The most edges that each layer can have, or undefined if listing them would take too long. */
function edgeBounds({ lattices }: SortedPlan, depth: number): number[] | undefined {
  const sizes = lattices.map(latticeSize);
  const total = (key: keyof (typeof sizes)[number]): number =>
    sizes.reduce((sum, size) => sum + size[key], 0);
  const [doneSets, moves] = [total("doneSets"), total("moves")];
  const tooLarge =
    doneSets > DONE_SET_LIMIT ||
    moves * (depth - 2) > MOVE_LIMIT ||
    Math.max(total("weights"), total("unevenRuns")) > LOAD_LIMIT / 2;
  if (tooLarge) return undefined;
  return Array.from({ length: depth }, (_, at) => (at > 0 && at < depth - 1 ? moves : doneSets));
}

/** A layer is visited for each machine at or above its rank, and each rank at or below it. */
function affordable(data: PublicData, works: number, edges: readonly number[]): boolean {
  const layers = edges.length;
  const positions = (from: number): number => (layers * (layers + 1) - from * (from + 1)) / 2;
  const edgeVisits = edges.reduce((sum, count, at) => sum + count * (20 + 2 * positions(at)), 0);
  return effortOf({ works, layers, edgeVisits, positions: positions(0) }, data) <= EFFORT_LIMIT;
}

function affordableRange(plan: SortedPlan, data: PublicData): RangeGraph | undefined {
  if (edgeBounds(plan, depthOf(data)) === undefined) return undefined;
  const family = plan.family();
  const works = family.works.length;
  if (!affordable(data, works, new Array<number>(depthOf(data)).fill(0))) return undefined;
  const range = sortedRange(family, depthOf(data), EDGE_LIMIT);
  const edges = range?.layers.map(({ work }) => work.length);
  return edges && affordable(data, works, edges) ? range : undefined;
}

/** Whether the ordered family fits, judged by upper bounds so that nothing need be built. */
function surelyFits(data: PublicData, epsilon: Rational): boolean {
  const plan = orderedPlan(data, epsilon);
  const edges = plan && edgeBounds(plan, depthOf(data));
  if (!plan || !edges) return false;
  const { doneSets, weights } = latticeSize(plan.lattices[0]);
  const memory = edges.reduce((sum, count) => sum + count + EDGES_PER_STATE * doneSets, 0);
  return memory <= EDGE_LIMIT && affordable(data, weights, edges);
}

function outOfReach(data: PublicData, epsilon: Rational): TruebidError {
  const { workload, machineCount, objective, options, edition } = data;
  const structured = options.family === "structured";
  const serves = (other: Rational): boolean =>
    (options.family !== "merged" && surelyFits(data, other)) ||
    ((options.family === "merged" || edition > 1) &&
      planMerged(data, other, EFFORT_LIMIT) !== undefined);
  const larger = LARGER_EPSILONS.filter((other) => other.gt(epsilon));
  const serving = (structured ? [epsilon, ...larger] : larger).find(serves);
  const remedies = [
    serving && `${structured ? 'the family "ordered" with ' : ""}epsilon ${serving}`,
    objective.kind === "custom" ? 'the mechanism "auto" with a norm' : 'the mechanism "auto"',
  ];
  return new TruebidError(
    "out-of-reach",
    `unified-ptas has too many schedules to search for these ${workload.sizes.length} jobs on ` +
      `${machineCount} machines at epsilon ${epsilon}. ` +
      `Choose ${remedies.filter(Boolean).join(", or ")}.`,
    ["mechanism"],
  );
}
