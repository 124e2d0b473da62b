import { runInNewContext } from "node:vm";
import { compareWith } from "../../audit/compare.js";
import { comparisonSheet, toComparisonTable } from "../../audit/comparison-table.js";
import { problemOf, type TruebidError } from "../../errors.js";
import { toCsv } from "../../formats/write/csv.js";
import { toJson } from "../../formats/write/json.js";
import type { RoundFlags } from "../flags.js";
import { flagFor } from "../flags.js";
import { deliver, tell } from "../output.js";
import { withProgress } from "../progress.js";
import { RoundSource } from "../round-source.js";
import { rounder } from "../rounder.js";
import { checkOutputs } from "../write-whole.js";

interface CompareFlags extends RoundFlags {
  readonly csv?: boolean;
  readonly only?: string;
  readonly timeLimit?: string;
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;

export async function runCompare(paths: string[], flags: CompareFlags): Promise<void> {
  const source = new RoundSource(paths, flags);
  checkOutputs([flags.output], paths);
  const rounded = rounder(flags);
  const round = await source.read();
  const options = {
    only: flags.only?.split(",").map((name) => name.trim()),
    timeLimit: flags.timeLimit,
  };
  // The table names each mechanism, so a reason there needs no place in front of it.
  const reasonOf = (refusal: TruebidError): string =>
    flags.json ? refusal.message : problemOf(refusal, flagFor);
  const comparison = source.attribute(() =>
    withProgress("mechanisms", (onProgress) =>
      compareWith(interrupt, round, { ...options, onProgress }, reasonOf),
    ),
  );
  const obstacles = [...comparison.skipped, ...comparison.results.map(({ unpaid }) => unpaid)];
  if (obstacles.some((obstacle) => obstacle?.code === "time-limit")) {
    tell("note", "Some mechanisms were stopped. Give them longer with --time-limit SECONDS.");
  }
  const shown = rounded(comparison);
  const forPeople = (): string =>
    flags.csv
      ? toCsv(comparisonSheet(shown), flags.decimals !== undefined)
      : toComparisonTable(shown);
  const text = flags.json ? toJson(shown) : forPeople();
  await deliver(text, flags.output);
}

/** A script's timeout also stops the functions that it calls, so no worker thread is needed. */
function interrupt<Value>(task: () => Value, milliseconds: number): Value | undefined {
  const timeout = Math.min(Math.max(Math.ceil(milliseconds), 1), LONGEST_TIMEOUT);
  try {
    return runInNewContext("task()", { task }, { timeout, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}
