/** The form's text, to a round and back. */

import { errorAt, quote, TruebidError } from "../../errors.js";
import { Question } from "../../formats/read/input.js";
import type { Draft } from "../../game/game.js";
import { type Box, tableOf } from "../../game/typed-table.js";
import { type AnyRound, KINDS, kindOf } from "../../kinds/registry.js";
import { BASE_SPEEDS, draftOf, FIELDS, SETTINGS } from "../draft.js";
import { PAGES, pageOf } from "../kind-pages.js";
import type { FormProblem } from "../protocol.js";

export function roundOf(draft: Draft): AnyRound {
  const settings = SETTINGS.filter((name) => draft[name].trim()).map((name) => [
    name,
    name === BASE_SPEEDS ? baseSpeedsIn(draft[name]) : draft[name].trim(),
  ]);
  const [jobs, machines] = [tableOf(draft.jobs, "jobs"), tableOf(draft.machines, "machines")];
  return { ...pageOf(draft).fromBoxes(jobs, machines), ...Object.fromEntries(settings) };
}

function baseSpeedsIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const problem = `${quote(text)} is not JSON. Write it like {"resnet": 240}.`;
    throw errorAt("invalid-option", [BASE_SPEEDS], problem);
  }
}

/** The line on which an entry of the round was typed. */
function lineOf(draft: Draft, box: Box, entry: number): number | undefined {
  return tableOf(draft[box], box).rows[entry]?.line;
}

export function draftFrom(round: AnyRound): Draft {
  const boxes = PAGES[KINDS.indexOf(kindOf(round))].toBoxes(round);
  const given: Record<string, unknown> = { ...round, ...boxes };
  return draftOf((field) =>
    field === BASE_SPEEDS && given[field]
      ? JSON.stringify(given[field])
      : String(given[field] ?? ""),
  );
}

/** A refusal in the page's terms: the field at fault, and a line number in place of a path. */
export function formProblemOf(error: unknown, draft?: Draft): FormProblem {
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
