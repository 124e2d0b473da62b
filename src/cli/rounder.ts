import { problemOf, refusal, type TruebidError } from "../errors.js";
import { readDecimals, withDecimals } from "../model/decimals.js";
import type { RoundFlags } from "./flags.js";

/** Rounds what is about to be printed, if `--decimals` asks for that. A bad value is refused at once. */
export function rounder(flags: RoundFlags): <Figures extends object>(figures: Figures) => Figures {
  const places = placesOf(flags);
  return (figures) => (places === undefined ? figures : withDecimals(figures, places));
}

export function placesOf({ decimals }: RoundFlags): number | undefined {
  try {
    return decimals === undefined ? undefined : readDecimals(decimals);
  } catch (error) {
    throw refusal("invalid-option", "--decimals", problemOf(error as TruebidError));
  }
}
