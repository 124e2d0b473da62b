import type { Printable } from "../formats/write/loads.js";
import { counted } from "../text/display.js";
import { machineTable } from "./machine-table.js";
import type { ReportParts } from "./parts.js";
import { summary } from "./summary.js";

/** For a result in which every machine has one load and one payment. */
export function loadParts(
  result: Printable,
  jobCount: number,
): Pick<ReportParts, "title" | "summary" | "payments"> {
  return {
    title: `${counted(jobCount, "job")} on ${counted(result.machines.length, "machine")}`,
    summary: () => summary(result),
    payments: () => machineTable(result),
  };
}
