import type { Rational } from "../../../../../exact/rational.js";

/** How many seats each machine holds. */
export type Seats = Int32Array;

/**
 * How the rivals of one machine fare in a vector, in floats. Of two vectors in which that machine
 * holds the same seats, the one with plainly more harm is the worse.
 */
export interface RivalCost {
  readonly cost: number;
  /** However k more seats are shared among the rivals, the harm is at least base + k x slope. */
  readonly base: number;
  readonly slope: number;
}

/**
 * An objective's strict ranking of seat vectors at fixed bids. It is separable: a machine whose
 * seats are the same in two vectors has no say in which is better.
 */
export interface SeatOrder {
  /** Whether the better of two floors stays so as both hand out more seats along the line of claims. */
  readonly winnerStaysAhead: boolean;
  /** Negative if machine `a`, holding `heldByA` seats, should get the next seat before `b`. */
  comparePriority(a: number, heldByA: number, b: number, heldByB: number): number;
  /** The claim of a machine that holds these seats. A plainly lower one comes first. */
  roughPriority(machine: number, held: number): number;
  prefers(first: Seats, second: Seats): boolean;
  /**
   * The machine holds more seats in `more` than in `fewer`. As its bid rises, `more` is the better
   * up to the bid returned: 0 if it never is, and undefined if it always is.
   */
  breakpoint(machine: number, more: Seats, fewer: Seats): Rational | undefined;
  /** `breakpoint`, where the vectors differ only in that the machine's last seat goes to the rival. */
  handoverBreakpoint(
    machine: number,
    held: number,
    rival: number,
    heldByRival: number,
  ): Rational | undefined;
  rivalCost(seats: Seats, machine: number): RivalCost;
}
