import { type ErrorCode, refusal, TruebidError } from "../../errors.js";
import type { ReadOptions } from "./flags.js";

export interface InputFile {
  /** Shown in messages. The kind of file is told from its content first. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type Side = "jobs" | "machines";

/** What every step of one reading shares. */
export interface Reading {
  readonly options: ReadOptions;
  /** The currency that prices and bids must be in, if it is fixed. */
  readonly currency?: string;
  readonly warnings: string[];
  readonly sources: TableSource[];
}

/** What was read for one side of a round. */
export interface TableSource {
  readonly side: Side;
  readonly rows: number;
  /** Which columns, and in what unit. */
  readonly columns: string;
}

export function noteSource(reading: Reading, side: Side, rows: number, columns: string): void {
  reading.sources.push({ side, rows, columns });
}

/** A refusal that options can settle. A page can offer the answers as buttons. */
export class Question extends TruebidError {
  constructor(
    code: ErrorCode,
    place: string,
    problem: string,
    /** Each is one way to go on, to be merged into the options. */
    readonly answers: readonly ReadOptions[],
  ) {
    super(code, `${place}: ${problem}`);
  }
}

/** Puts a place in front of a refusal that has none. */
export function placed(error: unknown, place: string): unknown {
  return error instanceof TruebidError ? refusal(error.code, place, error.message) : error;
}

/** `pattern` must be global. */
export function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (const end of "\n\r") {
    for (let at = text.indexOf(end); at >= 0 && at < offset; at = text.indexOf(end, at + 1)) {
      if (end === "\n" || text[at + 1] !== "\n") line++;
    }
  }
  return line;
}
