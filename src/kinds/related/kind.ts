import { loadView } from "../../formats/write/load-view.js";
import type { RoundKind } from "../kind.js";
import { adviceOn } from "./advice.js";
import { describeBidAudit } from "./audit/describe.js";
import type { Audit } from "./audit/findings.js";
import { auditBids } from "./audit/search.js";
import { relatedContest } from "./contest.js";
import { allocate, clear } from "./engine/clear.js";
import type { Schedule } from "./engine/result.js";
import { parseRound, type Round } from "./engine/round.js";
import { explainBid } from "./explain.js";
import { describeMechanism, relatedMechanisms, relatedOptions } from "./mechanisms/registry.js";
import { SETTINGS } from "./settings.js";

/** Rounds of bids: one number for each machine is both its time and its cost. */
export const related: RoundKind<Round, Schedule, Audit> = {
  name: "related",
  title: "Rounds of bids",
  rounds: "one bid for each machine",
  mechanisms: relatedMechanisms.map(describeMechanism),
  settings: SETTINGS,
  options: relatedOptions,
  recognises: () => true,
  check: parseRound,
  allocate,
  clear,
  view: (result, round) => ({ ...loadView(result), advice: adviceOn(result, round) }),
  explain: explainBid,
  contest: relatedContest,
  audit: auditBids,
  describeAudit: describeBidAudit,
  loadReader: async () => (await import("./read.js")).reader,
  loadReport: async () => (await import("./report/index.js")).report,
  loadPage: async () => (await import("./page/index.js")).page,
  loadSealing: async () => (await import("./sealed.js")).sealing,
};
