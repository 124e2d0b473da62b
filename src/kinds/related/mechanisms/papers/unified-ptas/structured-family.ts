/**
 * The structured schedules of Epstein, Levin and van Stee: those that, for some magnitude vector,
 * fit its blocks, keep its alternative jobs whole and take every mini-class in order.
 *
 * The vectors that pack the jobs alike share a lattice. A state is a done set of one lattice with
 * the blocks, of all its vectors at once, that the next machine can be in.
 */

import { Rational } from "../../../../../exact/rational.js";
import type { Workload } from "../../../../../model/workload.js";
import { Lattice, type Queue } from "../../../parts/range/lattice.js";
import { packings } from "./alternative-jobs.js";
import type { Family, Visit } from "./family.js";
import {
  type Block,
  blocksAfter,
  FIRST_BLOCK,
  magnitudeOf,
  magnitudeVectors,
} from "./magnitudes.js";
import { megaClass, miniClasses } from "./mini-classes.js";

const VECTOR_LIMIT = 100_000;
const PACKING_LIMIT = 2_000;

/** One way to pack the jobs, and the vectors that ask for it. */
export interface Variant {
  readonly queues: readonly Queue[];
  readonly vectors: readonly Block[];
}

/** The blocks that a machine can be in. Equal sets are one object, which remembers its sequels. */
interface Blocks {
  readonly id: number;
  readonly members: readonly Block[];
  readonly limitsSize: boolean;
  readonly sequels: Map<number, Blocks>;
}

interface State {
  readonly variant: number;
  readonly done: number;
  readonly blocks: Blocks;
}

/** For epsilon = 2^-r. Undefined if there are too many to list. */
export function structuredVariants(
  workload: Workload,
  machines: number,
  r: number,
): Variant[] | undefined {
  const vectors = magnitudeVectors(workload, machines, r, VECTOR_LIMIT);
  const classify = miniClasses(Rational.of(2n).pow(-r));
  return (vectors && packings(workload.sizes, vectors, r, PACKING_LIMIT))?.map((packing) => ({
    vectors: packing.vectors,
    queues: packing.groups.flatMap(classify),
  }));
}

export function structuredFamily(variants: readonly Variant[], sizes: readonly bigint[]): Family {
  const lattices = variants.map(({ queues }) => new Lattice(queues));
  const works = Lattice.numberWorks(lattices);
  const magnitudes = works.map(magnitudeOf);
  const smallest = lattices.map((lattice) => smallestClasses(lattice, sizes));
  const { blocksOf, sequel } = blockSets();

  const states: State[] = [];
  const numbers = lattices.map(() => new Map<number, number>());
  const numberOf = (variant: number, done: number, blocks: Blocks): number => {
    const key = blocks.id * (lattices[variant].full + 1) + done;
    let state = numbers[variant].get(key);
    if (state === undefined) {
      state = states.push({ variant, done, blocks }) - 1;
      numbers[variant].set(key, state);
    }
    return state;
  };
  const rest = (state: number): number => lattices[states[state].variant].rest(states[state].done);

  return {
    works,
    origins: variants.map(({ vectors }, variant) => numberOf(variant, 0, blocksOf(vectors))),
    rest,
    moves(state: number, low: number, high: number, visit: Visit): void {
      const { variant, done, blocks } = states[state];
      lattices[variant].visitMoves(done, low, high, (work, target) => {
        const after = sequel(blocks, magnitudes[work], smallest[variant][target]);
        if (after.members.length > 0) visit(work, numberOf(variant, target, after));
      });
    },
    canFinish(state: number): boolean {
      const { variant, blocks } = states[state];
      const lowestClass = smallest[variant][lattices[variant].full];
      return sequel(blocks, magnitudes[rest(state)], lowestClass).members[0] === FIRST_BLOCK;
    },
    bundlesOf(chain: readonly number[]): Int32Array {
      const doneSets = chain.map((state) => states[state].done);
      return lattices[states[chain[0] ?? 0].variant].bundlesOf(doneSets, sizes.length);
    },
  };
}

/** Above every mega-class and magnitude that sizes within the limits can have. */
const BEYOND = 4096;

/** For each done set, the mega-class of its smallest job. */
function smallestClasses({ queues }: Lattice, sizes: readonly bigint[]): number[] {
  return queues.reduce(
    (earlier, queue) => {
      let lowest = BEYOND;
      const taken = queue.map(({ jobs }) => {
        lowest = Math.min(lowest, megaClass(sizes[jobs[0]]));
        return lowest;
      });
      return [BEYOND, ...taken].flatMap((own) => earlier.map((other) => Math.min(own, other)));
    },
    [BEYOND],
  );
}

function blockSets(): {
  blocksOf(members: readonly Block[]): Blocks;
  sequel(blocks: Blocks, magnitude: number, smallest: number): Blocks;
} {
  const known = new Map<string, Blocks>();
  const blocksOf = (members: readonly Block[]): Blocks => {
    const key = members.map(({ id }) => id).join();
    const limitsSize = members.some(({ smallest }) => smallest > -Infinity);
    const blocks = known.get(key) ?? { id: known.size, members, limitsSize, sequels: new Map() };
    known.set(key, blocks);
    return blocks;
  };
  const sequel = (blocks: Blocks, magnitude: number, smallest: number): Blocks => {
    const key = Math.max(magnitude, -1) + (blocks.limitsSize ? smallest * BEYOND : 0);
    let after = blocks.sequels.get(key);
    if (after === undefined) {
      after = blocksOf(blocksAfter(blocks.members, magnitude, smallest));
      blocks.sequels.set(key, after);
    }
    return after;
  };
  return { blocksOf, sequel };
}
