import { problemOf, TruebidError } from "../errors.js";
import { readDecimals, withDecimals } from "../model/decimals.js";
import type { RoundFlags } from "./flags.js";

/** Rounds what is about to be printed, if `--decimals` asks for that. A bad value is refused at once. */
export function rounder({
  decimals,
}: RoundFlags): <Figures extends object>(figures: Figures) => Figures {
  if (decimals === undefined) return (figures) => figures;
  try {
    const places = readDecimals(decimals);
    return (figures) => withDecimals(figures, places);
  } catch (error) {
    throw new TruebidError("invalid-option", `--decimals: ${problemOf(error as TruebidError)}`);
  }
}
