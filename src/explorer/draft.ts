import type { Draft, Field, Lie } from "../game/draft.js";
import { SETTINGS as ALL_SETTINGS } from "../kinds/registry.js";
import { namesOf } from "../model/options.js";

/** In the order in which a link lists them. */
export const SETTINGS: readonly Field[] = [...new Set(["mechanism", ...namesOf(ALL_SETTINGS)])];
export const FIELDS: readonly Field[] = ["jobs", "machines", ...SETTINGS];

/** Everything that decides what the page shows. */
export interface Scene {
  readonly draft: Draft;
  /** The position of the machine that the visitor plays. */
  readonly owner: number;
  readonly lie: Lie;
}

export function draftOf(read: (field: Field) => string | null | undefined): Draft {
  return Object.fromEntries(FIELDS.map((field) => [field, read(field) ?? ""]));
}

export function sameDraft(a: Draft, b: Draft): boolean {
  return FIELDS.every((field) => a[field] === b[field]);
}
