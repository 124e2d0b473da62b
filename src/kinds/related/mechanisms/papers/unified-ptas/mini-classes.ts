/** The size classes of Epstein, Levin and van Stee. */

import { bitLength } from "../../../../../exact/integers.js";
import { Rational } from "../../../../../exact/rational.js";
import { PowerGrid } from "../../../parts/power-grid.js";
import { type Queue, type QueueItem, queuesOf } from "../../../parts/range/lattice.js";

/** Below this, the powers of 1 + epsilon that bound the mini-classes are too long to work out. */
const FINEST_GRID = Rational.of(1n, 1n << 14n);

/** The k with 2^k < size <= 2^(k+1). */
export function megaClass(size: bigint): number {
  return bitLength(size - 1n) - 1;
}

/** The fewest queues into which falling pieces fit, with sizes within a factor 1 + epsilon. */
export function widestClasses(items: readonly QueueItem[], epsilon: Rational): Queue[] {
  const { numerator, denominator } = epsilon.add(1n);
  return queuesOf(items, (first, next) => first * denominator <= next * numerator);
}

/**
 * Cuts falling pieces at the powers of 2, and between them at steps of a factor 1 + epsilon. Any
 * classes that narrow give the same guarantee, so a tiny epsilon takes the widest within each
 * mega-class.
 */
export function miniClasses(epsilon: Rational): (items: readonly QueueItem[]) => Queue[] {
  if (epsilon.lt(FINEST_GRID)) {
    const sameMegaClass = (a: bigint, b: bigint): boolean => megaClass(a) === megaClass(b);
    return (items) =>
      queuesOf(items, sameMegaClass).flatMap((mega) => widestClasses(mega, epsilon));
  }
  const grid = new PowerGrid(epsilon.add(1n));
  const { numerator, denominator } = grid.base;
  const floors = new Map<bigint, bigint>();
  const floorOf = (size: bigint): bigint => {
    const start = Rational.of(2n).pow(megaClass(size));
    const point = grid.point(grid.ceilExponent(start.inverse().mul(size)) - 1);
    return (point.numerator * start.numerator) / (point.denominator * start.denominator);
  };
  const together = (first: bigint, next: bigint): boolean => {
    if (first === next) return true;
    if (first * denominator > next * numerator) return false;
    const floor = floors.get(first) ?? floorOf(first);
    floors.set(first, floor);
    return next > floor;
  };
  return (items) => queuesOf(items, together);
}
