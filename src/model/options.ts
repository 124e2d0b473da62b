/** The public settings of a round. Flags, help, the page's fields and schema keys follow from these. */

import type { Numeric } from "../exact/rational.js";
import { type Fields, readChoice, readPositive, readWholeNumber } from "./fields.js";

/** A field of a round, other than its jobs and machines. */
export interface Setting {
  readonly name: string;
  /** For `--help`: the name of the flag's value, and one line about it. */
  readonly value: string;
  readonly help: string;
  /** For a number that has other spellings, as a duration has. */
  read?(value: unknown): Numeric;
  /** What a result means by leaving it out, where that is not the round's default. */
  readonly unrecorded?: number;
}

/** A setting that only some mechanisms read. */
export interface Option extends Setting {
  readonly takes:
    | "positive"
    | { readonly wholeFrom: number }
    | { readonly oneOf: readonly string[] };
  /** For the schema. */
  readonly description: string;
  /** For the page: the field's label, and what it shows when blank if not "default". */
  readonly label: string;
  readonly blank?: string;
}

export const MECHANISM: Setting = {
  name: "mechanism",
  value: "name",
  help: "auto (default), or one from `truebid mechanisms`",
};

export const SEED: Option = {
  name: "seed",
  value: "integer",
  help: "fixes the draw of a randomised mechanism",
  takes: { wholeFrom: 0 },
  description: "Fixes the draw of a randomised mechanism. Owners must not know it when they bid.",
  label: "Seed",
};

export const DEFAULT_SEED = 0;

export const DEFAULT_SEED_NOTE =
  `The draw used the default seed, ${DEFAULT_SEED}. Lying can pay once the seed is known: ` +
  "in a real round, pick a seed after the bids are in.";

export function namesOf(settings: readonly Setting[]): string[] {
  return settings.map(({ name }) => name);
}

/** Those of the options that the round gives, checked. */
export function readOptions(fields: Fields, options: readonly Option[]): Fields {
  const given = options.filter(({ name }) => fields[name] != null);
  return Object.fromEntries(given.map((option) => [option.name, read(option, fields)]));
}

function read({ name, takes }: Option, fields: Fields): unknown {
  if (takes === "positive") return readPositive(fields[name], [name]);
  if ("oneOf" in takes) return readChoice(fields[name], [name], takes.oneOf);
  return readWholeNumber(fields[name], [name], takes.wholeFrom);
}
