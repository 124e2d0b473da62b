import { closest, distance } from "fastest-levenshtein";
import { type ErrorCode, type Path, TruebidError } from "./error-class.js";

export { type ErrorCode, type Path, TruebidError };

/** How the reader knows a setting: a program as `exactJobs`, a user of the command by its flag. */
export type Spelling = (setting: string) => string;

/** A problem that mentions a setting is a function, so that each reader can spell it. */
export type Problem = string | ((spell: Spelling) => string);

const problems = new WeakMap<TruebidError, Problem>();

/** A refusal whose message starts with its place, as in `jobs[3].size: ...`. */
export function errorAt(code: ErrorCode, path: Path, problem: Problem): TruebidError {
  const words = inWords(problem);
  const error = new TruebidError(code, path.length ? `${placeOf(path)}: ${words}` : words, path);
  problems.set(error, problem);
  return error;
}

/** A refusal at a place that is no path in a round: a file's line, or a flag. */
export function refusal(code: ErrorCode, place: string, problem: string): TruebidError {
  return new TruebidError(code, `${place}: ${problem}`);
}

export function placeOf(path: Path): string {
  return path
    .map((part, depth) => (typeof part === "number" ? `[${part}]` : depth ? `.${part}` : part))
    .join("");
}

/** Whether the message starts with the place of the error's path. */
export function hasPlace(error: TruebidError): boolean {
  return problems.has(error) && error.path.length > 0;
}

/** What a refusal says after its place. */
export function problemOf(error: TruebidError, spell?: Spelling): string {
  return inWords(problems.get(error) ?? error.message, spell);
}

export function inWords(problem: Problem, spell: Spelling = String): string {
  return typeof problem === "string" ? problem : problem(spell);
}

const LONGEST_QUOTE = 60;

/** Shows a user's value in a message: short, on one line, and with control characters escaped. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null && !("denominator" in value)) return "an object";
  const text = String(value);
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  if (typeof value !== "string") return short;
  return JSON.stringify(short).replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The remedy for an unknown word: the nearest known one, or else the first few of them. */
export function suggest(word: string, known: readonly string[]): string {
  const typed = word.slice(0, LONGEST_QUOTE);
  const nearest = known.length > 0 ? closest(typed, known) : undefined;
  if (nearest !== undefined && distance(typed, nearest) <= Math.max(2, typed.length / 3)) {
    return `Did you mean ${quote(nearest)}?`;
  }
  const shown = known.slice(0, 30).map(quote).join(", ");
  return `Use one of ${shown}${known.length > 30 ? ", ..." : "."}`;
}
