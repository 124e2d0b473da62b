import { quote, TruebidError } from "../../errors.js";
import { toJson } from "../../formats/write/json.js";
import { reachWarning, webAddress } from "../../sealed/api.js";
import { Connection } from "../../sealed/connection.js";
import { type Invitations, openAuction } from "../../sealed/remote-auction.js";
import { readPeriod, rehearse, sealingOf, termsOf } from "../../sealed/terms.js";
import { displayText } from "../../text/display.js";
import { joinBlocks, wrap } from "../../text/layout.js";
import type { RoundFlags } from "../flags.js";
import { deliver } from "../output.js";
import { checkInputs } from "../read-file.js";
import { Source } from "../source.js";
import { readToken } from "../token-file.js";

interface OpenFlags extends RoundFlags {
  readonly server: string;
  readonly tokenFile: string;
  readonly bidding: string;
  readonly reveal: string;
  readonly public?: boolean;
}

export async function runOpen(paths: string[], flags: OpenFlags): Promise<void> {
  const { bidding, reveal } = flags;
  const source = new Source(paths, flags);
  checkInputs([...paths, flags.tokenFile]);
  readPeriod(bidding, "--bidding");
  readPeriod(reveal, "--reveal");
  const connection = new Connection(serverAddress(flags.server), await readToken(flags.tokenFile));
  const round = await source.readTerms();
  const sealing = await sealingOf(round);
  const terms = source.attribute(() => termsOf(round, sealing));
  // The server does this too, but cannot name the file or the flag at fault.
  source.attribute(() => rehearse(terms, sealing));
  const opened = await openAuction(connection, { terms, bidding, reveal, public: flags.public });
  await deliver(flags.json ? toJson(opened) : invitationText(opened));
}

function serverAddress(text: string): string {
  const url = webAddress(text);
  if (url !== undefined) return url.origin + url.pathname.replace(/\/?$/, "/");
  const problem = `--server: ${quote(text)} is not a web address. Give one such as http://127.0.0.1:7825.`;
  throw new TruebidError("invalid-option", problem);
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
