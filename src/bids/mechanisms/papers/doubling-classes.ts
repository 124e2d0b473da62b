/**
 * What `lpt-star` and `uniform` share. Both round bids up to powers of 2, build bundles from the
 * rounded bids alone, and hand them out by rank. A machine's work therefore steps only where it
 * passes a rival or a power of 2, and all machines of one class can share their runs.
 */

import { Rational } from "../../../exact/rational.js";
import { firstIndex } from "../../../exact/search.js";
import { type Assignment, type Workload, worksOf } from "../../../model/workload.js";
import type { Step } from "../../model/mechanism.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import { handOut } from "../../parts/bundles.js";
import { PowerGrid } from "../../parts/power-grid.js";
import type { Phase } from "./phases.js";

export const POWERS_OF_TWO = new PowerGrid(Rational.of(2n));

/**
 * A monotone rule on rounded bids. It gets each machine's exponent of 2, in rank order, and returns
 * the rank that takes each job.
 */
type ClassRule = (exponents: readonly number[]) => Assignment;

export function doublingClassRule(workload: Workload, ranksOf: ClassRule): Phase {
  return {
    allocate: (bids): Assignment => {
      const order = rankOrder(bids);
      return handOut(ranksOf(exponentsOf(bids, order)), order);
    },
    workCurves: (bids, ceiling) => classCurves(workload, ranksOf, bids, ceiling),
  };
}

function exponentsOf(bids: Bids, order: readonly number[]): number[] {
  return order.map((machine) => POWERS_OF_TWO.ceilExponent(bids[machine]));
}

function classCurves(
  { sizes }: Workload,
  ranksOf: ClassRule,
  bids: Bids,
  ceiling: Rational | undefined,
): (machine: number) => Step[] {
  const order = rankOrder(bids);
  const exponents = exponentsOf(bids, order);
  const lastClass = ceiling ? POWERS_OF_TWO.ceilExponent(ceiling) : Number.POSITIVE_INFINITY;

  /** The curve of the class's first machine. The others join it further along. */
  const trace = (first: number): Step[] => {
    const steps: Step[] = [];
    const moved = [...exponents];
    let rank = first;
    for (let exponent = exponents[first]; exponent <= lastClass; exponent++) {
      moved[rank] = exponent;
      const works = worksOf(sizes, ranksOf(moved), bids.length);
      for (; exponents[rank + 1] === exponent; rank++) {
        steps.push({ upTo: bids[order[rank + 1]], work: works[rank] });
      }
      if (works[rank] === 0n) break;
      steps.push({ upTo: POWERS_OF_TWO.point(exponent), work: works[rank] });
    }
    return steps;
  };

  const curves = new Map<number, Step[]>();
  return (machine) => {
    const rank = order.indexOf(machine);
    const first = firstIndex(0, rank, (other) => exponents[other] === exponents[rank]);
    const curve = curves.get(first) ?? trace(first);
    curves.set(first, curve);
    return curve.slice(rank - first);
  };
}
