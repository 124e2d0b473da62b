import { Lattice, type Queue } from "../../../parts/range/lattice.js";

/**
 * A set of schedules, described by the bundles that can follow one another, heaviest first. A state
 * stands for the bundles so far. Works are named by their position in `works`.
 */
export interface Family {
  readonly works: readonly bigint[];
  readonly origins: readonly number[];
  /** The work that is left to do. */
  rest(state: number): number;
  /** Visits each next bundle whose work lies from `low` to `high`. */
  moves(state: number, low: number, high: number, visit: Visit): void;
  /** Whether one last bundle may hold all that is left. */
  canFinish(state: number): boolean;
  /** The layer of each job, given the state after each layer but the last. */
  bundlesOf(chain: readonly number[]): Int32Array;
}

export type Visit = (work: number, state: number) => void;

/** The schedules that give the larger jobs of each queue to the faster machines. */
export function orderedFamily(queues: readonly Queue[], jobCount: number): Family {
  const lattice = new Lattice(queues);
  return {
    works: Lattice.numberWorks([lattice]),
    origins: [0],
    rest: (done) => lattice.rest(done),
    moves: (done, low, high, visit) => lattice.visitMoves(done, low, high, visit),
    canFinish: () => true,
    bundlesOf: (chain) => lattice.bundlesOf(chain, jobCount),
  };
}
