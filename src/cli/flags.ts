import { type Command, Option } from "commander";
import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import { KINDS, SETTINGS } from "../kinds/registry.js";
import { namesOf, type Setting } from "../model/options.js";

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

const OF_TENDERS = namesOf(KINDS.find(({ name }) => name === "tender")?.settings ?? []);
export const TENDER_SETTINGS: readonly Setting[] = SETTINGS.filter(({ name }) =>
  OF_TENDERS.includes(name),
);

export const TENDER_RESERVE = "what an hour at the base speed costs you elsewhere";
const EITHER_RESERVE = `tender: ${TENDER_RESERVE}; round of bids: the highest bid that takes part`;

/**
 * `wording` gives a setting's help in the command's own terms. Null hides a flag that does not
 * apply to the command, but that a release took.
 */
export function addSettings(
  command: Command,
  settings: readonly Setting[],
  wording: Readonly<Record<string, string | null>> = {},
): Command {
  const named = (name: string): Setting[] => settings.filter((setting) => setting.name === name);
  const others = settings.filter(({ name }) => !OF_TENDERS.includes(name));
  const add = ({ name, value, help }: Setting): void => {
    const [shown, usual] = name === "reserve" ? ["price", EITHER_RESERVE] : [value, help];
    const text = wording[name] ?? (others.length > 0 ? usual : usual.replace(/^tender: /, ""));
    const option = new Option(`${flagFor(name)} <${shown}>`, text);
    command.addOption(option.hideHelp(wording[name] === null));
  };
  command.optionsGroup("The round (these override a JSON round's fields):");
  OF_TENDERS.flatMap(named).forEach(add);
  command.optionsGroup("Not for tenders:");
  others.forEach(add);
  return command;
}

export function addOutput(
  command: Command,
  json: string = "print JSON, with every number exact",
): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", json)
    .option("-o, --output <file>", "write to a file instead of standard output");
}

type ReadKey = keyof ReadOptions;

/** The help lists those flags that apply. The others are taken all the same, as releases took them. */
export function addReadFlags(
  command: Command,
  applies: (key: ReadKey) => boolean = () => true,
): Command {
  command.optionsGroup("Reading tables:");
  for (const { flag, value, help, key } of READ_FLAGS) {
    command.addOption(
      new Option(value ? `${flag} <${value}>` : flag, help).hideHelp(!applies(key)),
    );
  }
  return command;
}

export function only(...keys: ReadKey[]): (key: ReadKey) => boolean {
  return (key) => keys.includes(key);
}

export function except(...keys: ReadKey[]): (key: ReadKey) => boolean {
  return (key) => !keys.includes(key);
}
