import type { Comparables, RoundKind, Run, Runnable } from "../kinds/kind.js";
import { readDuration } from "../model/duration.js";
import { MECHANISM } from "../model/options.js";
import { describeTenderAudit } from "./audit/describe.js";
import { auditTender, type TenderAudit } from "./audit/search.js";
import { allocateTender, clearTender, resultOf, run, scheduleOf } from "./clear.js";
import { explainTender } from "./explain.js";
import { tenderMechanisms } from "./mechanisms/registry.js";
import type { TenderSchedule } from "./result.js";
import { isTender, LATEST_TENDER_EDITION, parseTender, readMargin, type Tender } from "./round.js";
import { tenderView } from "./view.js";

/** Public speeds, private hourly prices, fleets, and a deadline. */
export const tender: RoundKind<Tender, TenderSchedule, TenderAudit> = {
  name: "tender",
  title: "Tenders",
  rounds: "tenders: speeds, hourly prices and a deadline",
  mechanisms: tenderMechanisms,
  settings: [
    MECHANISM,
    {
      name: "reserve",
      value: "price",
      help: "in a tender, what an hour at the base speed costs elsewhere",
    },
    {
      name: "deadline",
      value: "time",
      help: "makes it a tender: the least cost by then, as in 4h",
      read: (value) => readDuration(value, ["deadline"]),
    },
    {
      name: "baseSpeed",
      value: "speed",
      help: "tender: the speed at which sizes are seconds (default 1)",
    },
    {
      name: "baseMachine",
      value: "id",
      help: "tender: the machine on which the jobs were timed",
    },
    {
      name: "margin",
      value: "share",
      help: "tender: how much longer than planned jobs may run, as in 20%",
      read: readMargin,
    },
    {
      name: "edition",
      value: "number",
      help: `the set of schedules that is searched: 1 to ${LATEST_TENDER_EDITION} (default)`,
      unrecorded: 1,
    },
  ],
  options: [],
  recognises: isTender,
  check: parseTender,
  allocate: allocateTender,
  clear: clearTender,
  view: tenderView,
  explain: explainTender,
  comparables,
  audit: auditTender,
  describeAudit: describeTenderAudit,
  loadReader: async () => (await import("./read.js")).reader,
  loadReport: async () => (await import("./report.js")).report,
  loadPage: async () => (await import("./page/index.js")).page,
  loadSealing: async () => (await import("./sealed.js")).sealing,
};

function comparables(round: Tender): Comparables {
  parseTender(round);
  const runnables = tenderMechanisms.map(
    ({ name, truthful }): Runnable => ({
      name,
      truthful,
      run(): Run {
        const outcome = run({ ...round, mechanism: name });
        return {
          schedule: scheduleOf(outcome),
          totalPayment: (options) => resultOf(outcome, options).totalPayment,
        };
      },
    }),
  );
  return { objective: "cost", runnables };
}
