import { loadView } from "../formats/write/load-view.js";
import type { Comparables, RoundKind, Runnable } from "../kinds/kind.js";
import { MECHANISM, SEED } from "../model/options.js";
import { describeTwoValueAudit } from "./audit/describe.js";
import type { TwoValueAudit } from "./audit/findings.js";
import { auditRequested } from "./audit/search.js";
import { allocateTwoValue, clearTwoValue } from "./clear.js";
import { explainTwoValue } from "./explain.js";
import { twoValueMechanisms } from "./registry.js";
import type { TwoValueSchedule } from "./result.js";
import { isTwoValueRound, parseTwoValueRound, type TwoValueRound } from "./round.js";

/** Each job has a low and a high time, and each owner reports which jobs are low. */
export const twoValue: RoundKind<TwoValueRound, TwoValueSchedule, TwoValueAudit> = {
  name: "two-value",
  title: "Two-value rounds",
  rounds: "two-value",
  mechanisms: twoValueMechanisms,
  settings: [MECHANISM],
  options: [SEED],
  recognises: isTwoValueRound,
  check: parseTwoValueRound,
  allocate: allocateTwoValue,
  clear: clearTwoValue,
  view: loadView,
  explain: explainTwoValue,
  comparables,
  audit: auditRequested,
  describeAudit: describeTwoValueAudit,
  loadReader: async () => (await import("./read/tables.js")).reader,
  loadReport: async () => (await import("./report.js")).report,
  loadPage: async () => (await import("./page/index.js")).page,
};

function comparables(round: TwoValueRound): Comparables {
  parseTwoValueRound(round);
  const runnables = twoValueMechanisms.map(({ name, truthful }): Runnable => {
    const entered = { ...round, mechanism: name };
    return {
      name,
      truthful,
      run: () => ({
        schedule: allocateTwoValue(entered),
        totalPayment: (options) => clearTwoValue(entered, options).totalPayment,
      }),
    };
  });
  return { objective: "makespan", runnables };
}
