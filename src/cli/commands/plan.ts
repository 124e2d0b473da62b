import { toCsv } from "../../formats/write/csv.js";
import { toJson } from "../../formats/write/json.js";
import { doubtOnBaseSpeed } from "../../tender/facts.js";
import { planTender } from "../../tender/plan/plan.js";
import { planSheet, toPlanTable } from "../../tender/plan/table.js";
import type { Tender } from "../../tender/round.js";
import type { RoundFlags } from "../flags.js";
import { checkReport, deliver, tell } from "../output.js";
import { withProgress } from "../progress.js";
import { RoundSource } from "../round-source.js";
import { rounder } from "../rounder.js";
import { checkOutputs } from "../write-whole.js";

interface PlanFlags extends RoundFlags {
  readonly csv?: boolean;
  readonly html?: string;
}

/** It makes the files a tender's. As a bigint, it cannot be taken for one that the user gave. */
const STAND_IN = 3600n;

export async function runPlan(paths: string[], flags: PlanFlags): Promise<void> {
  const source = new RoundSource(paths, flags);
  checkReport(flags.html);
  checkOutputs([flags.output, flags.html], paths);
  const rounded = rounder(flags);
  const tender = (await source.read({ deadline: STAND_IN })) as Tender;
  const deadline = tender.deadline === STAND_IN ? undefined : tender.deadline;
  const plan = source.attribute(() =>
    withProgress("deadlines", (onProgress) => planTender({ ...tender, deadline }, { onProgress })),
  );
  for (const doubt of doubtOnBaseSpeed(tender)) tell("note", doubt);
  if (flags.html !== undefined) {
    const { renderPlan } = await import("../../tender/plan/chart.js");
    await deliver(renderPlan(plan), flags.html);
  }
  const forPeople = (): string =>
    flags.csv ? toCsv(planSheet(rounded(plan)), flags.decimals !== undefined) : toPlanTable(plan);
  await deliver(flags.json ? toJson(rounded(plan)) : forPeople(), flags.output);
}
