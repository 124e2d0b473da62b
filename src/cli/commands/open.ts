import { toJson } from "../../formats/write/json.js";
import type { Terms } from "../../kinds/kind.js";
import { reachWarning, readServer } from "../../sealed/api.js";
import { captionInWords } from "../../sealed/award-text.js";
import { type Invitations, openOn } from "../../sealed/buyer.js";
import { Connection } from "../../sealed/connection.js";
import { type Caption, timeText } from "../../sealed/entries.js";
import { readCaption } from "../../sealed/shapes.js";
import { rehearse, rosterOf, type Sealing, sealingOf, termsOf } from "../../sealed/terms.js";
import { settingsInWords } from "../../sealed/terms-text.js";
import { closingTime, readPeriod } from "../../sealed/times.js";
import { counted, displayText } from "../../text/display.js";
import { displayName, joinBlocks, listWithin, wrap } from "../../text/layout.js";
import type { RoundFlags } from "../flags.js";
import { deliver, tell } from "../output.js";
import { checkInputs } from "../read-file.js";
import { Source } from "../source.js";
import { readToken } from "../token-file.js";

interface OpenFlags extends RoundFlags, Caption {
  readonly server: string;
  readonly tokenFile: string;
  readonly bidding?: string;
  readonly closes?: string;
  readonly reveal: string;
  readonly public?: boolean;
  readonly preview?: boolean;
}

const ROSTER_WIDTH = 1000;

export async function runOpen(paths: string[], flags: OpenFlags): Promise<void> {
  const { bidding, closes, reveal } = flags;
  const source = new Source(paths, flags);
  checkInputs([...paths, flags.tokenFile]);
  const closesAt = closingTime(flags, Date.now(), "--");
  const revealsEndAt = closesAt + readPeriod(reveal, "--reveal");
  const caption = source.attribute(() => readCaption(flags));
  const server = readServer(flags.server, "--server");
  const connection = new Connection(server, await readToken(flags.tokenFile));
  const round = await source.readTerms();
  const sealing = await sealingOf(round);
  const terms = source.attribute(() => termsOf(round, sealing));
  // The server does this too, but cannot name the file or the flag at fault.
  for (const warning of source.attribute(() => rehearse(terms, sealing))) {
    tell("warning", source.spellNote(warning));
  }
  if (flags.preview) {
    const times = { closesAt: timeText(closesAt), revealsEndAt: timeText(revealsEndAt) };
    const preview = { ...caption, terms, ...times };
    return deliver(flags.json ? toJson(preview) : previewText(preview, sealing));
  }
  const request = { ...caption, terms, bidding, closes, reveal, public: flags.public };
  const opened = await openOn(connection, request);
  await deliver(flags.json ? toJson(opened) : invitationText(opened));
}

function previewText(
  preview: Caption & { terms: Terms; closesAt: string; revealsEndAt: string },
  sealing: Sealing,
): string {
  const { terms, closesAt, revealsEndAt } = preview;
  const owners = rosterOf(terms, sealing).map(({ owner }) => owner);
  const lines = [
    ...captionInWords(preview),
    `${counted(terms.jobs.length, "job")}, and ${counted(owners.length, "owner")}: ${listWithin(owners, (owner) => displayName(owner), ROSTER_WIDTH)}`,
    ...settingsInWords(terms, sealing).map(
      ([label, value, gloss]) => `${label}: ${value}${gloss ? ` (${gloss})` : ""}`,
    ),
    `Bidding closes at ${closesAt}, and reveals end at ${revealsEndAt}.`,
  ];
  return joinBlocks(
    lines.flatMap((line) => wrap(displayText(line))),
    ["Nothing was opened. Run this without --preview to fix these terms."],
  );
}

function invitationText({ url, invitations }: Invitations): string {
  const warning = reachWarning(url);
  return joinBlocks(
    ["The auction is open. Watch it at", `  ${url}`],
    wrap(
      "Send each owner its own invitation, and nobody else. The server keeps only their hashes, so it cannot show them again.",
    ),
    invitations.flatMap(({ owner, url }) => [displayText(owner), `  ${url}`]),
    warning === undefined ? [] : wrap(warning),
  );
}
