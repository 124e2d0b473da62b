import type { ReadOptions } from "../formats/read/flags.js";
import { openTable } from "../formats/read/open.js";
import { type Reports, readReportTable } from "../formats/read/reports.js";
import { startReading, warningsOf } from "./open-round.js";
import { inputFiles, type RoundFile } from "./round-file.js";

/** Reads one owner's table of machine,price or machine,bid, from CSV, a workbook or JSON. */
export async function readReports(
  given: RoundFile,
  options: ReadOptions = {},
): Promise<Reports & { readonly warnings: string[] }> {
  const reading = startReading(options);
  const [file] = inputFiles([given]);
  const reports = readReportTable(await openTable(file, "machines", reading), reading);
  return { ...reports, warnings: warningsOf(reading) };
}
