import { quote } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import { roundSignificant } from "../../exact/significant.js";
import { startReading, warningsOf } from "../../files/open-round.js";
import type { InputFile } from "../../formats/read/input.js";
import { readTimings } from "../../formats/read/machine-timings.js";
import { toCsv } from "../../formats/write/csv.js";
import { toJson } from "../../formats/write/json.js";
import { fitSpeeds, type Scatter, type SpeedFit } from "../../model/fit-speeds.js";
import { counted } from "../../text/display.js";
import {
  displayName,
  joinBlocks,
  layOut,
  listWithin,
  numberColumn,
  SHORT_LIST,
  textColumn,
  wrap,
} from "../../text/layout.js";
import type { RoundFlags } from "../flags.js";
import { deliver, tell } from "../output.js";
import { checkInputs, readFile } from "../read-file.js";
import { checkOutputs } from "../write-whole.js";

interface SpeedsFlags extends RoundFlags {
  readonly csv?: boolean;
  readonly baseMachine?: string;
}

const BASE_SPEED = 100;

export async function runSpeeds(paths: string[], flags: SpeedsFlags): Promise<void> {
  checkInputs(paths);
  checkOutputs([flags.output], paths);
  const files: InputFile[] = [];
  for (const path of paths) files.push(await readFile(path));
  const reading = startReading(flags);
  const fit = fitSpeeds(await readTimings(files, reading), flags.baseMachine);
  for (const warning of [...warningsOf(reading), ...doubtsOn(fit)]) tell("warning", warning);
  if (flags.csv) tell("note", remarkOn(fit));
  await deliver(flags.json ? toJson(plainFit(fit)) : format(fit, flags), flags.output);
}

function format(fit: SpeedFit, { csv }: SpeedsFlags): string {
  const ids = [...fit.speeds.keys()];
  const columns = [["", fit.speeds] as const, ...fit.speedsByType].map(([type, speeds]) => ({
    title: type === "" ? "speed" : `speed: ${type}`,
    cells: ids.map((id) => (speeds.has(id) ? shown(speeds.get(id) as number, BASE_SPEED) : "")),
  }));
  if (csv) {
    const header = ["machine", ...columns.map(({ title }) => title)];
    return toCsv({
      header,
      rows: ids.map((id, at) => [id, ...columns.map(({ cells }) => cells[at])]),
    });
  }
  const table = layOut([
    textColumn(
      "machine",
      ids.map((id) => displayName(id)),
    ),
    ...columns.map(({ title, cells }) => numberColumn(displayName(title), cells)),
  ]);
  return joinBlocks(table, wrap(remarkOn(fit)));
}

function plainFit({ baseMachine, speeds, speedsByType, scatter }: SpeedFit): object {
  const machines = Array.from(speeds, ([id, speed]) => {
    const typed = [...speedsByType].flatMap(([type, own]) =>
      own.has(id) ? [[type, shown(own.get(id) as number, BASE_SPEED)]] : [],
    );
    return {
      id,
      speed: shown(speed, BASE_SPEED),
      ...(typed.length > 0 && { speeds: Object.fromEntries(typed) }),
    };
  });
  return {
    baseMachine,
    machines,
    stray: scatter ? String(percent(scatter.typical) / 100) : null,
    margin: scatter ? String(percent(scatter.margin) / 100) : null,
    wild: (scatter?.wild ?? []).map(({ job, machine, seconds, fitted }) => ({
      job,
      machine,
      seconds: String(seconds),
      fitted: shown(fitted),
    })),
  };
}

function remarkOn({ baseMachine, scatter }: SpeedFit): string {
  const base = `${displayName(baseMachine)} is the base machine.`;
  return scatter
    ? `${base} Timings of one job typically stray by ${percent(scatter.typical)}% from what these speeds foretell. To cover nine tenths of the work, give a tender --margin ${percent(scatter.margin)}%.`
    : `${base} Too few timings overlap to tell how far they stray. For a margin, time more of the same jobs on each machine.`;
}

function doubtsOn({ baseMachine, speeds, speedsByType, scatter }: SpeedFit): string[] {
  const gaps = [...speedsByType].flatMap(([type, own]) => {
    const lacking = [...speeds.keys()].filter((id) => !own.has(id));
    if (lacking.length === 0) return [];
    return `No sample of type ${quote(type)} links ${listWithin(lacking, displayName, SHORT_LIST)} to ${displayName(baseMachine)}. A tender takes the general speed for a blank; write 0 where a machine cannot run the type.`;
  });
  return scatter?.wild.length ? [...gaps, describeWild(scatter)] : gaps;
}

function describeWild({ wild }: Scatter): string {
  const [{ job, machine, seconds, fitted }] = wild;
  return `The margin leaves out ${counted(wild.length, "wild timing")}: ${quote(job)} took ${shown(seconds)} s on ${displayName(machine)}, where the fit says ${shown(fitted)} s.`;
}

/** Timings do not support more digits. */
function shown(value: number, times: number = 1): string {
  return String(roundSignificant(Rational.from(value).mul(times), 4, "nearest"));
}

/** Upwards, but not for the last bits of a float. */
function percent(fraction: number): number {
  return Math.max(0, Math.ceil(100 * fraction - 1e-6));
}
