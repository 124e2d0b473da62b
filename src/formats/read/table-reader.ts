import type { Fields } from "../../model/fields.js";
import type { Reading } from "./input.js";
import type { Reports } from "./reports.js";
import type { Table } from "./table.js";
import type { Layout } from "./tables/layout.js";

export interface RoundTables {
  /** One or more, which make one list. */
  readonly jobs: readonly Layout[];
  readonly machines: Table;
  /** The round's settings that were given beside the files. */
  readonly settings: Fields;
}

/** How a kind of round is read from a table of jobs and a table of machines. */
export interface TableReader<Round> {
  recognises(tables: RoundTables, reading: Reading): boolean;
  read(tables: RoundTables, reading: Reading): Round;
  /** Absent where the kind's reports cannot be sealed. */
  readonly terms?: TermsReader;
}

/** Reads the public side of a round, whose owners have yet to report. */
export interface TermsReader {
  /** The fields of a machine that only its owner may give. The first takes any number above 0. */
  readonly privateFields: readonly string[];
  /** The warning for a place that holds some of them. */
  dropped(place: string, fields: readonly string[]): string;
  read(tables: RoundTables, reading: Reading): Fields;
  /** Reads the other side: what one owner is about to seal. */
  readReports(table: Table, reading: Reading): Reports;
}
