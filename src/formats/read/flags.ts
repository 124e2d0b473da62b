/** Settles what a file leaves open. A column is given by its heading, by its number from 1, or as "none". */
export interface ReadOptions {
  readonly sizeColumn?: string;
  readonly bidColumn?: string;
  readonly speedColumn?: string;
  readonly priceColumn?: string;
  readonly listPriceColumn?: string;
  readonly typeColumn?: string;
  /** Columns that both tables have, as "memory,gpu"; or "memory=vram" where their headings differ. */
  readonly needs?: string;
  readonly ownerColumn?: string;
  readonly countColumn?: string;
  readonly availableColumn?: string;
  readonly lowColumn?: string;
  readonly highColumn?: string;
  readonly jobIdColumn?: string;
  readonly machineIdColumn?: string;
  readonly numberRepeats?: boolean;
  /** What a price pays for, such as "month" or "gpu-hour"; or the column that says so. */
  readonly pricePer?: string;
  readonly skipUnoffered?: boolean;
  /** The size of jobs that were not timed: a duration, a number, or "mean". */
  readonly defaultSize?: string;
  /** "point" or "comma". */
  readonly decimal?: string;
  /** "mm:ss" or "hh:mm". */
  readonly clock?: string;
  readonly jobsSheet?: string;
  readonly machinesSheet?: string;
  readonly encoding?: string;
}

export interface ReadFlag {
  readonly flag: string;
  /** The name of the flag's value; absent for a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly help: string;
  readonly key: keyof ReadOptions;
}

function columnFlag(flag: string, key: keyof ReadOptions, holds: string): ReadFlag {
  return {
    flag,
    value: "column",
    key,
    help: `heading or number of the column of ${holds}, or none`,
  };
}

export const READ_FLAGS: readonly ReadFlag[] = [
  columnFlag("--size-column", "sizeColumn", "job sizes"),
  columnFlag("--bid-column", "bidColumn", "bids"),
  columnFlag("--speed-column", "speedColumn", "speeds"),
  columnFlag("--price-column", "priceColumn", "prices"),
  columnFlag("--list-price-column", "listPriceColumn", "public list prices"),
  columnFlag("--type-column", "typeColumn", "job types"),
  columnFlag("--owner-column", "ownerColumn", "owners"),
  columnFlag("--count-column", "countColumn", "counts"),
  columnFlag("--available-column", "availableColumn", "available times"),
  columnFlag("--low-column", "lowColumn", "low times"),
  columnFlag("--high-column", "highColumn", "high times"),
  columnFlag("--job-id-column", "jobIdColumn", "job ids"),
  columnFlag("--machine-id-column", "machineIdColumn", "machine ids"),
  {
    flag: "--needs",
    value: "columns",
    key: "needs",
    help: "what jobs need and machines have, as memory,gpu; memory=vram where headings differ",
  },
  {
    flag: "--price-per",
    value: "unit",
    key: "pricePer",
    help: "what a price pays for, such as hour, month or gpu-hour; or the column that says so",
  },
  {
    flag: "--skip-unoffered",
    key: "skipUnoffered",
    help: "leave out offers that have no price, no speed or none in stock",
  },
  {
    flag: "--default-size",
    value: "size",
    key: "defaultSize",
    help: "the size of jobs that were not timed: a duration, or mean for that of the others",
  },
  {
    flag: "--number-repeats",
    key: "numberRepeats",
    help: "keep rows whose id repeats, as name, name#2, name#3",
  },
  {
    flag: "--decimal",
    value: "mark",
    choices: ["point", "comma"],
    key: "decimal",
    help: "the decimal mark where 1,234 could be either: point or comma",
  },
  {
    flag: "--clock",
    value: "form",
    choices: ["mm:ss", "hh:mm"],
    key: "clock",
    help: "what a duration such as 1:30 means: mm:ss or hh:mm",
  },
  {
    flag: "--jobs-sheet",
    value: "name",
    key: "jobsSheet",
    help: "the sheet, or the list in JSON, that holds the jobs",
  },
  {
    flag: "--machines-sheet",
    value: "name",
    key: "machinesSheet",
    help: "the sheet, or the list in JSON, that holds the machines",
  },
  {
    flag: "--encoding",
    value: "name",
    key: "encoding",
    help: "the encoding of files that are not Unicode (default: windows-1252)",
  },
];

export function flagOf(key: keyof ReadOptions): string {
  return READ_FLAGS.find((entry) => entry.key === key)?.flag ?? key;
}
