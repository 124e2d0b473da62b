import type { AnySchedule } from "../model/result.js";
import type { Content, Markup } from "../report/markup.js";

/** The time axis runs this far past the truthful schedule, so that most lies do not rescale it. */
export const AXIS_SLACK = 1.15;

/** A round of any kind, ready for one of its owners to try lies on. */
export interface Game {
  readonly players: Players;
  /** The outcome when all tell the truth; without payments if the rule has none. */
  result(send: Send): AnySchedule;
  play(owner: number, send: Send): Play;
  /** What the buyer gains, in a sentence above the charts. */
  headline?(send: Send): Content;
  /** What the reserve does, where the kind has one. */
  reserveEffect?(send: Send, unreserved: () => Game): Markup;
}

/** One owner's view. What does not depend on the lie is worked out once, here. */
export interface Play {
  readonly opening: Update;
  tell(lie: ChosenLie): Panels;
}

type PanelName =
  | "truth"
  | "verdict"
  | "standing"
  | "profit"
  | "curve"
  | "assumption"
  | "schedule"
  | "chosen"
  | "result"
  | "headline"
  | "reserveEffect";

/** Markup, already escaped, for some of the page's panels. */
export type Panels = { readonly [Name in PanelName]?: string };

export interface Players {
  readonly machineIds: readonly string[];
  /** The lowest and highest bid; absent where there is no reserve to slide. */
  readonly bidRange?: readonly [number, number];
}

/** The slider, in percentages of the true cost. */
export interface BidRange {
  readonly least: number;
  readonly most: number;
  readonly step: number;
  /** The most profitable lie, if any lie pays. */
  readonly bestLie?: number;
}

export interface FlippableJob {
  readonly id: string;
  readonly low: boolean;
  readonly lowTime: string;
  readonly highTime: string;
}

/** A part of an answer. Parts are sent as they become ready. */
export interface Update {
  readonly progress?: string;
  readonly players?: Players;
  /** The position of the owner that the panels are about. */
  readonly owner?: number;
  readonly bidRange?: BidRange;
  readonly flippable?: readonly FlippableJob[];
  readonly panels?: Panels;
  readonly file?: string;
  readonly read?: { readonly draft: Draft; readonly warnings: readonly string[] };
}

export type Send = (update: Update) => void;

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
