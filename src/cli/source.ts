import { hasPlace, placeOf, problemOf, TruebidError } from "../errors.js";
import { readRoundWithSources } from "../files/read-round.js";
import type { Terms } from "../files/read-terms.js";
import { READ_FLAGS, type ReadOptions } from "../formats/read/flags.js";
import type { InputFile, TableSource } from "../formats/read/input.js";
import { checkFileSize } from "../formats/read/limits.js";
import type { AnyRound } from "../kinds/registry.js";
import { SETTINGS } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { isFields } from "../model/fields.js";
import { namesOf } from "../model/options.js";
import type { RoundFlags } from "./flags.js";
import { flagFor } from "./flags.js";
import { filesAt } from "./folder.js";
import { tell } from "./output.js";
import { checkInputs, nameOf, readFile } from "./read-file.js";

/** Where a round comes from: its files, and the flags that override them. */
export class Source {
  /** What `read` took from each table. */
  sources: readonly TableSource[] = [];
  private readonly paths: readonly string[];
  private readonly flags: RoundFlags;
  /** For `verify`: the file of the stored result. */
  private readonly resultPath: string | undefined;

  constructor(paths: readonly string[], flags: RoundFlags, resultPath?: string) {
    if (paths.length === 0) {
      const message =
        "Give a table of jobs and a table of machines, or one JSON round or workbook.";
      throw new TruebidError("invalid-option", message);
    }
    checkInputs(paths);
    this.paths = paths;
    this.flags = flags;
    this.resultPath = resultPath;
  }

  /** `defaults` are settings for where neither a flag nor a JSON round gives them. */
  async read(defaults: Fields = {}): Promise<AnyRound> {
    const settings = this.given(namesOf(SETTINGS));
    const files = await this.files();
    const { round, warnings, sources } = await readRoundWithSources(files, this.options(), {
      ...defaults,
      ...settings,
    });
    for (const warning of warnings) tell("warning", warning);
    this.sources = sources;
    // Anything but an object goes on as it is, for the library to refuse.
    return isFields(round) ? { ...defaults, ...round, ...settings } : round;
  }

  /** The round without its prices or bids, and with the settings that flags give. */
  async readTerms(): Promise<Terms> {
    const { readTerms } = await import("../files/read-terms.js");
    const settings = this.given(namesOf(SETTINGS));
    const { terms, warnings } = await readTerms(await this.files(), this.options(), settings);
    for (const warning of warnings) tell("warning", warning);
    return terms;
  }

  /**
   * Runs a call to the library, and rewords its refusal to name the flag or the file at fault.
   * `machineFlag` is the flag that names a machine, if the call takes one.
   */
  attribute<Value>(task: () => Value, machineFlag?: string): Value {
    try {
      return task();
    } catch (error) {
      if (!(error instanceof TruebidError)) throw error;
      const { code, message, path } = error;
      const noSuchMachine = machineFlag && code === "unknown-id" && path.length === 0;
      const located = noSuchMachine ? `${machineFlag}: ${message}` : this.locate(error);
      throw new TruebidError(code, located, path);
    }
  }

  /** A note may start with the name of a setting, which the user knows by its flag if they gave that. */
  spellNote(note: string): string {
    const [lead] = note.split(" ", 1);
    return this.isFlagged(lead) ? flagFor(lead) + note.slice(lead.length) : note;
  }

  private async files(): Promise<InputFile[]> {
    const files: InputFile[] = [];
    const last = this.paths[this.paths.length - 1];
    const { output, html, curves, remaining, done = [] } = this.flags as Fields;
    const outputs = [output, html, curves, remaining].filter((path) => typeof path === "string");
    const others = [last, this.resultPath ?? last, ...(done as string[])];
    let size = 0;
    for (const path of this.paths
      .slice(0, -1)
      .flatMap((given) => filesAt(given, others, outputs))) {
      const file = await readFile(path);
      size += file.bytes.length;
      checkFileSize(files.length > 0 ? "all the jobs" : file.name, size);
      files.push(file);
    }
    const file = await readFile(last);
    files.push(files.length === 0 ? await this.alone(file) : file);
    return files;
  }

  /** What a file that is given alone stands for. */
  protected async alone(file: InputFile): Promise<InputFile> {
    return file;
  }

  private options(): ReadOptions {
    return this.given(READ_FLAGS.map(({ key }) => key));
  }

  private locate(error: TruebidError): string {
    const { code, path } = error;
    const problem = problemOf(error, flagFor);
    // The only function that a user of the command can give is a rule, whatever field it runs in.
    if (code === "invalid-rule") return `--rule: ${problem}`;
    const foreign = Object.keys(this.given(namesOf(SETTINGS))).find((name) =>
      problem.startsWith(`Unknown key "${name}"`),
    );
    if (foreign)
      return `${flagFor(foreign)}: this kind of round has no such setting. Leave the flag out.`;
    const file = this.fileAtFault(error);
    if (file !== undefined) {
      return [nameOf(file), ...(hasPlace(error) ? [placeOf(path)] : []), problem].join(": ");
    }
    // No file holds this setting, so it is a flag that must change.
    return hasPlace(error) ? `${flagFor(placeOf(path))}: ${problem}` : problem;
  }

  private fileAtFault({ code, path: [field] }: TruebidError): string | undefined {
    if (code === "invalid-result") return this.resultPath;
    if (field === "jobs") return this.paths.length > 2 ? "the files of jobs" : this.paths[0];
    if (field === "machines") return this.paths.at(-1);
    if (this.paths.length > 1 || this.isFlagged(field) || code === "reserve-required")
      return undefined;
    const ofTheRound = field !== undefined || code === "unknown-key" || code === "invalid-round";
    return ofTheRound ? this.paths[0] : undefined;
  }

  private isFlagged(name: unknown): boolean {
    return Object.entries(this.flags).some(([key, value]) => key === name && value !== undefined);
  }

  protected given(keys: readonly string[]): Fields {
    const flags = Object.entries(this.flags);
    return Object.fromEntries(
      flags.filter(([key, value]) => keys.includes(key) && value !== undefined),
    );
  }
}
