import {
  figuresOf,
  jobsOf,
  type Printable,
  type PrintableMachine,
} from "../formats/write/loads.js";
import { displayColumn, displayCount } from "../text/display.js";
import { html, type Markup, named } from "./markup.js";
import { horizontalAxis, legend } from "./plot.js";

const MOST_ROWS = 1000;

/** Each machine's figures, with its payment drawn as cost plus profit. */
export function machineTable(result: Printable): Markup {
  const machines = result.machines.slice(0, MOST_ROWS);
  const figures = figuresOf({ ...result, machines });
  const columns = figures.map(({ values, rounding }) => displayColumn(values, rounding));
  const paid = result.totalPayment !== undefined;
  const axis = horizontalAxis(0, Math.max(...machines.map((m) => m.payment?.toNumber() ?? 0)));
  const split = ({ load, payment = load }: PrintableMachine): Markup =>
    html`<td class="split"><svg aria-hidden="true">
      <rect class="profit" width="${axis.at(payment.toNumber())}%" height="12"/>
      <rect class="cost" width="${axis.at(load.toNumber())}%" height="12"/>
    </svg></td>`;
  const rows = machines.map(
    (machine, row) =>
      html`<tr><th scope="row">${named(machine.id)}
      ${machine.excluded && html`<small>above the reserve</small>`}</th>
      <td>${displayCount(jobsOf(machine).length)}</td>
      ${columns.map((column) => html`<td>${column[row]}</td>`)}${paid && split(machine)}</tr>`,
  );
  const key = legend([
    ["cost", "cost"],
    ["profit", "profit"],
  ]);
  const rest = result.machines.length - machines.length;
  return html`<div class="scroll" tabindex="0" role="region" aria-label="Machines"><table>
    <thead><tr><th>machine</th><th>jobs</th>${figures.map(({ name }) => html`<th>${name}</th>`)}
    ${paid && html`<th class="split">${key}</th>`}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>
  ${rest > 0 && html`<p class="note">${displayCount(rest)} more are left out. The JSON and CSV have every machine.</p>`}`;
}
