/** Results go to standard output or to a file; everything else goes to standard error. */

import { TruebidError } from "../errors.js";
import { displayText } from "../text/display.js";
import { EXIT } from "./exit-codes.js";
import { ioFailure } from "./io-errors.js";
import { writeWhole } from "./write-whole.js";

export function endQuietlyOnClosedPipe(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    tell("error", (ioFailure("write", "the output", error) as Error).message);
    process.exit(EXIT.refused);
  });
  process.stderr.on("error", () => {});
}

/** One line, with nothing in it that a terminal would act on. */
export function tell(kind: "error" | "warning" | "note", message: string): void {
  process.stderr.write(`${kind}: ${displayText(message)}\n`);
}

export async function deliver(text: string, file?: string): Promise<void> {
  if (file !== undefined && file !== "-") return writeWhole(file, text);
  // JSON and CSV keep names as they are for other programs, but must not steer a terminal.
  process.stdout.write(process.stdout.isTTY ? displayLines(text) : text);
}

export function checkReport(file: string | undefined): void {
  if (file !== "-") return;
  throw new TruebidError("invalid-option", "--html: the report needs a file. Name one.");
}

function displayLines(text: string): string {
  return text.split("\n").map(displayText).join("\n");
}

/** The terminal's width, within what tables are designed for. Piped output never varies. */
export function tableWidth(file?: string): number | undefined {
  const { columns } = process.stdout;
  return file === undefined && columns ? Math.min(Math.max(columns, 80), 120) : undefined;
}
