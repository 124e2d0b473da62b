/** The page of `plan --html`. */

import { scaleLog } from "d3-scale";
import type { Rational } from "../../exact/rational.js";
import { html, type Markup } from "../../report/markup.js";
import {
  dot,
  hundredths,
  legend,
  type Point,
  pathThrough,
  plot,
  verticalAxis,
} from "../../report/plot.js";
import { standalone } from "../../report/standalone.js";
import { figureTable } from "../../report/table.js";
import { outlayOf } from "../facts.js";
import { timeUnit } from "../report.js";
import type { Plan, PlannedDeadline } from "./plan.js";
import { type Met, planColumns, planRemarks } from "./table.js";

const MOST_TICKS = 6;

export function renderPlan(plan: Plan): string {
  const [deadlines, ...columns] = planColumns(plan);
  const some = (key: keyof Met): boolean => plan.deadlines.some(({ outcome }) => outcome?.[key]);
  const body = html`<section class="card">${planRemarks(plan).map((remark) => html`<p>${remark}</p>`)}</section>
    <section class="card"><h2>Cost and payment against the deadline</h2>
      ${legend([
        ...(some("listCost") ? [["listed", "shopping at list prices"] as const] : []),
        [
          "paid",
          `what you would pay${some("unplaced") ? ", with unplaced jobs at the reserve" : ""}`,
        ],
        ["spent", "what the work costs"],
      ])}
      ${chart(plan)}
    </section>
    <section class="card">${figureTable(deadlines.title, deadlines.cells, columns)}</section>`;
  return standalone("What each deadline would cost", "truebid plan, from estimated prices", body)
    .text;
}

function chart({ deadlines }: Plan): Markup {
  const unit = timeUnit(deadlines[deadlines.length >> 1].deadline);
  const timeOf = ({ deadline }: PlannedDeadline): number => deadline.toNumber() / unit.seconds;
  const series = (amount: (met: Met) => Rational | undefined): Point[] =>
    deadlines.flatMap((planned): Point[] => {
      const value = planned.outcome && amount(planned.outcome);
      return value ? [[timeOf(planned), value.toNumber()]] : [];
    });
  const lines = Object.entries({
    listed: series(({ listCost }) => listCost),
    spent: series(({ value }) => value),
    paid: series(outlayOf),
  });
  const times = deadlines.map(timeOf);
  const scale = scaleLog([times[0] / 1.05, times[times.length - 1] * 1.05], [0, 100]);
  const every = Math.ceil(times.length / MOST_TICKS);
  const axes = {
    x: {
      ticks: times
        .filter((_, at) => (times.length - 1 - at) % every === 0)
        .map((time) => Number(time.toPrecision(3))),
      at: (time: number): number => hundredths(scale(time)),
    },
    y: verticalAxis(
      0,
      1.1 * Math.max(...lines.flatMap(([, points]) => points.map(([, amount]) => amount))),
    ),
  };
  return plot(axes, {
    description: "Cost and payment against the deadline. The table below has the figures.",
    xTitle: `deadline in ${unit.name}, on a log scale`,
    yTitle: "money",
    shapes: lines.map(
      ([style, points]) => html`<path class="curve ${style}" d="${pathThrough(axes, points)}"/>`,
    ),
    marks: lines.map(([style, points]) => points.map((at) => dot(axes, at, `dot ${style}`, 4))),
  });
}
