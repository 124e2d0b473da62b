/** What a game sends to the page. */

import type { Draft } from "./draft.js";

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
  | "saving";

/** Markup, already escaped, for some of the page's panels. */
export type Panels = { readonly [Name in PanelName]?: string };

export interface Roster {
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
  readonly roster?: Roster;
  /** The position of the owner that the panels are about. */
  readonly owner?: number;
  readonly bidRange?: BidRange;
  readonly flippable?: readonly FlippableJob[];
  readonly panels?: Panels;
  readonly file?: string;
  readonly read?: { readonly draft: Draft; readonly warnings: readonly string[] };
}

export type Send = (update: Update) => void;
