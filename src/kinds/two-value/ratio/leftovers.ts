/** The two ways to share out the pieces that the flow leaves. Each of them runs high. */

import { compareIntegers, sumIntegers } from "../../../exact/integers.js";
import { indices } from "../../../exact/search.js";
import type { Pieces } from "./threshold.js";

/** Machine i takes `amounts[i] / scale` pieces. */
export interface Portions {
  readonly amounts: readonly bigint[];
  readonly scale: bigint;
}

export type LeftoverRule = (loads: readonly bigint[], left: Pieces) => Portions;

/** Raises the least loaded machines to one common level. */
export function fillToLevel(loads: readonly bigint[], { count, ratio }: Pieces): Portions {
  const { numerator: high, denominator: low } = ratio;
  const rising = loads.map((load) => load * low).sort(compareIntegers);
  // The level is volume / under.
  let volume = count * high;
  let under = 0n;
  for (const load of rising) {
    if (load * under > volume) break;
    volume += load;
    under++;
  }
  const amounts = loads.map((load) => volume - load * low * under);
  return { amounts: amounts.map((amount) => (amount > 0n ? amount : 0n)), scale: under * high };
}

/** Gives each piece in turn to the least loaded machine, the first on a tie, in O(m log m) steps. */
export function dealWholePieces(loads: readonly bigint[], left: Pieces): Portions {
  const level = fillToLevel(loads, left);
  const amounts = level.amounts.map((amount) => amount / level.scale);
  // Fewer than m pieces remain, for the machines that are furthest below the level.
  const gaps = level.amounts.map((amount) => amount % level.scale);
  const neediest = indices(loads.length).sort((a, b) => compareIntegers(gaps[b], gaps[a]));
  for (const machine of neediest.slice(0, Number(left.count - sumIntegers(amounts)))) {
    amounts[machine]++;
  }
  return { amounts, scale: 1n };
}
