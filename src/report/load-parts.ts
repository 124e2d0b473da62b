import type { Rational } from "../exact/rational.js";
import {
  figureColumns,
  type Printable,
  type PrintableMachine,
  whyExcluded,
} from "../formats/write/loads.js";
import { counted, displayCount } from "../text/display.js";
import { html, type Markup, named } from "./markup.js";
import type { ReportParts } from "./parts.js";
import { summary } from "./summary.js";
import { figureTable } from "./table.js";

const UNFOLDED_ROWS = 40;
const LEADING_ROWS = 10;
const MOST_ROWS = 1000;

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

/** Each machine's figures, with its payment drawn as cost plus profit. */
function machineTable(result: Printable): Markup {
  const machines = result.machines.slice(0, MOST_ROWS);
  const names = machines.map(
    (machine) =>
      html`${named(machine.id)} ${machine.excluded && html`<small>${whyExcluded(result, machine)}</small>`}`,
  );
  const paid = machines.flatMap(({ load, payment }) => (payment ? { cost: load, payment } : []));
  const rest = result.machines.length - machines.length;
  return html`${figureTable("machine", names, figureColumns({ ...result, machines }), paid)}
  ${rest > 0 && html`<p class="note">${displayCount(rest)} more are left out. The JSON and CSV have every machine.</p>`}`;
}
