/** The commands and their flags. Each command's code is loaded only when it runs. */

import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { READ_FLAGS } from "../formats/read/flags.js";
import { SETTINGS } from "../kinds/registry.js";
import type { Setting } from "../model/options.js";
import { displayText } from "../text/display.js";
import { EXAMPLES } from "./examples.js";
import { flagFor } from "./flags.js";

const DECIMALS = [
  "--decimals <places>",
  "plain decimals, with payments rounded up to this many places",
] as const;
const ROUND_FILES =
  "JOBS... MACHINES (tables, timing files or a folder), or ROUND.json, or a workbook; - is standard input";

/** Built as a file of its own, as is `serve`, so that other commands need not read it. */
const sealed = (): Promise<typeof import("./commands/sealed.js")> => import("./commands/sealed.js");

export function buildProgram(): Command {
  const program = new Command("truebid")
    .description("Assign jobs to other people's machines, and pay so that lying never pays.")
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show the flags of a command")
    .addHelpText("after", EXAMPLES.truebid)
    .configureOutput({ outputError: (message, write) => write(oneLine(message)) })
    .exitOverride();
  for (const add of [
    addClear,
    addPlan,
    addAudit,
    addVerify,
    addCompare,
    addMechanisms,
    addExplore,
    addServe,
    addOpen,
    addBid,
    addTranscript,
  ]) {
    add(program);
  }
  return program;
}

/** Commander puts its suggestion on a line of its own. */
function oneLine(message: string): string {
  const suggested = /\n\((Did you mean .*)\)\n$/.exec(message);
  const problem = message.slice(0, suggested?.index).trimEnd().replace(/\.$/, "");
  return `${displayText(problem)}. ${suggested?.[1] ?? "See --help."}\n`;
}

function addCommand(program: Command, name: keyof typeof EXAMPLES, summary: string): Command {
  return program.command(name).description(summary).addHelpText("after", EXAMPLES[name]);
}

function addClear(program: Command): void {
  const command = addCommand(program, "clear", "assign the jobs and work out the payments");
  addSettings(command.argument("<files...>", ROUND_FILES), SETTINGS).option(
    "--no-payments",
    "the schedule alone; allows untruthful baselines",
  );
  addOutput(command)
    .addOption(new Option("--csv", "print CSV, one row for each machine").conflicts("json"))
    .addOption(new Option("--by-job", "print CSV, one row for each job").conflicts("json"))
    .option(...DECIMALS)
    .option("--html <file>", "also write a report with charts")
    .option("--split <folder>", "also write a list of job ids for each working machine")
    .option("--curves <file>", "also write every work curve as CSV")
    .option("--explain <machine>", "also say why a machine or owner got its work and payment");
  addReadFlags(command).action(async (files, flags) =>
    (await import("./commands/clear.js")).runClear(files, flags),
  );
}

function addPlan(program: Command): void {
  const command = addCommand(program, "plan", "a tender's cost and payment against the deadline");
  const settings = SETTINGS.filter(({ name }) =>
    ["deadline", "reserve", "baseSpeed"].includes(name),
  );
  addSettings(
    command.argument("<files...>", "JOBS OFFERS, with estimated prices; or as for clear"),
    settings,
  );
  addOutput(command)
    .addOption(new Option("--csv", "print CSV, one row for each deadline").conflicts("json"))
    .option(...DECIMALS)
    .option("--html <file>", "also write a page with a chart");
  addReadFlags(command).action(async (files, flags) =>
    (await import("./commands/plan.js")).runPlan(files, flags),
  );
}

function addAudit(program: Command): void {
  const command = addCommand(program, "audit", "look for a lie that pays; exit 1 if there is one");
  const rule = new Option(
    "--rule <file>",
    "audit the allocation function that this module exports",
  );
  addSettings(command.argument("<files...>", ROUND_FILES), SETTINGS)
    .optionsGroup("The search:")
    .addOption(rule.conflicts("mechanism"))
    .option("--machine <id>", "audit only this machine or owner; may be repeated", collect)
    .option("--budget <count>", "about how many false bids to try in all");
  addReadFlags(addOutput(command)).action(async (files, flags) =>
    (await import("./commands/audit.js")).runAudit(files, flags),
  );
}

function addVerify(program: Command): void {
  const command = addCommand(
    program,
    "verify",
    "recompute a result or an auction; exit 1 if it differs",
  );
  command.argument(
    "<files...>",
    "the round's files, as for clear, and then RESULT.json; or TRANSCRIPT.json alone",
  );
  addSettings(command, SETTINGS)
    .optionsGroup("A transcript:")
    .option("--receipt <file>", "a receipt that it must hold; may be repeated", collect);
  addReadFlags(addOutput(command)).action(async (files, flags) =>
    (await import("./commands/verify.js")).runVerify(files, flags),
  );
}

function addCompare(program: Command): void {
  const command = addCommand(program, "compare", "run every mechanism that applies, side by side");
  const settings = SETTINGS.filter(({ name }) => name !== "mechanism");
  addSettings(command.argument("<files...>", ROUND_FILES), settings)
    .optionsGroup("The comparison:")
    .option("--only <names>", "run only these mechanisms, as in quota,lpt")
    .option(
      "--time-limit <seconds>",
      "for each mechanism (default: 10, plus 1 for every 20,000 jobs)",
    );
  addOutput(command)
    .addOption(new Option("--csv", "print CSV, one row for each mechanism").conflicts("json"))
    .option(...DECIMALS);
  addReadFlags(command).action(async (files, flags) =>
    (await import("./commands/compare.js")).runCompare(files, flags),
  );
}

function addMechanisms(program: Command): void {
  addCommand(program, "mechanisms", "list the mechanisms, or describe one")
    .argument("[name]", "the mechanism to describe")
    .option("--json", "print JSON, with every detail")
    .action(async (name, flags) =>
      (await import("./commands/mechanisms.js")).runMechanisms(name, flags),
    );
}

function addExplore(program: Command): void {
  addCommand(program, "explore", "serve the browser page, to this computer only")
    .option("--port <number>", "the port, or 0 for any that is free")
    .action(async (flags) => (await import("./commands/explore.js")).runExplore(flags));
}

function addServe(program: Command): void {
  addCommand(program, "serve", "run a server for auctions with sealed bids")
    .requiredOption("--data <dir>", "the folder for its database and the operator's token")
    .option("--host <host>", "the address to listen on", "127.0.0.1")
    .option("--port <number>", "the port, or 0 for any that is free", "7825")
    .action(async (flags) => (await import("./commands/serve.js")).runServe(flags));
}

function addOpen(program: Command): void {
  const command = addCommand(program, "open", "open an auction, and print its invitations")
    .argument("<files...>", "as for clear; prices and bids are neither needed nor sent")
    .optionsGroup("The auction:")
    .requiredOption("--server <url>", "the address that `truebid serve` printed")
    .requiredOption("--token-file <file>", "the operator's token: DIR/operator-token")
    .requiredOption("--bidding <time>", "how long owners have to seal, as in 2h")
    .requiredOption("--reveal <time>", "how long they then have to reveal, as in 30m")
    .option("--public", "let anyone with its address watch, and see every price at the end")
    .option("--json", "print JSON");
  addReadFlags(addSettings(command, SETTINGS)).action(async (files, flags) =>
    (await sealed()).runOpen(files, flags),
  );
}

function addBid(program: Command): void {
  const command = addCommand(program, "bid", "seal prices, reveal them, and verify the award")
    .argument("<invitation>", "the link that the buyer sent")
    .argument("[prices]", "a table of machine,price or machine,bid; not needed to carry on")
    .requiredOption("--keep <dir>", "the folder for your key, openings and receipts")
    .option("--no-wait", "do what can be done now, and exit")
    .option(
      "--entrust",
      "give the server your prices now, to reveal for you; this trusts its operator",
    )
    .option("--json", "print JSON, with every number exact");
  addReadFlags(command).action(async (invitation, prices, flags) =>
    (await sealed()).runBid(invitation, prices, flags),
  );
}

function addTranscript(program: Command): void {
  addCommand(program, "transcript", "fetch the record of an auction that has ended")
    .argument("<link>", "an invitation, or the auction's address")
    .option("--token-file <file>", "the operator's token, for a private auction's address")
    .option("-o, --output <file>", "write to a file instead of standard output")
    .action(async (link, flags) => (await sealed()).runTranscript(link, flags));
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addSettings(command: Command, settings: readonly Setting[]): Command {
  command.optionsGroup("The round (these override a JSON round's fields):");
  for (const { name, value, help } of settings) command.option(`${flagFor(name)} <${value}>`, help);
  return command;
}

function addOutput(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print JSON, with every number exact")
    .option("-o, --output <file>", "write to a file instead of standard output");
}

function addReadFlags(command: Command): Command {
  command.optionsGroup("Reading tables:");
  for (const { flag, value, help } of READ_FLAGS) {
    command.option(value ? `${flag} <${value}>` : flag, help);
  }
  return command;
}
