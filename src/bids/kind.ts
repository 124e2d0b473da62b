import type { Rational } from "../exact/rational.js";
import { loadView } from "../formats/write/load-view.js";
import type { Comparables, RoundKind, Run, Runnable } from "../kinds/kind.js";
import { MECHANISM, type Setting } from "../model/options.js";
import type { RunOptions } from "../model/result.js";
import { timesCost } from "../text/display.js";
import { describeBidAudit } from "./audit/describe.js";
import type { Audit } from "./audit/findings.js";
import { auditBids } from "./audit/search.js";
import { Auction } from "./engine/auction.js";
import { allocate, clear, resultOf, scheduleOf } from "./engine/clear.js";
import type { Result, Schedule } from "./engine/result.js";
import { type ParsedRound, parseRound, type Round } from "./engine/round.js";
import { describeShortfall, isFarFromBound, SHORTFALL } from "./engine/shortfall.js";
import { explainBid } from "./explain.js";
import {
  describeMechanism,
  relatedMechanisms,
  relatedOptions,
  serves,
} from "./mechanisms/registry.js";
import { LATEST_EDITION } from "./model/edition.js";
import type { Mechanism } from "./model/mechanism.js";
import { objectiveName } from "./model/objective.js";

/** Those of every round of bids, whatever its mechanism. */
const SETTINGS: readonly Setting[] = [
  { name: "objective", value: "name", help: "makespan (default), cover, or a norm: l2, l3, ..." },
  MECHANISM,
  {
    name: "reserve",
    value: "bid",
    help: "the highest bid that takes part; it caps payments. In a tender, the price elsewhere of an hour at the base speed",
  },
  {
    name: "winners",
    value: "count",
    help: "only this many of the lowest bids take part; the next acts as the reserve",
  },
  {
    name: "edition",
    value: "number",
    help: `the tuning of the mechanisms: 1 to ${LATEST_EDITION} (default)`,
    unrecorded: 1,
  },
];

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
  comparables: relatedContest,
  audit: auditBids,
  describeAudit: describeBidAudit,
  loadReader: async () => (await import("./read.js")).reader,
  loadReport: async () => (await import("./report/index.js")).report,
  loadPage: async () => (await import("./page/index.js")).page,
  loadSealing: async () => (await import("./sealed.js")).sealing,
};

function relatedContest(round: Round): Comparables {
  const parsed = parseRound(round);
  const { objective } = new Auction(parsed.objective ? { ...parsed, mechanism: "auto" } : parsed);
  // With no bid at or below the reserve, this throws before it prepares anything.
  if (parsed.bids.every((bid) => parsed.reserve?.lt(bid))) new Auction(parsed).run();
  const runnables = relatedMechanisms
    .filter((mechanism) => serves(mechanism, objective))
    .map((mechanism) => relatedEntrant({ ...parsed, objective }, mechanism));
  return { objective: objectiveName(objective), runnables };
}

function relatedEntrant(round: ParsedRound, mechanism: Mechanism): Runnable {
  const run = (): Run => {
    const auction = new Auction({ ...round, mechanism });
    const outcome = auction.run();
    const totalPayment = (options: RunOptions): Rational => {
      auction.requirePayable();
      return resultOf(auction, outcome, options).totalPayment;
    };
    return { schedule: scheduleOf(auction, outcome), totalPayment };
  };
  return { name: mechanism.name, truthful: mechanism.truthfulness !== "none", run };
}

/** From this multiple of cost, the table points to the reserve and to `winners`. */
const COSTLY = 2n;

/** What the table tells a buyer who could do better. */
function adviceOn(result: Schedule | Result, round: Round): string[] {
  return [...onQuality(result, round), ...onPayments(result)];
}

/** From edition 2, the result's notes already hold this. */
function onQuality(result: Schedule, round: Round): string[] {
  if (result.options.edition) return result.notes.filter((note) => note.startsWith(SHORTFALL));
  return isFarFromBound(result) ? describeShortfall(new Auction(parseRound(round)), result) : [];
}

function onPayments(result: Schedule | Result): string[] {
  const { totalCost, options, machines } = result;
  const capped = options.reserve || machines.some(({ excluded }) => excluded);
  if (!("totalPayment" in result) || capped || totalCost.isZero()) return [];
  if (result.totalPayment.lt(totalCost.mul(COSTLY))) return [];
  const orWinners =
    " Or announce that the highest bid is left out and acts as the reserve, with " +
    `--winners ${machines.length - 1}.`;
  return [
    `Payments are ${timesCost(result.totalPayment, totalCost)} times cost because there is no reserve: ` +
      "each unit of work earns the highest bid at which its machine would have kept it. " +
      "Announce the highest bid that you accept, with --reserve, to pay less." +
      (machines.length > 1 ? orWinners : ""),
  ];
}
