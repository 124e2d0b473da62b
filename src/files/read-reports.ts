import type { ReadOptions } from "../formats/read/flags.js";
import { openTable } from "../formats/read/open.js";
import { inOrderOf, rejectTwins } from "../formats/read/reports.js";
import type { Report } from "../kinds/kind.js";
import { kindOf } from "../kinds/registry.js";
import { startReading, warningsOf } from "./open-round.js";
import { sealable } from "./read-terms.js";
import { inputFiles, type RoundFile } from "./round-file.js";

/** Reads one owner's table as the kind of round means it, and gives a report for each of its machines. */
export async function readReports(
  given: RoundFile,
  terms: unknown,
  seat: { readonly owner: string; readonly machines: readonly string[] },
  options: ReadOptions = {},
  currency?: string,
): Promise<{ readonly reports: Report[]; readonly warnings: string[] }> {
  const reading = { ...startReading(options), currency };
  const [file] = inputFiles([given]);
  const reader = sealable((await kindOf(terms).loadReader()).terms, file.name);
  const table = await openTable(file, "machines", reading);
  rejectTwins(table, seat.machines);
  const reports = inOrderOf(seat, reader.readReports(table, reading), file.name);
  return { reports, warnings: warningsOf(reading) };
}
