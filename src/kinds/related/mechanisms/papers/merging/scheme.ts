/** What the schemes do, from edition 2 on, with a round that their own construction cannot reach. */

import { Rational } from "../../../../../exact/rational.js";
import type { PublicData, Rule } from "../../../model/mechanism.js";
import { EFFORT_LIMIT, QUICK_EFFORT, type RuleBuilder } from "../../../parts/range/effort.js";
import { DEFAULT_EPSILON, unlessOutOfReach, withinReach } from "../../../parts/reach.js";
import { planOptimal } from "../optimal.js";
import { itemsOf } from "./chunks.js";
import { planMerged } from "./merged-family.js";
import { isTooFine, sandOf } from "./sand.js";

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
