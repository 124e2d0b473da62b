import type { Rational } from "../exact/rational.js";
import type { Printable, PrintableMachine } from "../formats/write/loads.js";
import { counted } from "../text/display.js";
import { machineTable } from "./machine-table.js";
import { html, type Markup } from "./markup.js";
import type { ReportParts } from "./parts.js";
import { summary } from "./summary.js";

const UNFOLDED_ROWS = 40;
const LEADING_ROWS = 10;

/** For a result in which every machine has one load and one payment. */
export function loadParts(
  result: Printable,
  jobCount: number,
): Pick<ReportParts, "title" | "summary" | "payments"> {
  return {
    title: `${counted(jobCount, "job")} on ${counted(result.machines.length, "machine")}`,
    summary: () => summary(result),
    payments: (folded) =>
      folded && result.machines.length > UNFOLDED_ROWS ? foldedTable(result) : machineTable(result),
  };
}

function foldedTable(result: Printable): Markup {
  const amount = ({ payment, load }: PrintableMachine): Rational => payment ?? load;
  const leading = result.machines
    .toSorted((a, b) => amount(b).compare(amount(a)))
    .slice(0, LEADING_ROWS);
  const which = result.totalPayment ? "best paid" : "most loaded";
  return html`${machineTable({ ...result, machines: leading })}
    <details><summary>Those are the ${LEADING_ROWS} ${which}. Show all ${counted(result.machines.length, "machine")}</summary>${machineTable(result)}</details>`;
}
