import { isFraction } from "../exact/parse-fraction.js";
import { Rational } from "../exact/rational.js";
import type { Printable } from "../formats/write/loads.js";
import { isFields } from "../model/fields.js";
import type { AnySchedule } from "../model/result.js";
import {
  displayExact,
  displayGap,
  displayMoney,
  displayNumber,
  displayPayment,
  displayRatio,
  displayTime,
} from "../text/display.js";
import { displayName, listWithin } from "../text/layout.js";
import { figure } from "./figures.js";
import { type Content, html, type Markup } from "./markup.js";

export function stat(label: string, value: Content, remark?: Content): Markup {
  return html`<div><dt>${label}</dt><dd>${value}<small>${remark}</small></dd></div>`;
}

/** The headline figures of a result. */
export function summary(result: Printable): Markup {
  const { objective = "makespan", value, bound, guarantee, totalCost, totalPayment } = result;
  const proven = guarantee ? `${displayRatio(guarantee)}×` : "none";
  const markup =
    totalPayment && !totalCost.isZero() && `${figure(totalPayment.div(totalCost))} × the cost`;
  return html`<dl class="stats">
    ${stat(objectiveLabel(objective), displayNumber(value), distance(value, bound))}
    ${stat("Guarantee", proven, guarantee ? "proven worst ratio to the best" : "no ratio is proved here")}
    ${stat("Total cost", displayMoney(totalCost), "the sum of the loads")}
    ${totalPayment && stat("Total payment", displayPayment(totalPayment), markup)}
  </dl>`;
}

export function objectiveLabel(objective: string): string {
  if (/^l\d/.test(objective)) return `${objective} norm`;
  return objective[0].toUpperCase() + objective.slice(1);
}

function distance(value: Rational, bound: Rational): string {
  if (value.equals(bound)) return "meets the bound: optimal";
  if (bound.isZero()) return "the bound is 0";
  const gap = displayGap(value, bound);
  return `${gap} ${value.gt(bound) ? "above" : "below"} the bound, ${displayNumber(bound)}`;
}

/** Those that are more than a plain number. */
const SETTING_WORDS: Readonly<Record<string, (value: Rational) => string>> = {
  deadline: displayTime,
  margin: (margin) => `${displayExact(margin.mul(100n))}%`,
};

/** The mechanism that ran, and every setting that it was given. */
export function settingsLine({ mechanism, options }: AnySchedule): string {
  const { mechanism: asked, ...others } = options;
  const chooser = asked === mechanism ? "" : `, chosen by ${asked}`;
  const settings = Object.entries<unknown>(others).map(([name, value]) => {
    const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    return `${words} ${displaySetting(value, SETTING_WORDS[name])}`;
  });
  return [`mechanism ${mechanism}${chooser}`, ...settings].join(" · ");
}

function displaySetting(
  value: unknown,
  display: (value: Rational) => string = displayExact,
): string {
  if (isFraction(value)) return display(Rational.of(value.numerator, value.denominator));
  if (!isFields(value)) return String(value);
  const entries = Object.entries(value);
  return listWithin(entries, ([key, one]) => `${displaySetting(one)} for ${displayName(key)}`, 80);
}
