/** Which rows of sacct's output are steps, such as 101.batch and 101.0. */

import type { Reading } from "../input.js";
import { type Row, rowPlace, type Table, textAt } from "../table.js";

export const NAMED_STEP = /^\d[\d_+]*\.(?:batch|extern)$/;
/** These last as long as their job. Where sacct cuts a cell short, it ends in a plus. */
const WHOLE_STEP = /\.(?:batch|extern|[be][a-z]*\+)$/;
const STEP_NAMES = ["batch", "extern"];

export function jobOfStep(id: string): string | undefined {
  return /^(\d[\d_+]*)\./.exec(id)?.[1];
}

/** Gives a function that makes the test afresh for each pass. A column that is lacking is -1. */
export function stepFinder(
  table: Table,
  idColumn: number,
  nameColumn: number,
  { warnings }: Reading,
): () => (row: Row) => boolean {
  const told = new Set<string>();
  const doubt = (row: Row, words: string): void => {
    if (!told.has(words)) warnings.push(`${rowPlace(table, row.number)}: ${words}`);
    told.add(words);
  };
  let jobRows: ReadonlyMap<string, number> | undefined;
  return () => {
    let lastJob: string | undefined;
    return (row) => {
      const id = textAt(row, idColumn);
      const job = jobOfStep(id);
      if (job !== undefined) {
        jobRows ??= rowsOfJobs(table, idColumn);
        if (jobRows.has(job) && jobRows.get(job) !== row.number) return true;
        doubt(
          row,
          "this step's job has no row. Such a job counts as its batch step, or else as each of its steps. For whole jobs, run sacct with -X.",
        );
        return false;
      }
      const isCut = /^\d.*\+$/.test(id);
      const isNamedSo = STEP_NAMES.includes(textAt(row, nameColumn));
      if (isNamedSo && (isCut || (id === "" && lastJob !== undefined))) return true;
      if (idColumn < 0) {
        doubt(
          row,
          "with no JobID, a step of srun cannot be told from a job, and counts as one. Run sacct with -X, or add JobID to its --format.",
        );
      }
      if (isCut) {
        doubt(
          row,
          "this id is cut short, so such a row counts as a step only if it starts as the job above does. To be sure, run sacct with -P or -X.",
        );
        if (lastJob?.startsWith(id.slice(0, -1))) return true;
      }
      // Long ids of one array are all cut alike, so such a job claims no rows below it.
      lastJob = isCut ? "" : id;
      return false;
    };
  };
}

/** The row that stands for each job: its own, wherever that is, or else a step that spans it. */
function rowsOfJobs(table: Table, idColumn: number): Map<string, number> {
  const rows = new Map<string, number>();
  for (const row of table.rows()) {
    const id = textAt(row, idColumn);
    const job = jobOfStep(id);
    if (job === undefined) rows.set(id, row.number);
    else if (!rows.has(job) && WHOLE_STEP.test(id)) rows.set(job, row.number);
  }
  return rows;
}
