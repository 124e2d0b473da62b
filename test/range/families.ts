/** The families and the selection rule, written out from their definitions for small rounds. */

import { Rational } from "../../src/exact/rational.js";

const total = (sizes) => sizes.reduce((sum, size) => sum + size, 0n);

/** The k with 2^k < size <= 2^(k + 1). */
const megaClass = (size) => (size <= 1n ? -1 : (size - 1n).toString(2).length - 1);

const miniClasses = new Map();

function miniClass(size, epsilon) {
  const key = `${size} ${epsilon}`;
  if (!miniClasses.has(key)) {
    const base = Rational.from(epsilon).add(1);
    let top = Rational.of(2n).pow(megaClass(size)).mul(base);
    let step = 0;
    for (; top.lt(size); step++) top = top.mul(base);
    miniClasses.set(key, `${megaClass(size)} ${step}`);
  }
  return miniClasses.get(key);
}

/** Calls back with each job's rank, 0 being the slowest, for every schedule with rising works. */
function eachSortedSchedule(sizes, machines, visit) {
  const ranks = sizes.map(() => 0);
  const works = new Array(machines).fill(0n);
  const place = (job, used) => {
    if (job === sizes.length) {
      for (const order of risingOrders(works)) {
        visit(
          ranks.map((part) => order.indexOf(part)),
          order.map((part) => works[part]),
        );
      }
      return;
    }
    for (let part = 0; part <= Math.min(used, machines - 1); part++) {
      ranks[job] = part;
      works[part] += sizes[job];
      place(job + 1, Math.max(used, part + 1));
      works[part] -= sizes[job];
    }
  };
  place(0, 0);
}

function risingOrders(works, left = [...works.keys()]) {
  if (left.length === 0) return [[]];
  const least = left.filter((part) => left.every((other) => works[part] <= works[other]));
  return (works[least[0]] === 0n ? least.slice(0, 1) : least).flatMap((part) =>
    risingOrders(
      works,
      left.filter((other) => other !== part),
    ).map((order) => [part, ...order]),
  );
}

/** Pieces come in rising order, each with its size and rank. */
function inOrder(pieces, epsilon) {
  return pieces.every(
    (piece, at) =>
      at === 0 ||
      miniClass(piece.size, epsilon) !== miniClass(pieces[at - 1].size, epsilon) ||
      pieces[at - 1].rank <= piece.rank,
  );
}

/** The distinct work vectors, fastest machine first, of the sorted schedules that pass. */
function workVectors(sizes, machines, accepts) {
  const rising = sizes.toSorted((a, b) => Number(a - b));
  const vectors = new Map();
  eachSortedSchedule(rising, machines, (ranks, works) => {
    const jobs = rising.map((size, job) => ({ size, rank: ranks[job] }));
    const falling = works.toReversed();
    if (!vectors.has(falling.join()) && accepts(jobs, works)) vectors.set(falling.join(), falling);
  });
  return [...vectors.values()];
}

export const sortedVectors = (sizes, machines) => workVectors(sizes, machines, () => true);

export const orderedVectors = (sizes, machines, epsilon) =>
  workVectors(sizes, machines, (jobs) => inOrder(jobs, epsilon));

/** `onWitness` learns the magnitudes, and the most jobs in a bundle, that first admit a vector. */
export function structuredVectors(sizes, machines, r, onWitness = (_witness) => {}) {
  return workVectors(sizes, machines, (jobs, works) => {
    for (const blocks of blockChoices(works, r)) {
      const largestBundle = fitsBlocks(jobs, blocks, r);
      if (!largestBundle) continue;
      onWitness({ magnitudes: blocks.length - 1, largestBundle });
      return true;
    }
    return false;
  });
}

function* blockChoices(works, r, blocks = [{ first: 0, magnitude: -Infinity }], rank = 0) {
  if (rank === works.length) {
    yield blocks;
    return;
  }
  yield* blockChoices(works, r, blocks, rank + 1);
  if (works[rank] === 0n) return;
  for (const offset of [0, 1, 2]) {
    const magnitude = megaClass(works[rank]) + offset;
    if (magnitude < blocks.at(-1).magnitude + r + 1) continue;
    yield* blockChoices(works, r, [...blocks, { first: rank, magnitude }], rank + 1);
  }
}

/** 0 if the schedule breaks a rule; otherwise the most jobs in one bundle. */
function fitsBlocks(jobs, blocks, r) {
  const epsilon = `1/${2 ** r}`;
  for (const { size, rank } of jobs) {
    const t = blocks.findLastIndex(({ first }) => first <= rank);
    if (megaClass(size) > (blocks[t + 1] ?? blocks[t]).magnitude + r) return 0;
    if (t >= 5 && megaClass(size) < blocks[t - 5].magnitude - r) return 0;
  }
  let [loose, largestBundle] = [jobs, 1];
  for (let t = 1; t < blocks.length; t++) {
    const [low, high] = [blocks[t - 1].magnitude + r, blocks[t].magnitude - r];
    const gap = jobs.filter(({ size }) => megaClass(size) > low && megaClass(size) < high);
    loose = loose.filter((job) => !gap.includes(job));
    const bundles = [];
    for (const job of gap) {
      const open = bundles.at(-1)?.map(({ size }) => size);
      if (
        open &&
        Rational.of(2n)
          .pow(high)
          .ge(total(open) + job.size)
      )
        bundles.at(-1).push(job);
      else bundles.push([job]);
    }
    if (bundles.some((bundle) => bundle.some(({ rank }) => rank !== bundle[0].rank))) return 0;
    const pieces = bundles
      .map((bundle) => ({ size: total(bundle.map(({ size }) => size)), rank: bundle[0].rank }))
      .sort((a, b) => Number(a.size - b.size));
    if (!inOrder(pieces, epsilon)) return 0;
    largestBundle = Math.max(largestBundle, ...bundles.map(({ length }) => length));
  }
  return inOrder(loose, epsilon) ? largestBundle : 0;
}

/** The best vector by `score`, and among those the lexicographically least. */
export function select(vectors, score) {
  const compareWorks = (a, b) => {
    const at = a.findIndex((work, index) => !Rational.from(work).equals(b[index]));
    return at < 0 ? 0 : Rational.from(a[at]).compare(b[at]);
  };
  return vectors
    .map((works) => ({ works, value: score(works.map(Rational.from)) }))
    .reduce((best, other) =>
      (other.value.compare(best.value) || compareWorks(other.works, best.works)) < 0 ? other : best,
    ).works;
}
