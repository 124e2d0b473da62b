/** Checks on the fields of a round, shared by every kind of round. */

import { errorAt, type Path, quote, suggest, TruebidError } from "../errors.js";
import { type Fraction, isFraction, parseFraction } from "../exact/parse-fraction.js";
import { Rational } from "../exact/rational.js";
import { LIMITS } from "../limits.js";
import { firstRepeat } from "./first-repeat.js";

/** An object whose values have not been checked yet. */
export type Fields = Readonly<Record<string, unknown>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isFraction(value);
}

export function readRoundFields(value: unknown, known: readonly string[]): Fields {
  if (!isFields(value)) {
    throw new TruebidError(
      "invalid-round",
      `The round is ${quote(value)}. Give an object with "jobs" and "machines".`,
    );
  }
  rejectUnknownKeys(value, [...known, "$schema"], []);
  return value;
}

export function rejectUnknownKeys(fields: Fields, known: readonly string[], path: Path): void {
  for (const key in fields) {
    if (known.includes(key) || fields[key] === undefined) continue;
    throw errorAt("unknown-key", path, `Unknown key ${quote(key)}. ${suggest(key, known)}`);
  }
}

/** The round's list of jobs or of machines: present, not empty, and within the limit. */
export function readList(fields: Fields, key: "jobs" | "machines"): readonly unknown[] {
  const list = fields[key] ?? [];
  if (!Array.isArray(list)) {
    throw errorAt("invalid-round", [key], `${quote(list)} is not a list. Give a list of ${key}.`);
  }
  if (list.length === 0) {
    throw new TruebidError(`no-${key}`, `The round has no ${key}. Give at least one.`, [key]);
  }
  if (list.length > LIMITS[key]) {
    const problem = `${list.length} is more than the limit of ${LIMITS[key]}. Split the round.`;
    throw errorAt("limit-exceeded", [key], problem);
  }
  return list;
}

/** The ids of a list; an entry without one is named by its position: j1, j2, ... or m1, m2, ... */
export function readIds(list: readonly unknown[], key: "jobs" | "machines"): string[] {
  const ids = new Array<string>(list.length);
  let anyGiven = false;
  for (let index = 0; index < list.length; index++) {
    const entry = list[index];
    const id = isFields(entry) ? entry.id : undefined;
    if (id === undefined) ids[index] = `${key[0]}${index + 1}`;
    else if ((typeof id === "string" && id !== "") || Number.isFinite(id)) ids[index] = String(id);
    else {
      const problem = `${quote(id)} is not an id. Give a name, or leave the id out.`;
      throw errorAt("invalid-round", [key, index, "id"], problem);
    }
    anyGiven ||= id !== undefined;
  }
  if (anyGiven) rejectDuplicates(ids, key);
  return ids;
}

function rejectDuplicates(ids: readonly string[], key: string): void {
  const index = firstRepeat(ids);
  if (index < 0) return;
  const earlier = `${key}[${ids.indexOf(ids[index])}]`;
  const problem = `duplicate id ${quote(ids[index])}, which ${earlier} has too. Rename one of them.`;
  throw errorAt("duplicate-id", [key, index, "id"], problem);
}

/** `place` runs only on failure, which keeps a long list from building a path for every entry. */
export function readFraction(value: unknown, place: () => Path): Fraction {
  if (value === undefined) throw errorAt("invalid-round", place(), "is missing. Give a number.");
  try {
    return parseFraction(value, LIMITS);
  } catch (error) {
    throw error instanceof TruebidError ? errorAt(error.code, place(), error.message) : error;
  }
}

export function readPositive(value: unknown, path: Path): Rational {
  const { numerator, denominator } = readFraction(value, () => path);
  if (numerator <= 0n) {
    const problem = `${quote(value)} is ${numerator === 0n ? "zero" : "negative"}. Give a number above 0.`;
    throw errorAt("invalid-number", path, problem);
  }
  return Rational.of(numerator, denominator);
}

export function readWholeNumber(value: unknown, path: Path, least: number): number {
  const { numerator, denominator } = readFraction(value, () => path);
  const whole = Number(numerator / denominator);
  if (numerator % denominator !== 0n || whole < least || !Number.isSafeInteger(whole)) {
    const problem = `${quote(value)} will not do. Give a whole number from ${least} to 2^53 - 1.`;
    throw errorAt("invalid-option", path, problem);
  }
  return whole;
}

/** The default is the latest. */
export function readEdition<Edition extends number>(value: unknown, latest: Edition): Edition {
  const edition = readWholeNumber(value ?? latest, ["edition"], 1);
  if (edition <= latest) return edition as Edition;
  const problem = `${quote(value)} is newer than this truebid, which has editions 1 to ${latest}. Choose one of those, or upgrade.`;
  throw errorAt("invalid-option", ["edition"], problem);
}

export function readChoice<Choice extends string>(
  value: unknown,
  path: Path,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((known) => known === value);
  if (choice !== undefined) return choice;
  const problem = `${quote(value)} is not known. ${suggest(String(value), choices)}`;
  throw errorAt("invalid-option", path, problem);
}

export function machineIndex(machineIds: readonly string[], id: string): number {
  const machine = machineIds.indexOf(id);
  if (machine >= 0) return machine;
  const remedy = suggest(String(id), machineIds);
  throw new TruebidError("unknown-id", `The round has no machine ${quote(id)}. ${remedy}`);
}
