/**
 * A work curve with cost and profit as areas. Both axes are linear and start at 0, so that the
 * areas compare truly; the long tail is cut off, and the chart says how much lies in it.
 */

import { areaFrom, type ChartStep, type Curve, corners, piecesBetween, thinned } from "./curve.js";
import { figure, percent } from "./figures.js";
import { type Content, html, type Markup } from "./markup.js";
import { type Axes, dot, horizontalAxis, pathThrough, plot, verticalAxis } from "./plot.js";

/** Finer steps than this many to the chart's width are averaged. */
export const STEPS_DRAWN = 250;

interface CurveView {
  readonly curve: Curve;
  /** The true cost of a unit of work. */
  readonly truth: number;
  readonly bid: number;
  /** At that bid. */
  readonly work: number;
  /** The curve is drawn between these bids. */
  readonly from: number;
  readonly to: number;
}

export function curveChart(view: CurveView, extraMarks?: (axes: Axes) => Content): Markup {
  const { curve, bid, work, from, to } = view;
  const pieces = drawn(view, from, to);
  const tallest = pieces.reduce((most, piece) => Math.max(most, piece.work), work);
  const axes = { x: horizontalAxis(0, to), y: verticalAxis(0, tallest * 1.08) };
  const line = html`<path class="curve" d="${pathThrough(axes, corners(pieces))}"/>`;
  return plot(axes, {
    description:
      `Work against bid. A bid of ${figure(bid)} gets work ${figure(work)}, and the area ` +
      `under the curve beyond it is ${figure(areaFrom(curve, bid))}.`,
    xTitle: "bid",
    yTitle: "work",
    shapes: [areas(view, axes), line],
    marks: [extraMarks?.(axes), tailNote(view), dot(axes, [bid, work])],
  });
}

function drawn({ curve, to: edge }: CurveView, from: number, to: number): ChartStep[] {
  return thinned(piecesBetween(curve, from, to), edge / STEPS_DRAWN);
}

/** Between the truth and a lie, the gap from the curve to the work held is what the lie changes. */
function areas(view: CurveView, axes: Axes): Markup[] {
  const { truth, bid, work, to } = view;
  const band = (style: string, pieces: readonly ChartStep[], base: number): Markup[] => {
    if (pieces.length === 0) return [];
    const ends = [pieces[pieces.length - 1].to, pieces[0].from].map((x) => [x, base] as const);
    return [
      html`<path class="${style}" d="${pathThrough(axes, [...corners(pieces), ...ends])}Z"/>`,
    ];
  };
  const between = drawn(view, Math.min(truth, bid), Math.max(truth, bid));
  const above = between.map((piece) => ({ ...piece, work: Math.max(piece.work, work) }));
  const below = between.map((piece) => ({ ...piece, work: Math.min(piece.work, work) }));
  const markup = bid > truth ? [{ from: truth, to: bid, work }] : [];
  const [lost, won] = bid > truth ? [above, below] : [below, above];
  return [
    ...band("cost", [{ from: 0, to: truth, work }], 0),
    ...band("profit", [...markup, ...drawn(view, Math.max(truth, bid), to)], 0),
    ...band("lost", lost, work),
    ...band("won", won, work),
  ];
}

function tailNote({ curve, truth, to }: CurveView): Content {
  const tail = areaFrom(curve, to);
  if (tail <= 0) return undefined;
  const share = percent(tail / areaFrom(curve, truth));
  return html`<text class="tail" x="100%" y="-8" text-anchor="end">${share} of profit off chart →</text>`;
}
