import type { Fraction } from "../../../../exact/parse-fraction.js";
import type { Rational } from "../../../../exact/rational.js";
import { forEachChange } from "../../../../exact/search.js";
import type { Step } from "../../model/mechanism.js";
import { gridIndex, gridPoint } from "../../model/payments/bid-grid.js";
import { addCosts, type CostAt, compareCosts } from "./load-costs.js";

/** A work that one machine can have, and the best that its rivals can then do. */
export interface Choice {
  readonly work: bigint;
  readonly rivalCost: Fraction;
  /** Where the rivals ahead of the machine end up. */
  readonly vertex: number;
  /** Compares the works of those rivals, which settle a tie first. */
  compareAhead(other: Choice): number;
}

/**
 * The work curve on the bid grid, from choices of rising work. It bisects the bids, and since the
 * work only falls, each probe need only try the choices between those made on its two sides.
 */
export function gridSteps(
  allChoices: readonly Choice[],
  costAt: CostAt,
  from: Rational,
  to: Rational,
): Step[] {
  const choices = undominated(allChoices);
  const choose = (point: number, heaviest: number, lightest: number): number => {
    const ownCost = costAt(gridPoint(point));
    const costOf = (at: number): Fraction =>
      addCosts(ownCost(choices[at].work), choices[at].rivalCost);
    let [best, bestCost] = [lightest, costOf(lightest)];
    for (let at = lightest + 1; at <= heaviest; at++) {
      const cost = costOf(at);
      const order = compareCosts(cost, bestCost) || choices[at].compareAhead(choices[best]);
      if (order < 0) [best, bestCost] = [at, cost];
    }
    return best;
  };

  const steps: Step[] = [];
  const addStep = (point: number, choice: number): void => {
    steps.push({ upTo: gridPoint(point), work: choices[choice].work });
  };
  const [first, last] = [gridIndex(from), gridIndex(to)];
  const atFirst = choose(first, choices.length - 1, 0);
  const atLast = choose(last, atFirst, 0);
  forEachChange([first, atFirst], [last, atLast], choose, addStep);
  addStep(last, atLast);
  return steps;
}

/** More work can only be chosen if it makes the rivals cheaper. */
function undominated(choices: readonly Choice[]): Choice[] {
  const kept: Choice[] = [];
  for (const choice of choices) {
    const last = kept.at(-1);
    if (!last || compareCosts(choice.rivalCost, last.rivalCost) < 0) kept.push(choice);
  }
  return kept;
}
