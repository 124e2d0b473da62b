/** An owner's true profit under each report that they could make. */

import { type Curve, gainFromLie, piecesBetween, thinned } from "../report/curve.js";
import { STEPS_DRAWN } from "../report/curve-chart.js";
import { figure } from "../report/figures.js";
import { type Content, html, type Markup } from "../report/markup.js";
import {
  type Axes,
  type Axis,
  dot,
  horizontalAxis,
  horizontalRule,
  hundredths,
  type Point,
  pathThrough,
  plot,
  verticalAxis,
} from "../report/plot.js";

export interface OwnerCurve {
  readonly curve: Curve;
  readonly truth: number;
  /** The ends of the slider. */
  readonly from: number;
  readonly to: number;
  readonly reserve: number | undefined;
  readonly honestWork: number;
  readonly honestProfit: number;
  readonly randomised: boolean;
}

export function profitByBid(own: OwnerCurve, now: Point, marks: (axes: Axes) => Content): Markup {
  const { curve, truth, from, to, honestProfit } = own;
  const side = (start: number, end: number): Curve["pieces"] =>
    thinned(piecesBetween(curve, start, end), to / STEPS_DRAWN);
  const drawn = { pieces: [...side(from, truth), ...side(truth, to)], beyond: 0 };
  // The profit is level along each step of the work curve.
  const points = drawn.pieces.flatMap((piece): Point[] => {
    const profit = honestProfit + gainFromLie(drawn, truth, piece.from, piece.work);
    return [piece.from, piece.to].map((bid) => [bid, profit]);
  });
  const axes = { x: horizontalAxis(from, to), y: profitAxis([...points, now], honestProfit, 0.05) };
  const gap = (style: string, clamp: (a: number, b: number) => number): Markup => {
    const edge = points.map(([bid, profit]): Point => [bid, clamp(profit, honestProfit)]);
    const outline = pathThrough(axes, [[from, honestProfit], ...edge, [to, honestProfit]]);
    return html`<path class="${style}" d="${outline}Z"/>`;
  };
  return plot(axes, {
    description: `True profit against bid: ${figure(honestProfit)} at the truth, ${figure(now[1])} now.`,
    xTitle: "your bid",
    yTitle: "profit",
    shapes: [
      gap("lost faint", Math.min),
      gap("won", Math.max),
      html`<path class="curve" d="${pathThrough(axes, points)}"/>`,
    ],
    marks: [marks(axes), honestLevel(axes.y, honestProfit, points), dot(axes, now)],
  });
}

/** Each point is a report: how many jobs it misreports, and the true profit that it brings. */
export function profitByFlips(reports: readonly Point[], honestProfit: number, now: Point): Markup {
  const most = Math.max(now[0], ...reports.map(([flips]) => flips));
  const x = horizontalAxis(-0.4, most + 0.8);
  const axes = {
    x: { ...x, ticks: x.ticks.filter(Number.isInteger) },
    y: profitAxis([...reports, now], honestProfit, 0.15),
  };
  return plot(axes, {
    description: `True profit of each report: ${figure(honestProfit)} for the truth, ${figure(now[1])} now.`,
    xTitle: "jobs misreported",
    yTitle: "profit",
    shapes: [],
    marks: [
      honestLevel(axes.y, honestProfit, reports),
      crowds(reports).map(([at, count]) =>
        dot(axes, at, "option", hundredths(5 * Math.sqrt(count))),
      ),
      dot(axes, now),
    ],
  });
}

/** Each distinct point, with how often it occurs. */
function crowds(points: readonly Point[]): [Point, number][] {
  const counts = new Map<string, [Point, number]>();
  for (const point of points) {
    counts.set(String(point), [point, 1 + (counts.get(String(point))?.[1] ?? 0)]);
  }
  return [...counts.values()];
}

/** `margin` is the room below the lowest point, as a share of the spread. */
export function profitAxis(points: readonly Point[], honestProfit: number, margin: number): Axis {
  const profits = [honestProfit, ...points.map(([, profit]) => profit)];
  const [least, most] = [Math.min(...profits), Math.max(...profits)];
  const spread = most - least || most || 1;
  return verticalAxis(least - margin * spread, most + 0.2 * spread);
}

/** The label sits on its line, unless a winning lie may be drawn there. */
export function honestLevel(
  y: Axis,
  profit: number,
  points: readonly Point[],
  shown: string = figure(profit),
): Markup {
  const height = points.some(([, other]) => other > profit) ? 0 : y.at(profit);
  return html`${horizontalRule(y.at(profit), "truth")}
    <text class="aside good" x="100%" y="${height}%" dy="-8" text-anchor="end">the truth earns
    ${shown}</text>`;
}
