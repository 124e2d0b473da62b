/** The commands that make one request of a server. */

import { toJson } from "../../formats/write/json.js";
import { linkText, readLink, readServer } from "../../sealed/api.js";
import {
  cancelAuction,
  describeListing,
  listAuctions,
  replaceInvitation,
} from "../../sealed/buyer.js";
import { Connection } from "../../sealed/connection.js";
import { RemoteAuction } from "../../sealed/remote-auction.js";
import { displayText } from "../../text/display.js";
import { joinBlocks, wrap } from "../../text/layout.js";
import { deliver, tell } from "../output.js";
import { readToken } from "../token-file.js";
import { checkOutputs } from "../write-whole.js";

interface RequestFlags {
  readonly tokenFile?: string;
  readonly output?: string;
  readonly json?: boolean;
}

async function auctionAt(link: string, { tokenFile }: RequestFlags): Promise<RemoteAuction> {
  const { server, id, secret } = readLink(link);
  const token = tokenFile === undefined ? secret : await readToken(tokenFile);
  return RemoteAuction.at(new Connection(server, token), id);
}

export async function runTranscript(link: string, flags: RequestFlags): Promise<void> {
  const { tokenFile, output } = flags;
  checkOutputs([output], tokenFile === undefined ? [] : [tokenFile]);
  const transcript = await (await auctionAt(link, flags)).transcript();
  // It shows true costs, so a new file is for this user alone.
  process.umask(0o077);
  await deliver(transcript, output);
}

export async function runCancel(link: string, flags: RequestFlags): Promise<void> {
  const { connection, ledger } = await auctionAt(link, flags);
  const receipt = await cancelAuction(connection, ledger);
  await deliver(
    flags.json
      ? toJson(receipt)
      : `Cancelled, as entry ${receipt.index} of the log. No seal is opened.\n`,
  );
}

export async function runInvite(link: string, owner: string, flags: RequestFlags): Promise<void> {
  const { connection, ledger } = await auctionAt(link, flags);
  const url = await replaceInvitation(connection, ledger.id, owner);
  await deliver(flags.json ? toJson({ owner, url }) : `${url}\n`);
  tell("note", "Send this to its owner alone. The old invitation no longer works.");
}

export async function runAuctions(
  flags: RequestFlags & { readonly server: string; readonly tokenFile: string },
): Promise<void> {
  const server = readServer(flags.server, "--server");
  const listed = await listAuctions(new Connection(server, await readToken(flags.tokenFile)));
  const auctions = listed.map((each) => ({ ...each, url: linkText({ server, id: each.id }) }));
  const blocks = auctions.map((auction) => {
    const { title, about } = describeListing(auction);
    return [title, ...wrap(about, "  "), `  ${auction.url}`].map(displayText);
  });
  const text = blocks.length > 0 ? joinBlocks(...blocks) : "This server has no auctions yet.\n";
  await deliver(flags.json ? toJson({ auctions }) : text);
}
