/** A work curve in floating point, for drawing. No decision or payment comes from it. */

import type { Point } from "./plot.js";

export interface ChartStep {
  readonly from: number;
  readonly to: number;
  readonly work: number;
}

export interface Curve {
  /** Adjacent and rising. */
  readonly pieces: readonly ChartStep[];
  /** The area under the curve beyond its last piece. */
  readonly beyond: number;
}

/** The pieces between two bids. Where the curve has ended, the work is 0. */
export function piecesBetween({ pieces }: Curve, from: number, to: number): ChartStep[] {
  return [...pieces, { from: pieces.at(-1)?.to ?? from, to, work: 0 }]
    .map((piece) => ({ ...piece, from: Math.max(piece.from, from), to: Math.min(piece.to, to) }))
    .filter((piece) => piece.from < piece.to);
}

/** The area to the right of a bid: the profit of an owner whose true cost that bid is. */
export function areaFrom({ pieces, beyond }: Curve, bid: number): number {
  const widthOf = ({ from, to }: ChartStep): number => Math.max(0, to - Math.max(from, bid));
  return pieces.reduce((area, piece) => area + piece.work * widthOf(piece), beyond);
}

/**
 * What an owner gains over the truth by a bid that gets them `work`. Summed piece by piece, so that
 * rounding cannot change the sign: on a falling curve no term is positive.
 */
export function gainFromLie(curve: Curve, truth: number, bid: number, work: number): number {
  const direction = Math.sign(bid - truth);
  return piecesBetween(curve, Math.min(truth, bid), Math.max(truth, bid)).reduce(
    (gain, piece) => gain + direction * (work - piece.work) * (piece.to - piece.from),
    0,
  );
}

/** Joins runs of pieces narrower than `width` at their mean height, which keeps the area. */
export function thinned(pieces: readonly ChartStep[], width: number): ChartStep[] {
  const kept: ChartStep[] = [];
  for (const piece of pieces) {
    const last = kept.at(-1);
    if (last === undefined || (piece.to - last.from > width && piece.work !== last.work)) {
      kept.push(piece);
      continue;
    }
    const share = (piece.to - piece.from) / (piece.to - last.from);
    const work = last.work + (piece.work - last.work) * share;
    kept[kept.length - 1] = { from: last.from, to: piece.to, work };
  }
  return kept;
}

export function corners(pieces: readonly ChartStep[]): Point[] {
  return pieces.flatMap(({ from, to, work }): Point[] => [
    [from, work],
    [to, work],
  ]);
}
