import type { Rational } from "../../../../../exact/rational.js";
import type { Step } from "../../../model/mechanism.js";

/** The machine loses this much work as its bid passes `at`. */
export interface Drop {
  readonly at: Rational;
  readonly lost: bigint;
}

/** The curve that falls to 0 through these drops, which may come in any order. */
export function curveOfDrops(drops: readonly Drop[]): Step[] {
  const rising = drops.toSorted((a, b) => a.at.compare(b.at));
  let held = drops.reduce((sum, { lost }) => sum + lost, 0n);
  return rising.map(({ at, lost }) => {
    held -= lost;
    return { upTo: at, work: held + lost };
  });
}

/** In each curve, no step may end before the previous one. */
export function addCurves(curves: readonly (readonly Step[])[]): Step[] {
  return curveOfDrops(
    curves.flatMap((steps) =>
      steps.map(({ upTo, work }, index) => ({
        at: upTo,
        lost: work - (steps[index + 1]?.work ?? 0n),
      })),
    ),
  );
}
