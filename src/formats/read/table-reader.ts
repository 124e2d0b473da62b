import type { Fields } from "../../model/fields.js";
import type { Reading } from "./input.js";
import type { Layout } from "./layout.js";
import type { Table } from "./table.js";

export interface RoundTables {
  readonly jobs: Layout;
  readonly machines: Table;
  /** The round's settings that were given beside the files. */
  readonly settings: Fields;
}

/** How a kind of round is read from a table of jobs and a table of machines. */
export interface TableReader<Round> {
  recognises(tables: RoundTables, reading: Reading): boolean;
  read(tables: RoundTables, reading: Reading): Round;
}
