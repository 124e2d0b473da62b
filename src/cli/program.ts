/** The commands and their flags. Each command's code is loaded only when it runs. */

import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { SETTINGS } from "../kinds/registry.js";
import { displayText } from "../text/display.js";
import { addAuctionCommands } from "./auction-commands.js";
import { EXAMPLES } from "./examples.js";
import {
  addOutput,
  addReadFlags,
  addSettings,
  except,
  only,
  TENDER_RESERVE,
  TENDER_SETTINGS,
} from "./flags.js";

const DECIMALS = [
  "--decimals <places>",
  "plain decimals, with payments rounded up to this many places",
] as const;
const ROUND_FILES =
  "JOBS... MACHINES (tables, timing files or a folder), ROUND.json, a workbook, or an auction's transcript; - is standard input";
const READS_TENDERS = except("bidColumn", "lowColumn", "highColumn");

export function buildProgram(): Command {
  const program = new Command("truebid")
    .description(
      "Get a batch of jobs run by a deadline on other people's machines. Owners name their hourly prices; truebid picks who runs what, and pays so that the true price is each owner's best offer.",
    )
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "show this help")
    .addHelpText("after", EXAMPLES.truebid)
    .configureOutput({ outputError: (message, write) => write(oneLine(message)) })
    .exitOverride();
  const groups = {
    "Buying by tender, step by step:": [addSpeeds, addPlan, addClear, addSettle],
    "Collecting prices as sealed bids:": [addAuctionCommands],
    "Checking and learning:": [addVerify, addAudit, addCompare, addMechanisms, addExplore],
  };
  for (const [heading, commands] of Object.entries(groups)) {
    program.commandsGroup(heading);
    for (const add of commands) add(program);
  }
  program.helpCommand("help [command]", "show the flags of a command");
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

function addSpeeds(program: Command): void {
  const command = addCommand(
    program,
    "speeds",
    "work out machines' speeds from timings of sample jobs",
  )
    .argument(
      "<timings...>",
      "tables of job,machine,seconds and perhaps type, or GNU parallel's job logs",
    )
    .option(
      "--base-machine <id>",
      "the machine that gets speed 100 (default: the first of those that ran the most types)",
    );
  addOutput(command, "print JSON").addOption(
    new Option("--csv", "print CSV, ready to be a table of offers").conflicts("json"),
  );
  addReadFlags(
    command,
    only(
      "sizeColumn",
      "typeColumn",
      "jobIdColumn",
      "machineIdColumn",
      "decimal",
      "clock",
      "jobsSheet",
      "encoding",
    ),
  ).action(async (files, flags) => (await import("./commands/speeds.js")).runSpeeds(files, flags));
}

function addClear(program: Command): void {
  const command = addCommand(program, "clear", "decide who runs what, and what each owner is paid");
  addSettings(command.argument("<files...>", ROUND_FILES), SETTINGS);
  addOutput(command)
    .option("--no-payments", "the schedule alone; allows untruthful baselines")
    .addOption(new Option("--csv", "print CSV, one row for each machine").conflicts("json"))
    .addOption(new Option("--by-job", "print CSV, one row for each job").conflicts("json"))
    .option(...DECIMALS)
    .option("--html <file>", "also write a report with charts")
    .option("--split <folder>", "also write a list of job ids for each working machine")
    .option(
      "--curves <file>",
      "round of bids: also write each machine's work against its bid, as CSV",
    )
    .option("--explain <machine>", "also say why a machine or owner got its work and payment");
  addReadFlags(command).action(async (files, flags) =>
    (await import("./commands/clear.js")).runClear(files, flags),
  );
}

function addPlan(program: Command): void {
  const command = addCommand(program, "plan", "see what each deadline would cost");
  addSettings(
    command.argument("<files...>", "JOBS OFFERS, with estimated prices; or as for clear"),
    TENDER_SETTINGS.filter(({ name }) => name !== "mechanism"),
    { reserve: TENDER_RESERVE, deadline: "a deadline of your own to try as well, as in 4h" },
  );
  addOutput(command)
    .addOption(new Option("--csv", "print CSV, one row for each deadline").conflicts("json"))
    .option(...DECIMALS)
    .option("--html <file>", "also write a page with a chart");
  addReadFlags(command, READS_TENDERS).action(async (files, flags) =>
    (await import("./commands/plan.js")).runPlan(files, flags),
  );
}

function addSettle(program: Command): void {
  const command = addCommand(program, "settle", "after the jobs have run: what each owner is due")
    .argument("<files...>", "the tender as it was given to clear, or its auction's transcript")
    .optionsGroup("What was done:")
    .requiredOption(
      "--done <file>",
      "the finished jobs' ids, one a line, or GNU parallel's job log; may be repeated",
      collect,
    )
    .option("--command <template>", 'how a log\'s commands hold the ids, as in "render {}"');
  addSettings(command, TENDER_SETTINGS, {
    reserve: `${TENDER_RESERVE}; missed jobs are charged at it`,
    deadline: "the tender's deadline, as in 4h",
  });
  addOutput(command)
    .addOption(new Option("--csv", "print CSV, one row for each owner").conflicts("json"))
    .option(...DECIMALS)
    .option(
      "--remaining <file>",
      "also write the jobs still to do: as CSV, or as a tender if the name ends in .json",
    );
  addReadFlags(command, READS_TENDERS).action(async (files, flags) =>
    (await import("./commands/settle.js")).runSettle(files, flags),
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
    .option("--budget <count>", "about how many false prices or bids to try in all");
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
