export interface Line {
  readonly number: number;
  /** With its indent. */
  readonly text: string;
}

/** Enough of a file to tell its format. */
export const SAMPLE_LENGTH = 200_000;
const SAMPLE_LINES = 100;

/** The lines that are not blank. */
export function* linesOf(text: string): Generator<Line> {
  const lines = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  for (let number = 1; lines.lastIndex < text.length; number++) {
    const line = lines.exec(text)?.[1].trimEnd();
    if (line) yield { number, text: line };
  }
}

export function firstLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(text.slice(0, SAMPLE_LENGTH))) {
    if (lines.push(line) === SAMPLE_LINES) break;
  }
  return lines;
}
