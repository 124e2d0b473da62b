import { type AnyRound, allocateAny, clearAny } from "../../audit/any-round.js";
import { TruebidError } from "../../errors.js";
import { toCsv, toJobCsv } from "../../formats/write/csv.js";
import type { Printable } from "../../formats/write/figures.js";
import { toJson } from "../../formats/write/json.js";
import { toTable } from "../../formats/write/table.js";
import { joinBlocks, wrap } from "../../text/layout.js";
import type { RoundFlags } from "../flags.js";
import { deliver, tableWidth, tell } from "../output.js";
import { withProgress } from "../progress.js";
import { Source } from "../source.js";
import { checkOutputs } from "../write-whole.js";

interface ClearFlags extends RoundFlags {
  readonly payments: boolean;
  readonly csv?: boolean;
  readonly byJob?: boolean;
  readonly html?: string;
  readonly explain?: string;
}

export async function runClear(paths: string[], flags: ClearFlags): Promise<void> {
  const source = new Source(paths, flags);
  if (flags.html === "-") {
    throw new TruebidError("invalid-option", "--html: the report needs a file. Name one.");
  }
  checkOutputs([flags.output, flags.html], paths);
  const round = await source.read();
  // First, so that a mistyped machine is refused before the long work.
  const explanation = await explanationOf(round, flags.explain, source);
  const result = source.attribute(() =>
    flags.payments
      ? withProgress("payments", (onProgress) => clearAny(round, { onProgress }))
      : allocateAny(round),
  );
  for (const note of result.notes) tell("note", source.reword(note));
  if (flags.html !== undefined) {
    const { renderReport } = await import("../../report/html.js");
    await deliver(
      source.attribute(() => renderReport(round, result)),
      flags.html,
    );
  }
  const forPrograms = flags.json || flags.csv || flags.byJob;
  if (forPrograms) process.stderr.write(explanation);
  const appended = forPrograms || explanation === "" ? "" : `\n${explanation}`;
  await deliver(format(result, flags) + appended, flags.output);
}

async function explanationOf(
  round: AnyRound,
  machine: string | undefined,
  source: Source,
): Promise<string> {
  if (machine === undefined) return "";
  const { explain } = await import("../../formats/write/explanation.js");
  const paragraphs = source.attribute(() => explain(round, machine), "--explain");
  return joinBlocks(...paragraphs.map((paragraph) => wrap(paragraph)));
}

function format(result: Printable, flags: ClearFlags): string {
  if (flags.json) return toJson(result);
  if (flags.byJob) return toJobCsv(result);
  return flags.csv ? toCsv(result) : toTable(result, tableWidth(flags.output));
}
