import { TruebidError } from "../../errors.js";
import { Question } from "../../formats/read/input.js";
import type { Draft } from "../../game/draft.js";
import { FIELDS } from "../draft.js";
import type { Problem } from "../protocol.js";
import { lineOf } from "./typed-round.js";

/** A refusal in the page's terms: the field at fault, and a line number in place of a path. */
export function problemOf(error: unknown, draft?: Draft): Problem {
  if (!(error instanceof TruebidError)) {
    return { field: undefined, message: `truebid failed unexpectedly: ${error}` };
  }
  if (error instanceof Question) {
    return { field: undefined, message: error.message, answers: error.answers };
  }
  if (draft === undefined) return { field: undefined, message: error.message };
  const [key, entry] = error.path;
  const aboutRule = error.code === "out-of-reach" || error.code === "not-applicable";
  const field = FIELDS.find((name) => name === key) ?? (aboutRule ? "mechanism" : undefined);
  const message = error.message.replace(/ \(--[\w-]+\)/g, "");
  if ((field !== "jobs" && field !== "machines") || typeof entry !== "number") {
    return { field, message };
  }
  const line = (index: string | number): number | undefined => lineOf(draft, field, Number(index));
  return {
    field,
    message: message
      .replace(/^\S+: /, `Line ${line(entry)}: `)
      .replace(/which \w+\[(\d+)\] has/, (_, index) => `which line ${line(index)} has`),
  };
}
