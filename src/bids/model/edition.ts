/**
 * `verify` recomputes, so a mechanism's tuning is part of its results. Better tuning goes into a new
 * edition, and the old ones stay as they were.
 */

import { errorAt, quote } from "../../errors.js";
import { readWholeNumber } from "../../model/fields.js";

/** The tuning of the mechanisms, which a result records. */
export type Edition = 1 | 2;

export const LATEST_EDITION: Edition = 2;

export function readEdition(value: unknown): Edition {
  const edition = readWholeNumber(value ?? LATEST_EDITION, ["edition"], 1);
  if (edition <= LATEST_EDITION) return edition as Edition;
  const problem = `${quote(value)} is newer than this truebid, which has editions 1 to ${LATEST_EDITION}. Choose one of those, or upgrade.`;
  throw errorAt("invalid-option", ["edition"], problem);
}
