/** Apart from the rest of errors.ts, so that every entry point of the package can share the class. */

/** Why truebid refused. Codes are stable; messages may improve. */
export type ErrorCode =
  | "invalid-number"
  | "invalid-round"
  | "invalid-option"
  | "invalid-file"
  | "invalid-result"
  | "invalid-rule"
  | "ambiguous-input"
  | "duplicate-id"
  | "unknown-id"
  | "unknown-key"
  | "no-jobs"
  | "no-machines"
  | "all-above-reserve"
  | "reserve-required"
  | "cannot-finish"
  | "unknown-mechanism"
  | "not-applicable"
  | "not-truthful"
  | "out-of-reach"
  | "limit-exceeded"
  | "invalid-message"
  | "not-authorised"
  | "out-of-turn"
  | "io-failed";

/** A place in a round, such as `["jobs", 3, "size"]`. */
export type Path = readonly (string | number)[];

/**
 * Every refusal. The message names the place, the cause and the remedy.
 *
 * @example
 * try {
 *   clear({ jobs: [-1], machines: [1, 2] });
 * } catch (error) {
 *   if (error instanceof TruebidError) console.log(error.code, error.path); // invalid-number
 * }
 */
export class TruebidError extends Error {
  override readonly name = "TruebidError";
  readonly code: ErrorCode;
  /** The field at fault; empty where no single field is. */
  readonly path: Path;

  constructor(code: ErrorCode, message: string, path: Path = []) {
    super(message);
    this.code = code;
    this.path = path;
  }
}
