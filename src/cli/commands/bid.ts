import { quote, TruebidError } from "../../errors.js";
import { readReports } from "../../files/read-reports.js";
import { type InputFile, placed } from "../../formats/read/input.js";
import { toJson } from "../../formats/write/json.js";
import { toTable } from "../../formats/write/table.js";
import type { Report } from "../../kinds/kind.js";
import { kindOf } from "../../kinds/registry.js";
import { readInvitation, type Status } from "../../sealed/api.js";
import {
  captionInWords,
  explainAward,
  fingerprintInWords,
  jobListsOf,
  remarksOn,
  whatWasChecked,
} from "../../sealed/award-text.js";
import { BidRun } from "../../sealed/bid.js";
import { isBackup, keepPrefix } from "../../sealed/bid-records.js";
import type { Bidder } from "../../sealed/bidder.js";
import { parsed } from "../../sealed/connection.js";
import { type AuctionPhase, wasCancelled } from "../../sealed/ledger.js";
import { Breach, type VerifiedAuction } from "../../sealed/transcript.js";
import { displayText } from "../../text/display.js";
import { joinBlocks, wrap } from "../../text/layout.js";
import { EXIT } from "../exit-codes.js";
import type { RoundFlags } from "../flags.js";
import { KeepFolder } from "../keep-folder.js";
import { deliver, tableWidth, tell } from "../output.js";
import { readFile } from "../read-file.js";

interface BidFlags extends RoundFlags {
  readonly keep: string;
  readonly wait: boolean;
  readonly entrust?: boolean;
}

const SHOWN_PRICES = 5;

/** A backup may stand in the place of the invitation, which it holds, or in that of the prices. */
export async function runBid(
  first: string,
  path: string | undefined,
  flags: BidFlags,
): Promise<void> {
  // What might be a link is never tried as a file, since a refusal would quote its secret.
  const named = /\.json$/i.test(first) ? [first, path] : [path];
  const files = await Promise.all(
    named.flatMap((name) => (name === undefined ? [] : readFile(name))),
  );
  const contents = files.map(({ bytes }) => parsed(new TextDecoder().decode(bytes)));
  const backup = contents.find(isBackup);
  const table = files.find((_, at) => contents[at] !== backup || backup === undefined);
  const invitation = named.length > 1 && backup ? backup.invitation : first;
  const keep = new KeepFolder(flags.keep, keepPrefix(readInvitation(invitation)));
  try {
    const run = await BidRun.start(invitation, keep, { ...flags, onMessage: tell });
    const { bidder } = run;
    if (backup) {
      await bidder.records.restore(backup, bidder.auction.ledger).catch((error) => {
        throw placed(error, files[contents.indexOf(backup)].name);
      });
    }
    const receipt = await run.seal(await pricesFor(run, table, flags));
    if (receipt) {
      const kept = keep.pathOf(`receipt-${bidder.records.bids().length}`);
      tell("note", `Sealed, as entry ${receipt.index} of the log. The receipt is in ${kept}`);
      showSealed(bidder);
    }
    const phase = await run.carryOn();
    if (phase === "ended") await deliverAward(run, keep, flags);
    else await deliver(flags.json ? toJson(run.standing(phase)) : nextStep(bidder, phase));
  } catch (error) {
    if (!(error instanceof Breach)) throw error;
    tell("error", error.message);
    process.exitCode = EXIT.found;
  }
}

/** Undefined to carry on with what was sealed. */
async function pricesFor(
  { bidder, status }: BidRun,
  table: InputFile | undefined,
  flags: BidFlags,
): Promise<Report[] | undefined> {
  if (bidder.records.bids().length === 0) {
    if (status.cancelled) throw wasCancelled();
    const elsewhere = sealedElsewhere(status);
    if (elsewhere || !table) {
      const remedy =
        elsewhere ?? "Give a table of prices, a backup, or the folder that you used before.";
      const problem = `${flags.keep} holds no bid for this invitation. ${remedy}`;
      throw new TruebidError("invalid-option", problem);
    }
  }
  if (table === undefined) return undefined;
  const { terms, currency } = bidder.auction.ledger.open;
  const { reports, warnings } = await readReports(table, terms, bidder.self, flags, currency);
  for (const warning of warnings) tell("warning", warning);
  try {
    bidder.check(reports);
  } catch (error) {
    throw placed(error, table.name);
  }
  return reports;
}

/** What to tell an owner who has sealed, and comes back after the close with another folder. */
function sealedElsewhere({ phase, owners, revealsEndAt }: Status): string | undefined {
  const state = owners[0]?.state;
  if (phase === "bidding" || state === "invited" || state === "joined") return undefined;
  return phase === "revealing" && state === "sealed"
    ? `Bidding has closed, but your seal is waiting. Run this by ${revealsEndAt} with the --keep folder that made it, or with its backup, or your bid will not count.`
    : "Bidding has closed, and you sealed from another folder. Give that as --keep to see the award.";
}

/** Only on a terminal: standard error that goes elsewhere may be a log. */
function showSealed({ auction, records, self }: Bidder): void {
  if (!process.stderr.isTTY) return;
  const { reportName, reportMeaning } = auction.sealing;
  const prices = records.bids().at(-1)?.prices ?? [];
  const shown = prices
    .slice(0, SHOWN_PRICES)
    .map((price, at) => `${quote(self.machines[at])} ${price ?? "no price"}`);
  const more = prices.length > shown.length ? `, and ${prices.length - shown.length} more` : "";
  tell("note", `The seal holds ${shown.join(", ")}${more}. A ${reportName} is ${reportMeaning}.`);
}

function nextStep({ auction, records }: Bidder, phase: AuctionPhase): string {
  const { open } = auction.ledger;
  const next =
    phase !== "bidding"
      ? "The award is not made yet. Run this again later to see it."
      : records.bids().at(-1)?.entrusted
        ? `The server will reveal your prices at ${open.closesAt}. Run this again after that to see the award.`
        : `Run this again between ${open.closesAt} and ${open.revealsEndAt} to reveal, or your bid will not count.`;
  return prose([...captionInWords(open), next]);
}

async function deliverAward(run: BidRun, keep: KeepFolder, { json }: BidFlags): Promise<void> {
  const { auction, records, self } = run.bidder;
  const transcript = await auction.transcript();
  // Kept before it is checked: one that fails is the evidence.
  const kept = keep.addText("transcript", transcript);
  const verified = await run.verify(transcript);
  tell("note", `The transcript is in ${kept}`);
  const lists = keepLists(verified, self.owner, keep);
  if (json) return deliver(toJson({ ...run.standing("ended", verified), lists }));
  const { ledger, clearing } = verified;
  const view = clearing.result && kindOf(clearing.round).view(clearing.result, clearing.round);
  const words = prose([
    ...captionInWords(ledger.open),
    ...remarksOn(verified),
    ...explainAward(verified, self.owner),
    whatWasChecked(verified, records.receipts().length),
    fingerprintInWords(verified),
  ]);
  await deliver(view ? `${toTable({ ...view, lead: [] }, tableWidth())}\n${words}` : words);
}

/** Returns their paths. */
function keepLists(auction: VerifiedAuction, owner: string, keep: KeepFolder): string[] {
  const { lists, warnings } = jobListsOf(auction, owner);
  for (const warning of warnings) tell("warning", warning);
  const paths = lists.map(({ fileName, text }) => keep.addText(`jobs/${fileName}`, text, ""));
  if (paths.length > 0) tell("note", `The lists of your jobs are in ${keep.pathOf("jobs", "")}`);
  return paths;
}

function prose(paragraphs: readonly string[]): string {
  return joinBlocks(...paragraphs.map((paragraph) => wrap(displayText(paragraph))));
}
