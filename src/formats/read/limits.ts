import { TruebidError } from "../../errors.js";

const MEGABYTE = 1_000_000;

/** The most that the reader takes in. Together they keep it within a heap of 1 GB. */
export const READ_LIMITS = {
  fileBytes: 200 * MEGABYTE,
  /** All the XML parts of a workbook, once unpacked. */
  unpackedBytes: 200 * MEGABYTE,
  /** Levels of JSON lists and objects, or of XML elements. */
  nesting: 64,
  /** Of a text table, empty rows included. */
  rows: 10_000_000,
  columns: 100_000,
  /** Values in a JSON file, texts in a workbook, or cells in a grid of times. */
  values: 10_000_000,
  /** Lists and objects in a JSON file, which take far more memory than other values. */
  containers: 2_500_000,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}

/** Callers that know a file's size can refuse it before they load it. */
export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= READ_LIMITS.fileBytes) return;
  throw new TruebidError(
    "limit-exceeded",
    `${name}: the file is larger than the limit of ${megabytes(READ_LIMITS.fileBytes)}. ` +
      "Drop unused columns, shorten the ids, or split the round.",
  );
}
