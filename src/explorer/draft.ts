import type { ChosenLie, Draft, FieldName } from "../game/game.js";
import { SETTINGS as ALL_SETTINGS } from "../kinds/registry.js";
import { namesOf, type Setting } from "../model/options.js";

/** It has no flag, and is typed as JSON. */
export const BASE_SPEEDS = "baseSpeeds";

/** In the order in which a link lists them. */
export const SETTINGS: readonly FieldName[] = [
  ...new Set(["mechanism", ...fieldsFor(ALL_SETTINGS)]),
];
export const FIELDS: readonly FieldName[] = ["jobs", "machines", ...SETTINGS];

/** Everything that decides what the page shows. */
export interface Scene {
  readonly draft: Draft;
  /** The position of the owner that the visitor plays. Absent, it is the first who has work. */
  readonly owner?: number;
  readonly lie: ChosenLie;
}

export function fieldsFor(settings: readonly Setting[]): FieldName[] {
  return namesOf(settings).flatMap((name) => (name === "baseSpeed" ? [name, BASE_SPEEDS] : name));
}

export function draftOf(read: (field: FieldName) => string | null | undefined): Draft {
  return Object.fromEntries(FIELDS.map((field) => [field, read(field) ?? ""]));
}

export function sameDraft(a: Draft, b: Draft): boolean {
  return FIELDS.every((field) => a[field] === b[field]);
}

/** Only a first guess at what a dropped file holds. The page shows it, and offers a swap. */
export function isNamedForMachines(fileName: string): boolean {
  return /machine|bid|speed|host|owner|offer|price/i.test(fileName);
}
