import { problemOf, quote, refusal, TruebidError } from "../../errors.js";
import { startReading, warningsOf } from "../../files/open-round.js";
import { type FinishedJobs, readFinishedJobs } from "../../formats/read/finished-jobs.js";
import { toCsv } from "../../formats/write/csv.js";
import { toJson } from "../../formats/write/json.js";
import {
  billSheet,
  jobsSheet,
  remainingJobs,
  roundedBill,
  toBillTable,
} from "../../tender/bill-view.js";
import { isTender, type Tender } from "../../tender/round.js";
import { type Bill, settleTender } from "../../tender/settle.js";
import type { RoundFlags } from "../flags.js";
import { deliver, tableWidth, tell } from "../output.js";
import { withProgress } from "../progress.js";
import { checkInputs, readFile } from "../read-file.js";
import { RoundSource } from "../round-source.js";
import { placesOf } from "../rounder.js";
import { checkOutputs } from "../write-whole.js";

interface SettleFlags extends RoundFlags {
  readonly done: string[];
  readonly command?: string;
  readonly remaining?: string;
  readonly csv?: boolean;
}

type DoneFile = FinishedJobs & { readonly name: string };

export async function runSettle(paths: string[], flags: SettleFlags): Promise<void> {
  const source = new RoundSource(paths, flags);
  checkInputs([...paths, ...flags.done]);
  if (flags.remaining === "-") {
    throw refusal("invalid-option", "--remaining", "the jobs need a file. Name one.");
  }
  checkOutputs([flags.output, flags.remaining], [...paths, ...flags.done]);
  const places = placesOf(flags);
  const files = await readDone(flags);
  const tender = await source.read();
  if (!isTender(tender)) {
    const message =
      "Only a tender can be settled. Give its --deadline and other flags, as for clear.";
    throw new TruebidError("not-applicable", message);
  }
  const exact = source.attribute(() => settle(tender, files));
  const bill = places === undefined ? exact : roundedBill(exact, places);
  if (flags.remaining !== undefined) {
    await deliver(remainingText(tender, bill, flags.remaining), flags.remaining);
  }
  const forPeople = (): string =>
    flags.csv
      ? toCsv(billSheet(bill), places !== undefined)
      : toBillTable(bill, tableWidth(flags.output));
  await deliver(flags.json ? toJson(bill) : forPeople(), flags.output);
}

async function readDone(flags: SettleFlags): Promise<DoneFile[]> {
  const reading = startReading(flags);
  const files: DoneFile[] = [];
  for (const path of flags.done) {
    const file = await readFile(path);
    files.push({ name: file.name, ...readFinishedJobs(file, flags.command, reading) });
  }
  for (const warning of warningsOf(reading)) tell("warning", warning);
  return files;
}

/** An unknown id is traced to its file and line. */
function settle(tender: Tender, files: readonly DoneFile[]): Bill {
  const done = files.flatMap(({ ids }) => ids);
  try {
    return withProgress("payments", (onProgress) => settleTender(tender, { done, onProgress }));
  } catch (error) {
    if (!(error instanceof TruebidError) || error.path[0] !== "done") throw error;
    const id = done[Number(error.path[1])];
    const { name, ids, lines, isLog } = files.find((file) => file.ids.includes(id)) as DoneFile;
    const hint = isLog
      ? ' If the commands only hold the ids, say how, as in --command "render {}".'
      : "";
    throw refusal(error.code, `${name}, line ${lines[ids.indexOf(id)]}`, problemOf(error) + hint);
  }
}

/** What CSV changes, so that a spreadsheet does not run it, or what reading a table drops. */
const ALTERED = /(?:^|[;\n])[\s"]*[=+\-@]|[^\P{Cc}\n]|^\s|\s$/u;

function remainingText(tender: Tender, bill: Bill, path: string): string {
  const jobs = remainingJobs(tender.jobs, bill);
  if (/\.json$/i.test(path)) return toJson({ ...tender, jobs });
  const sheet = jobsSheet(jobs, tender.jobs);
  const altered = sheet.rows.flat().find((cell) => ALTERED.test(cell));
  if (altered !== undefined) {
    const problem = `${quote(altered)} does not come back from CSV as it is. To keep it, give --remaining a name that ends in .json.`;
    tell("warning", `${path}: ${problem}`);
  }
  if (sheet.needs.length > 0) tell("note", `Clear ${path} with --needs ${sheet.needs.join(",")}.`);
  return toCsv(sheet);
}
