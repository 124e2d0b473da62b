import { toCsv } from "../../formats/write/csv.js";
import { idleNotes } from "../../formats/write/idle.js";
import { jobLists } from "../../formats/write/job-lists.js";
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
import { RoundSource } from "../round-source.js";
import { rounder } from "../rounder.js";
import { checkFolder, writeFolder } from "../write-folder.js";
import { checkOutputs } from "../write-whole.js";

interface ClearFlags extends RoundFlags {
  readonly payments: boolean;
  readonly csv?: boolean;
  readonly byJob?: boolean;
  readonly html?: string;
  readonly explain?: string;
  readonly split?: string;
  readonly curves?: string;
}

export async function runClear(paths: string[], flags: ClearFlags): Promise<void> {
  const source = new RoundSource(paths, flags);
  checkReport(flags.html);
  const outputs = [flags.output, flags.html, flags.curves];
  checkOutputs(outputs, paths);
  if (flags.split !== undefined) checkFolder(flags.split, outputs);
  const rounded = rounder(flags);
  const round = await source.read();
  const curvesOf =
    flags.curves === undefined
      ? undefined
      : (await import("../curves.js")).curveWriter(round, flags);
  // First, so that a mistyped machine is refused before the long work.
  const explanation = await explanationOf(round, flags.explain, source);
  const forReport = flags.html !== undefined || curvesOf !== undefined;
  const result = source.attribute(() =>
    flags.payments
      ? withProgress("payments", (onProgress) => clearAny(round, { onProgress, forReport }))
      : allocateAny(round),
  );
  const forPrograms = flags.json || flags.csv || flags.byJob;
  const inTable = forPrograms ? [] : kindOf(round).view(result, round).advice;
  for (const note of result.notes) {
    if (!inTable.includes(note)) tell("note", source.spellNote(note));
  }
  // The table of a tender lists its idle offers, which are most of a price list.
  if (!("owners" in result)) for (const note of idleNotes(result.machines)) tell("note", note);
  // Everything is made before anything is written, so that a refusal leaves no files behind.
  const lists =
    flags.split === undefined ? [] : jobLists(kindOf(round).view(result, round).byJob());
  const curves = source.attribute(() => curvesOf?.(result));
  const report = flags.html === undefined ? undefined : await reportOf(round, result, source);
  const text = format(round, rounded(result), flags, source);
  if (flags.split !== undefined) await writeFolder(flags.split, lists);
  if (curves !== undefined) await deliver(curves, flags.curves);
  if (report !== undefined) await deliver(report, flags.html);
  if (forPrograms) process.stderr.write(explanation);
  const appended = forPrograms || explanation === "" ? "" : `\n${explanation}`;
  await deliver(text + appended, flags.output);
}

async function reportOf(
  round: AnyRound,
  result: KindSchedule,
  source: RoundSource,
): Promise<string> {
  const write = await (await import("../../files/report.js")).reportWriter(round);
  return source.attribute(() => write(result));
}

async function explanationOf(
  round: AnyRound,
  machine: string | undefined,
  source: RoundSource,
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
  { sources }: RoundSource,
): string {
  if (flags.json) return toJson(result);
  const view = kindOf(round).view(result, round);
  const plain = flags.decimals !== undefined;
  if (flags.byJob) return toCsv(view.byJob(), plain);
  return flags.csv
    ? toCsv(view.byMachine(), plain)
    : toTable(view, tableWidth(flags.output), sources);
}
