import type { ReadOptions } from "../formats/read/flags.js";

/**
 * The flags of every command that reads a round, as commander hands them over. The round's
 * settings are among them, under their own names.
 */
export interface RoundFlags extends ReadOptions {
  readonly json?: boolean;
  readonly output?: string;
  readonly decimals?: string;
}

/** As in exactJobs -> --exact-jobs. */
export function flagFor(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
