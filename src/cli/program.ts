/** The commands and their flags. Each command's code is loaded only when it runs. */

import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { SETTINGS } from "../kinds/registry.js";
import { displayText } from "../text/display.js";
import { addAuctionCommands } from "./auction-commands.js";
import { EXAMPLES } from "./examples.js";
import { addOutput, addReadFlags, addSettings } from "./flags.js";

const DECIMALS = [
  "--decimals <places>",
  "plain decimals, with payments rounded up to this many places",
] as const;
const ROUND_FILES =
  "JOBS... MACHINES (tables, timing files or a folder), or ROUND.json, or a workbook; - is standard input";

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
    addAuctionCommands,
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

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
