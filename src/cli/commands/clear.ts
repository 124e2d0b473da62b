import { toCsv } from "../../formats/write/csv.js";
import { idleNotes } from "../../formats/write/idle.js";
import { toJson } from "../../formats/write/json.js";
import { toTable } from "../../formats/write/table.js";
import {
  type AnyRound,
  allocateAny,
  clearAny,
  type KindSchedule,
  kindOf,
} from "../../kinds/registry.js";
import { joinBlocks, wrap } from "../../text/layout.js";
import type { RoundFlags } from "../flags.js";
import { checkReport, deliver, tableWidth, tell } from "../output.js";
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
  checkReport(flags.html);
  checkOutputs([flags.output, flags.html], paths);
  const round = await source.read();
  // First, so that a mistyped machine is refused before the long work.
  const explanation = await explanationOf(round, flags.explain, source);
  const result = source.attribute(() =>
    flags.payments
      ? withProgress("payments", (onProgress) => clearAny(round, { onProgress }))
      : allocateAny(round),
  );
  for (const note of result.notes) tell("note", source.spellNote(note));
  // The table of a tender lists its idle offers, which are most of a price list.
  if (!("owners" in result)) for (const note of idleNotes(result.machines)) tell("note", note);
  if (flags.html !== undefined) {
    const { reportWriter } = await import("../../files/report.js");
    const write = await reportWriter(round);
    await deliver(
      source.attribute(() => write(result)),
      flags.html,
    );
  }
  const forPrograms = flags.json || flags.csv || flags.byJob;
  if (forPrograms) process.stderr.write(explanation);
  const appended = forPrograms || explanation === "" ? "" : `\n${explanation}`;
  await deliver(format(round, result, flags, source) + appended, flags.output);
}

async function explanationOf(
  round: AnyRound,
  machine: string | undefined,
  source: Source,
): Promise<string> {
  if (machine === undefined) return "";
  const { explain } = await import("../../audit/explain.js");
  const paragraphs = source.attribute(() => explain(round, machine), "--explain");
  return joinBlocks(...paragraphs.map((paragraph) => wrap(paragraph)));
}

function format(
  round: AnyRound,
  result: KindSchedule,
  flags: ClearFlags,
  { sources }: Source,
): string {
  if (flags.json) return toJson(result);
  const view = kindOf(round).view(result, round);
  if (flags.byJob) return toCsv(view.byJob());
  return flags.csv ? toCsv(view.byMachine()) : toTable(view, tableWidth(flags.output), sources);
}
