import type { AnySchedule } from "../model/result.js";
import type { Markup } from "../report/markup.js";
import type { Lie } from "./draft.js";
import type { Panels, Roster, Send, Update } from "./update.js";

/** Room to the right of the truthful schedule, so that most lies leave the time axis alone. */
export const HEADROOM = 1.15;

/** A round of any kind, ready for one of its owners to try lies on. */
export interface Game {
  readonly roster: Roster;
  /** The outcome when all tell the truth; without payments if the rule has none. */
  result(send: Send): AnySchedule;
  play(owner: number, send: Send): Play;
  /** What the reserve saves, where the kind has one. */
  saving?(send: Send, unreserved: () => Game): Markup;
}

/** One owner's view. What does not depend on the lie is worked out once, here. */
export interface Play {
  readonly opening: Update;
  tell(lie: Lie): Panels;
}
