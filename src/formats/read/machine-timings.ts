/** Timings of sample jobs on several machines, from tables and job logs. */

import { refusal } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import type { MachineTiming } from "../../model/fit-speeds.js";
import { counted } from "../../text/display.js";
import type { InputFile, Reading } from "./input.js";
import { isJobLog, type LoggedRun, loggedRuns } from "./job-log.js";
import { isWorkbook, openTable } from "./open.js";
import type { Table } from "./table.js";
import { optionalColumn, valueColumn } from "./tables/columns.js";
import { gatherEntries } from "./tables/entries.js";
import { JOB_ID, MACHINE_ID, type Role, SIZE, TYPE } from "./tables/headings.js";
import { findLayout } from "./tables/layout.js";
import { decodeText } from "./text/decode.js";
import { withUnits } from "./values/durations.js";
import { readNumbers } from "./values/numbers.js";

const LOCAL_HOST = ":";

export async function readTimings(
  files: readonly InputFile[],
  reading: Reading,
): Promise<MachineTiming[]> {
  const logs = files.map((file) => {
    const text = isWorkbook(file) ? "" : decodeText(file, reading);
    return isJobLog(text) ? [...loggedRuns(file.name, text)] : undefined;
  });
  const lists: MachineTiming[][] = [];
  for (const [at, file] of files.entries()) {
    const log = logs[at];
    const timings = log
      ? fromLog(file.name, log, files.length > 1, reading)
      : fromTable(await openTable(file, "jobs", reading), reading);
    const measured = timings.filter(({ seconds }) => seconds > 0);
    if (measured.length === 0) {
      const problem = "no job in it finished and took any time. Time longer jobs.";
      throw refusal("no-jobs", file.name, problem);
    }
    warnOfSkipped(file.name, timings.length - measured.length, "took no time", reading);
    lists.push(measured);
  }
  return lists.flat();
}

/** Each owner's own log calls its machine ":", so among several files the file's name stands in. */
function fromLog(
  name: string,
  runs: readonly LoggedRun[],
  amongOthers: boolean,
  reading: Reading,
): MachineTiming[] {
  const finished = runs.filter(({ succeeded }) => succeeded);
  warnOfSkipped(name, runs.length - finished.length, "failed", reading);
  const goesByFile = amongOthers && runs.every(({ host }) => host === LOCAL_HOST);
  return finished.map(({ command, host, seconds }) => ({
    job: command,
    machine: goesByFile ? name.replace(/^\.[\\/]|\.\w+$/g, "") : host,
    type: "",
    seconds: Number(seconds),
  }));
}

function warnOfSkipped(name: string, count: number, why: string, { warnings }: Reading): void {
  if (count > 0) warnings.push(`${name}: skipped ${counted(count, "run")} that ${why}.`);
}

function fromTable(table: Table, reading: Reading): MachineTiming[] {
  const layout = findLayout(table, [SIZE], JOB_ID, reading);
  const size = valueColumn(layout, [SIZE], reading.options);
  const taken = [size.column];
  const find = (role: Role): number | undefined => {
    const column = optionalColumn(layout, role, taken, reading.options);
    if (column !== undefined) taken.push(column);
    return column;
  };
  const [type, machine, job] = [TYPE, MACHINE_ID, JOB_ID].map(find);
  if (machine === undefined || job === undefined) {
    const problem = `no heading names the ${machine === undefined ? "machine" : "job"} ids. Head the columns job,machine,seconds.`;
    throw refusal("invalid-file", table.name, problem);
  }
  const beside = type === undefined ? [job, machine] : [job, machine, type];
  const choices = beside.map((column) => ({ role: JOB_ID, column }));
  const { columns } = gatherEntries(layout, "jobs", job, [size], reading, choices);
  const [times, jobs, machines, types] = columns;
  for (const { cells, place } of [jobs, machines]) {
    if (!cells.includes("")) continue;
    const problem = "the id is missing. Fill it in, or delete the row.";
    throw refusal("invalid-file", place(cells.indexOf("")), problem);
  }
  const numbers = readNumbers({ ...withUnits(times, undefined), inSeconds: true }, reading);
  return numbers.map((seconds, at) => ({
    job: String(jobs.cells[at]),
    machine: String(machines.cells[at]),
    type: String(types?.cells[at] ?? ""),
    seconds: Rational.from(seconds).toNumber(),
  }));
}
