/**
 * `verify` recomputes, so a mechanism's tuning is part of its results. Better tuning goes into a new
 * edition, and the old ones stay as they were.
 */

/** The tuning of the mechanisms, which a result records. */
export type Edition = 1 | 2;

export const LATEST_EDITION: Edition = 2;
