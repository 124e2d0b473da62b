import { type AnyRound, kindOf } from "../kinds/registry.js";

/** Why one machine got its work and its payment, in short paragraphs of plain text. */
export function explain(round: AnyRound, machineId: string): string[] {
  return kindOf(round).explain(round, machineId);
}
