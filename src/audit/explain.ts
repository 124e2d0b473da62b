import { type AnyRound, kindOf } from "../kinds/registry.js";

/**
 * Why one machine got its work and its payment, in short paragraphs of plain text.
 *
 * @param round - A round of any kind.
 * @param machineId - The machine; in a tender, an owner or one of its machines.
 * @throws {TruebidError} For a fault in the round, and "unknown-id" where there is no such
 * machine.
 * @example
 * explain({ jobs: [3, 2, 2], machines: [4, 5] }, "m1").join("\n");
 */
export function explain(round: AnyRound, machineId: string): string[] {
  return kindOf(round).explain(round, machineId);
}
