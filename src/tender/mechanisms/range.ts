/**
 * A range is a union of parts, each a set of schedules whose cheapest member can be found exactly.
 * Floats set aside the parts that are clearly dearer, and fractions choose among the rest.
 *
 * Of equal values, the most work placed wins, and then the earliest part.
 */

import { compareIntegers } from "../../exact/integers.js";
import type { Parameters } from "../../model/result.js";
import { type Market, ROUNDING, UNDERFLOW } from "../market.js";
import type { Placement } from "../public-data.js";
import type { Rule, Search } from "../rule.js";

/** Gives its cheapest member. Undefined where all leave jobs over and there is no reserve. */
export type Part = (market: Market) => Cheapest | undefined;

export interface Cheapest {
  /** Its value, as an estimate, certainly lies between these. */
  readonly low: number;
  readonly high: number;
  placement(): Placement;
  /** Quicker than the part itself, in a dearer market. It may give up on values above `ceiling`. */
  again?(dearer: Market, ceiling: number): Cheapest | undefined;
}

export function estimated(estimate: number, placement: () => Placement): Cheapest | undefined {
  if (!Number.isFinite(estimate)) return undefined;
  const error = estimate * ROUNDING + UNDERFLOW;
  return { low: estimate - error, high: estimate + error, placement };
}

export function known(market: Market, placement: Placement | undefined): Cheapest | undefined {
  if (placement === undefined || (placement.unplaced > 0n && !market.outside)) return undefined;
  return estimated(market.estimateOf(market.value(placement)), () => placement);
}

/** The parts are made as they are asked for, since the first often shows that a deadline can be met. */
export function unionOf(parts: Iterable<Part>, parameters: Parameters, exhaustive = false): Rule {
  const made: Part[] = [];
  const source = parts[Symbol.iterator]();
  const partAt = (index: number): Part | undefined => {
    if (index === made.length) made.push(source.next().value);
    return made[index];
  };
  return {
    parameters,
    exhaustive,
    canFinish(market: Market): boolean {
      for (let index = 0; partAt(index); index++) if (made[index](market)) return true;
      return false;
    },
    search(market: Market): Search {
      const all: Found[] = [];
      for (let index = 0; partAt(index); index++) {
        const cheapest = made[index](market);
        if (cheapest) all.push({ index, cheapest });
      }
      all.sort((a, b) => a.cheapest.low - b.cheapest.low);
      const best = exactlyBest(all, market);
      const atBest = Math.min(...all.map(({ cheapest }) => cheapest.high));
      return {
        best,
        bestIn(dearer: Market): Placement | undefined {
          const found: Found[] = [];
          let ceiling = Number.POSITIVE_INFINITY;
          for (const { index, cheapest: before } of all) {
            // No part gets cheaper as prices rise.
            if (before.low > ceiling) break;
            const cheapest = before.again ? before.again(dearer, ceiling) : made[index](dearer);
            if (cheapest === undefined) continue;
            // So nothing can beat a tie with the best on the lower prices.
            const tied = cheapest.low <= atBest && best && cheapest.placement();
            if (
              tied &&
              tied.unplaced === best.unplaced &&
              dearer.value(tied, best, market).isZero()
            )
              return tied;
            found.push({ index, cheapest });
            ceiling = Math.min(ceiling, cheapest.high);
          }
          return exactlyBest(found, dearer);
        },
      };
    },
  };
}

interface Found {
  readonly index: number;
  readonly cheapest: Cheapest;
}

function exactlyBest(found: readonly Found[], market: Market): Placement | undefined {
  const ceiling = Math.min(...found.map(({ cheapest }) => cheapest.high));
  const close = found.filter(({ cheapest }) => cheapest.low <= ceiling);
  let best: Placement | undefined;
  for (const { cheapest } of close.sort((a, b) => a.index - b.index)) {
    const other = cheapest.placement();
    const order =
      best &&
      (market.value(other, best).compare(0n) || compareIntegers(other.unplaced, best.unplaced));
    if (order === undefined || order < 0) best = other;
  }
  return best;
}
