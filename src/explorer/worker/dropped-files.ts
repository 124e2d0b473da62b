/** From dropped files to the text of the form. What they leave out stays as it is on screen. */

import { TruebidError } from "../../errors.js";
import { readRound } from "../../files/read-round.js";
import type { ReadOptions } from "../../formats/read/flags.js";
import type { InputFile } from "../../formats/read/input.js";
import type { Draft, Update } from "../../game/game.js";
import { type Box, tableOf } from "../../game/typed-table.js";
import { isNamedForMachines, sameDraft } from "../draft.js";
import { FEATURED, pageOf } from "../kind-pages.js";
import { draftFrom } from "./typed-round.js";

type Read = NonNullable<Update["read"]>;

const FIRST_DEADLINE = "24h";
const PLAIN_STAND_INS = { jobs: "job,seconds\nj,1\n", machines: "machine,bid\nm,1\n" };

export async function readDropped(
  files: readonly InputFile[],
  options: ReadOptions,
  shown: Draft,
): Promise<Read> {
  // A preset's deadline was chosen for its own jobs.
  const isPreset = FEATURED.some(({ draft }) => sameDraft(draft, shown));
  const whole = await orRefusal(readPair(files, options, isPreset ? "" : shown.deadline));
  if (!(whole instanceof TruebidError)) return whole;
  if (files.length > 1 || !whole.message.includes("needs both jobs and machines")) throw whole;
  const [file] = files;
  const asMachines = (): Promise<Read> => readHalf(file, "machines", options, shown);
  if (isNamedForMachines(file.name)) return asMachines();
  const jobs = await orRefusal(readHalf(file, "jobs", options, shown));
  return jobs instanceof TruebidError ? asMachines().catch(() => Promise.reject(jobs)) : jobs;
}

/** Where the command would ask for a deadline, the page supplies one, which the form then shows. */
async function readPair(
  files: readonly InputFile[],
  options: ReadOptions,
  chosen: string,
): Promise<Read> {
  const plain = await orRefusal(read(files, options, ""));
  const said = plain instanceof TruebidError ? [plain.message] : plain.warnings;
  if (said.some((text) => text.includes("--deadline"))) {
    const deadline = chosen || FIRST_DEADLINE;
    const tender = await orRefusal(read(files, options, deadline));
    const remark = `These are hourly prices, so this is a tender. Check its deadline, ${deadline}, and its base speed.`;
    if (!(tender instanceof TruebidError))
      return { ...tender, warnings: [remark, ...tender.warnings] };
    if (plain instanceof TruebidError) throw tender;
  }
  if (plain instanceof TruebidError) throw plain;
  return plain;
}

/** The reader wants both tables, so the other is a stand-in, of which nothing is kept. */
async function readHalf(
  file: InputFile,
  box: Box,
  options: ReadOptions,
  shown: Draft,
): Promise<Read> {
  const other = box === "jobs" ? "machines" : "jobs";
  const { text, options: suggested } = pageOf(shown).standInFor?.(
    other,
    tableOf(shown[other], other),
  ) ?? { text: PLAIN_STAND_INS[other], options: {} };
  const standIn = { name: `the ${other} on screen`, bytes: new TextEncoder().encode(text) };
  const readWith = (given: ReadOptions): Promise<Read> =>
    box === "jobs"
      ? read([file, standIn], given, shown.deadline)
      : readPair([standIn, file], given, shown.deadline);
  // The file may lack a column that the screen suggests.
  const { draft, warnings } = await readWith({ ...suggested, ...options }).catch(() =>
    readWith(options),
  );
  if (pageOf(draft).lies !== pageOf(shown).lies) {
    throw new TruebidError(
      "invalid-file",
      `${file.name}: the ${other} on screen are of another kind of round.`,
    );
  }
  // A reserve among bids goes with those bids, but the terms of a tender are the buyer's.
  const merged: Draft =
    box === "jobs" || (shown.deadline && draft.deadline)
      ? { ...shown, [box]: draft[box] }
      : { ...draft, jobs: shown.jobs };
  const units =
    merged.deadline && !shown.deadline
      ? " Their sizes now count as seconds; if they are not, drop the jobs again."
      : "";
  return {
    draft: merged,
    warnings: [`Read the ${box}; the ${other} on screen stay.${units}`, ...warnings],
  };
}

async function read(
  files: readonly InputFile[],
  options: ReadOptions,
  deadline: string,
): Promise<Read> {
  const { round, warnings } = await readRound(files, options, deadline ? { deadline } : {});
  return { draft: draftFrom(round), warnings };
}

function orRefusal<Value>(task: Promise<Value>): Promise<Value | TruebidError> {
  return task.catch((error: unknown) =>
    error instanceof TruebidError ? error : Promise.reject(error),
  );
}
