/** The panels that move with the slider. */

import type { Rational } from "../../exact/rational.js";
import type { Panels } from "../../game/game.js";
import { honestLevel, profitAxis } from "../../game/profit-chart.js";
import { earningsStats, verdict } from "../../game/verdict.js";
import { figure } from "../../report/figures.js";
import { gantt } from "../../report/gantt.js";
import { html, type Markup } from "../../report/markup.js";
import {
  type Axis,
  dot,
  horizontalAxis,
  type Point,
  pathThrough,
  plot,
  verticalAxis,
  verticalRule,
} from "../../report/plot.js";
import { stat } from "../../report/summary.js";
import { counted, displayMoney, displayPayment, displayTime } from "../../text/display.js";
import { scheduleOf } from "../clear.js";
import { workingMachines } from "../facts.js";
import { HOUR } from "../market.js";
import type { TenderOutcome } from "../outcome.js";
import { tenderGantt } from "../report.js";

/** The ends of the slider, in percent of the true prices. */
export const LEAST = 10;
export const MOST = 250;

/** What the owner gets at one position of the slider. */
export interface SliderStop {
  readonly percent: number;
  readonly outcome: TenderOutcome;
  readonly hours: Rational;
  readonly cost: Rational;
  readonly profit: Rational;
}

export function panelsOf(
  samples: readonly SliderStop[],
  honest: SliderStop,
  now: SliderStop,
  own: readonly number[],
): Panels {
  const change = now.profit.sub(honest.profit);
  const gain = change.toNumber();
  const profitOf = ({ percent, profit }: SliderStop): Point => [percent, profit.toNumber()];
  const hoursOf = ({ percent, hours }: SliderStop): Point => [percent, hours.toNumber()];
  const [profits, hours] = [samples.map(profitOf), samples.map(hoursOf)];
  const level = honest.profit.toNumber();
  const y = profitAxis(profits, level, 0.05);
  const schedule = scheduleOf(now.outcome);
  const bars = workingMachines(schedule).flatMap(({ row }, bar) => (own.includes(row) ? bar : []));
  const unplaced =
    schedule.unplaced.length > 0 &&
    html`<p class="note">${counted(schedule.unplaced.length, "job")} unplaced.</p>`;
  const report = [
    stat("Your prices", `${now.percent}%`),
    stat("Work", displayTime(now.hours.mul(HOUR))),
  ];
  const earnings = [
    displayPayment(now.cost.add(now.profit)),
    displayMoney(now.cost),
    displayPayment(now.profit),
  ];
  const invitation = "Drag your prices. Can you earn more?";
  return {
    verdict: verdict(lieInWords(honest, now, gain), gain, invitation, displayMoney(change.abs()))
      .text,
    standing: earningsStats(report, earnings).text,
    profit: chart(
      "profit",
      profits,
      profitOf(now),
      horizontalAxis(LEAST, MOST),
      y,
      honestLevel(y, level, profits, displayPayment(honest.profit)),
    ).text,
    curve: chart(
      "hours",
      hours,
      hoursOf(now),
      horizontalAxis(0, MOST),
      verticalAxis(0, 1.08 * Math.max(...hours.map(([, time]) => time))),
    ).text,
    schedule:
      html`${gantt(tenderGantt(schedule, now.outcome.auction.tender), { own: bars })}${unplaced}`
        .text,
  };
}

function lieInWords(honest: SliderStop, now: SliderStop, gain: number): string | undefined {
  if (now === honest) return undefined;
  if (gain > 0) return "Paid as bid, you keep whatever you add to your prices.";
  if (gain === 0) {
    return now.cost.equals(honest.cost)
      ? "You are paid the same: your own prices do not set your payment."
      : "Your payment changes by just the cost of the change in your work.";
  }
  if (now.percent > 100) return "Asking more gave up work that was worth doing.";
  return now.hours.gt(honest.hours)
    ? "Asking less won work that pays less than it costs you."
    : "You are paid less for your work.";
}

function chart(
  title: string,
  points: readonly Point[],
  now: Point,
  x: Axis,
  y: Axis,
  marks?: Markup,
): Markup {
  return plot(
    { x, y },
    {
      description: `Your ${title} against your prices: ${figure(now[1])} at ${now[0]}% of the truth.`,
      xTitle: "your prices, % of the truth",
      yTitle: title,
      shapes: html`<path class="curve" d="${pathThrough({ x, y }, points)}"/>`,
      marks: [verticalRule(x.at(100), "truth"), marks, dot({ x, y }, now)],
    },
  );
}
