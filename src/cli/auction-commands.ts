/** The commands of auctions with sealed bids, and their flags. */

import type { Command } from "commander";
import { SETTINGS } from "../kinds/registry.js";
import { examples } from "./examples.js";
import { addReadFlags, addSettings, except, only } from "./flags.js";

const EXAMPLES = {
  serve: examples(
    "truebid serve --data auctions",
    "truebid serve --data auctions --host 0.0.0.0 --port 8080",
  ),
  open: examples(
    "truebid open jobs.csv offers.csv --deadline 4h --reserve 2 --bidding 2h --reveal 30m \\",
    "  --server http://127.0.0.1:7825 --token-file auctions/operator-token",
  ),
  bid: examples(
    "truebid bid INVITATION prices.csv --keep my-bids",
    "truebid bid INVITATION prices.csv --keep my-bids --no-wait    seal, and come back later",
    "truebid bid INVITATION --keep my-bids                         carry on",
    "truebid bid backup.json --keep my-bids                        carry on from the page",
  ),
  auctions: examples("truebid auctions --token-file auctions/operator-token"),
  cancel: examples("truebid cancel ADDRESS --token-file auctions/operator-token"),
  invite: examples("truebid invite ADDRESS north --token-file auctions/operator-token"),
  transcript: examples(
    "truebid transcript INVITATION -o transcript.json",
    "truebid transcript ADDRESS --token-file auctions/operator-token -o transcript.json",
  ),
} as const;

const PORT = "7825";
const TOKEN_FILE = ["--token-file <file>", "the operator's token: DIR/operator-token"] as const;
const SERVER = ["--server <url>", "the address that `truebid serve` printed"] as const;

/** Built as a file of its own, as is `serve`, so that other commands need not read it. */
const sealed = (): Promise<typeof import("./commands/sealed.js")> => import("./commands/sealed.js");

export function addAuctionCommands(program: Command): void {
  for (const add of [addServe, addOpen, addBid, addTranscript, addAuctions, addCancel, addInvite])
    add(program);
}

function addCommand(program: Command, name: keyof typeof EXAMPLES, summary: string): Command {
  return program.command(name).description(summary).addHelpText("after", EXAMPLES[name]);
}

function addServe(program: Command): void {
  addCommand(program, "serve", "run a server for auctions with sealed bids")
    .requiredOption("--data <dir>", "the folder for its database and the operator's token")
    .option("--host <host>", "the address to listen on", "127.0.0.1")
    .option("--port <number>", "the port, or 0 for any that is free", PORT)
    .action(async (flags) => (await import("./commands/serve.js")).runServe(flags));
}

function addOpen(program: Command): void {
  const command = addCommand(program, "open", "open an auction, and print its invitations")
    .argument("<files...>", "as for clear; prices and bids are neither needed nor sent")
    .optionsGroup("The auction:")
    .requiredOption(...SERVER)
    .requiredOption(...TOKEN_FILE)
    .option("--title <text>", "what the auction is for")
    .option("--currency <code>", "of every price and payment, as in EUR")
    .option("--bidding <time>", "how long owners have to seal, as in 2h")
    .option("--closes <date>", 'or until when, as in "2030-01-31 17:00 Europe/Paris"')
    .requiredOption("--reveal <time>", "how long they then have to reveal, as in 30m")
    .option("--public", "let anyone with its address watch, and see every price at the end")
    .option("--preview", "show the terms and any warnings, and open nothing")
    .option("--json", "print JSON");
  addSettings(command, SETTINGS, {
    mechanism: "a truthful one that is not randomised (default: auto)",
    seed: null,
  });
  addReadFlags(command, except("lowColumn", "highColumn")).action(async (files, flags) =>
    (await sealed()).runOpen(files, flags),
  );
}

function addBid(program: Command): void {
  const command = addCommand(program, "bid", "seal prices, reveal them, and verify the award")
    .argument("<invitation>", "the link that the buyer sent, or a backup that the page saved")
    .argument("[prices]", "a table of machine,price or machine,bid; not needed to carry on")
    .requiredOption("--keep <dir>", "the folder for your key, prices, receipts and lists of jobs")
    .option("--no-wait", "do what can be done now, and exit")
    .option(
      "--entrust",
      "give the server your prices now, to reveal for you; this trusts its operator",
    )
    .option("--json", "print JSON, with every number exact");
  const columns = ["priceColumn", "bidColumn", "speedColumn", "machineIdColumn"] as const;
  addReadFlags(
    command,
    only(...columns, "pricePer", "skipUnoffered", "decimal", "machinesSheet", "encoding"),
  ).action(async (invitation, prices, flags) => (await sealed()).runBid(invitation, prices, flags));
}

function addTranscript(program: Command): void {
  addCommand(program, "transcript", "fetch the record of an auction that has ended")
    .argument("<link>", "an invitation, or the auction's address")
    .option("--token-file <file>", "the operator's token, for a private auction's address")
    .option("-o, --output <file>", "write to a file instead of standard output")
    .action(async (link, flags) => (await sealed()).runTranscript(link, flags));
}

function addAuctions(program: Command): void {
  addCommand(program, "auctions", "list a server's auctions")
    .option(...SERVER, `http://127.0.0.1:${PORT}`)
    .requiredOption(...TOKEN_FILE)
    .option("--json", "print JSON")
    .action(async (flags) => (await sealed()).runAuctions(flags));
}

function addCancel(program: Command): void {
  addCommand(program, "cancel", "end an auction before its close, with no award")
    .argument("<link>", "the auction's address")
    .requiredOption(...TOKEN_FILE)
    .option("--json", "print the signed entry")
    .action(async (link, flags) => (await sealed()).runCancel(link, flags));
}

function addInvite(program: Command): void {
  addCommand(program, "invite", "replace an invitation that has not been used")
    .argument("<link>", "the auction's address")
    .argument("<owner>", "a name on its roster")
    .requiredOption(...TOKEN_FILE)
    .option("--json", "print JSON")
    .action(async (link, owner, flags) => (await sealed()).runInvite(link, owner, flags));
}
