/** One way to run either kind of round, for the tools that serve both. */

import { allocate, clear } from "../kinds/related/engine/clear.js";
import type { Result, Schedule } from "../kinds/related/engine/result.js";
import type { Round } from "../kinds/related/engine/round.js";
import { allocateTwoValue, clearTwoValue } from "../kinds/two-value/clear.js";
import type { TwoValueResult, TwoValueSchedule } from "../kinds/two-value/result.js";
import { isTwoValueRound, type TwoValueRound } from "../kinds/two-value/round.js";
import type { RunOptions } from "../model/result.js";

export type AnyRound = Round | TwoValueRound;
export type AnySchedule = Schedule | TwoValueSchedule;
type AnyResult = Result | TwoValueResult;

export function allocateAny(round: AnyRound): AnySchedule {
  return isTwoValueRound(round) ? allocateTwoValue(round) : allocate(round);
}

export function clearAny(round: AnyRound, options?: RunOptions): AnyResult {
  return isTwoValueRound(round) ? clearTwoValue(round, options) : clear(round, options);
}
