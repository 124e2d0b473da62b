import type { Command } from "commander";
import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import type { Setting } from "../model/options.js";

/**
 * The flags of every command that reads a round, as commander hands them over. The round's
 * settings are among them, under their own names.
 */
export interface RoundFlags extends ReadOptions {
  readonly json?: boolean;
  readonly output?: string;
  readonly decimals?: string;
}

/** As in exactJobs -> --exact-jobs. */
export function flagFor(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function addSettings(command: Command, settings: readonly Setting[]): Command {
  command.optionsGroup("The round (these override a JSON round's fields):");
  for (const { name, value, help } of settings) command.option(`${flagFor(name)} <${value}>`, help);
  return command;
}

export function addOutput(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print JSON, with every number exact")
    .option("-o, --output <file>", "write to a file instead of standard output");
}

export function addReadFlags(command: Command): Command {
  command.optionsGroup("Reading tables:");
  for (const { flag, value, help } of READ_FLAGS) {
    command.option(value ? `${flag} <${value}>` : flag, help);
  }
  return command;
}
