/** "jobs", "machines", or the name of a setting. */
export type FieldName = string;

/** A round as it stands in the form: all text, and blank where the default applies. */
export type Draft = Readonly<Record<FieldName, string>>;

/** What the chosen owner reports, in place of the truth. */
export interface ChosenLie {
  /** With a slider: the bid, as a percentage of the true cost. */
  readonly percent: number;
  /** With flips: the positions of the jobs that are misreported. */
  readonly flips: readonly number[];
}

export const TRUTH: ChosenLie = { percent: 100, flips: [] };
