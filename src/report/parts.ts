import type { GanttData } from "./gantt.js";
import type { Content, Markup } from "./markup.js";

/** What a kind of round draws of a result. The report shows all of it, and the explorer some. */
export interface ReportParts {
  /** As in "300 jobs on 8 machines". */
  readonly title: string;
  summary(): Markup;
  schedule(): GanttData;
  /** With `folded`, a long table shows its most telling rows, and the rest on request. */
  payments(folded?: boolean): Markup;
  /** Why the payments are what they are. */
  explanation(): Content;
}

export type KindReport<Round, Schedule> = (round: Round, result: Schedule) => ReportParts;
