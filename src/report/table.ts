/** A table of figures, with a name at the head of each row. */

import type { Rational } from "../exact/rational.js";
import type { Column } from "../text/layout.js";
import { type Content, html, type Markup } from "./markup.js";
import { horizontalAxis, legend } from "./plot.js";

/** With more columns of figures, a phone shows the table as a list. */
const FEW_COLUMNS = 4;

interface Paid {
  readonly cost: Rational;
  readonly payment: Rational;
}

/** With `paid`, each row ends in its payment, drawn as cost plus profit. */
export function figureTable(
  title: string,
  names: readonly Content[],
  columns: readonly Column[],
  paid: readonly Paid[] = [],
): Markup {
  const many = columns.length > FEW_COLUMNS;
  const axis = horizontalAxis(0, Math.max(...paid.map(({ payment }) => payment.toNumber())));
  const bar = ({ cost, payment }: Paid): Markup => html`<td class="split"><svg aria-hidden="true">
    <rect class="profit" width="${axis.at(payment.toNumber())}%" height="12"/>
    <rect class="cost" width="${axis.at(cost.toNumber())}%" height="12"/>
  </svg></td>`;
  const cell = ({ title, align, cells }: Column, row: number): Markup =>
    html`<td${many && html` data-title="${title}"`}${align === "left" && html` class="words"`}>${
      align === "left" ? html`<bdi>${cells[row]}</bdi>` : cells[row]
    }</td>`;
  const rows = names.map(
    (name, row) =>
      html`<tr><th scope="row">${name}</th>${columns.map((column) => cell(column, row))}${paid[row] && bar(paid[row])}</tr>`,
  );
  const key = legend([
    ["cost", "cost"],
    ["profit", "profit"],
  ]);
  return html`<div class="scroll" tabindex="0" role="region" aria-label="By ${title}"><table class="${many && "many"}">
    <thead><tr><th>${title}</th>${columns.map((column) => html`<th>${column.title}</th>`)}
    ${paid.length > 0 && html`<th class="split">${key}</th>`}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>`;
}
