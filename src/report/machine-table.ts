import type { Rational } from "../exact/rational.js";
import {
  displayFigure,
  figuresOf,
  jobsOf,
  type Printable,
  whyExcluded,
} from "../formats/write/loads.js";
import { displayCount } from "../text/display.js";
import { html, type Markup, named } from "./markup.js";
import type { Axis } from "./plot.js";
import { horizontalAxis, legend } from "./plot.js";

const MOST_ROWS = 1000;

/** Each machine's figures, with its payment drawn as cost plus profit. */
export function machineTable(result: Printable): Markup {
  const machines = result.machines.slice(0, MOST_ROWS);
  const figures = figuresOf({ ...result, machines });
  const columns = figures.map(displayFigure);
  const paid = result.totalPayment !== undefined;
  const axis = horizontalAxis(0, Math.max(...machines.map((m) => m.payment?.toNumber() ?? 0)));
  const rows = machines.map(
    (machine, row) =>
      html`<tr><th scope="row">${named(machine.id)}
      ${machine.excluded && html`<small>${whyExcluded(result, machine)}</small>`}</th>
      <td>${displayCount(jobsOf(machine).length)}</td>
      ${columns.map((column) => html`<td>${column[row]}</td>`)}${machine.payment && costBar(axis, machine.load, machine.payment)}</tr>`,
  );
  const rest = result.machines.length - machines.length;
  return html`<div class="scroll" tabindex="0" role="region" aria-label="Machines"><table>
    <thead><tr><th>machine</th><th>jobs</th>${figures.map(({ name }) => html`<th>${name}</th>`)}
    ${paid && costKey()}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>
  ${rest > 0 && html`<p class="note">${displayCount(rest)} more are left out. The JSON and CSV have every machine.</p>`}`;
}

/** A payment as a bar of cost and profit. */
export function costBar(axis: Axis, cost: Rational, payment: Rational): Markup {
  return html`<td class="split"><svg aria-hidden="true">
    <rect class="profit" width="${axis.at(payment.toNumber())}%" height="12"/>
    <rect class="cost" width="${axis.at(cost.toNumber())}%" height="12"/>
  </svg></td>`;
}

export function costKey(): Markup {
  const key = legend([
    ["cost", "cost"],
    ["profit", "profit"],
  ]);
  return html`<th class="split">${key}</th>`;
}
