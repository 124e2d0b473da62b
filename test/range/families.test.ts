import fc from "fast-check";
import { expect, test } from "vitest";
import {
  miniClasses,
  orderedFamily,
  sortedRange,
} from "../../src/bids/mechanisms/papers/sorted-families.js";
import {
  blocksAfter,
  magnitudeVectors,
  structuredFamily,
  structuredVariants,
} from "../../src/bids/mechanisms/papers/structured-family.js";
import { singleJobs } from "../../src/bids/parts/range/lattice.js";
import { Rational } from "../../src/exact/rational.js";
import { workloadOf } from "../../src/model/workload.js";
import { listOf } from "../support/rounds.js";
import { orderedVectors, sortedVectors, structuredVectors } from "./families.js";
import { samples, vectorsIn } from "./support.js";

const falling = (sizes) => sizes.map(BigInt).sort((a, b) => Number(b - a));
const asText = (vectors) => vectors.map(String).sort();

function vectorsOf(family, sizes, machines) {
  return vectorsIn(sortedRange(family, Math.min(sizes.length, machines), 1e6), sizes, machines);
}

function structured(sizes, machines, r) {
  const variants = structuredVariants(workloadOf(sizes), Math.min(sizes.length, machines), r);
  return vectorsOf(structuredFamily(variants, sizes), sizes, machines);
}

/** Whether some member has each work within the given factors of the wanted one. */
const approaches = (members, wanted, [low, high]) =>
  members.some((works) =>
    works.every((work, at) => low.mul(wanted[at]).le(work) && high.mul(wanted[at]).ge(work)),
  );

test("the ordered graph holds exactly the schedules of the definition, near every sorted one", () => {
  const rounds = fc.tuple(
    listOf(fc.integer({ min: 1, max: 40 }), [1, 7]).map(falling),
    fc.integer({ min: 2, max: 4 }),
    fc.constantFrom("0.1", "0.5", "1"),
  );
  for (const [sizes, machines, epsilon] of samples(rounds, 30)) {
    const queues = miniClasses(Rational.from(epsilon))(singleJobs(sizes));
    const members = orderedVectors(sizes, machines, epsilon);
    expect(vectorsOf(orderedFamily(queues, sizes.length), sizes, machines)).toEqual(
      asText(members),
    );
    const ratio = Rational.from(epsilon).add(1);
    const near = (wanted) => approaches(members, wanted, [ratio.inverse(), ratio]);
    expect(sortedVectors(sizes, machines).every(near)).toBe(true);
  }
});

test.each([2, 5])(
  "the structured graph holds exactly the schedules of the definition at r = %i",
  (r) => {
    const size = fc
      .tuple(
        fc.integer({ min: 0, max: 3 }),
        fc.integer({ min: 1, max: 9 }),
        fc.integer({ min: 0, max: 2 }),
      )
      .map(([tier, digit, extra]) => digit * 2 ** (tier * (r + 3)) + extra);
    const rounds = fc.tuple(listOf(size, [4, 7]).map(falling), fc.integer({ min: 2, max: 4 }));
    const witnesses = [];
    let excluded = 0;
    for (const [sizes, machines] of samples(rounds, 18)) {
      const members = structuredVectors(sizes, machines, r, (witness) => witnesses.push(witness));
      expect(structured(sizes, machines, r)).toEqual(asText(members));
      const loss = Rational.of(14n, 1n << BigInt(r));
      const all = sortedVectors(sizes, machines);
      const near = (wanted) => approaches(members, wanted, [loss.neg().add(1), loss.add(1)]);
      expect(all.every(near)).toBe(true);
      excluded += all.length - members.length;
    }
    expect(witnesses.some(({ magnitudes }) => magnitudes >= 3)).toBe(true);
    expect(witnesses.some(({ largestBundle }) => largestBundle >= 3)).toBe(true);
    expect(excluded).toBeGreaterThan(100);
  },
);

test("a block may not hold a job below the window of the fifth block under it", () => {
  const workload = workloadOf(falling([10, 20, 30, 40, 50, 60].map((power) => 2 ** power)));
  const magnitudes = (block) => (block.below ? [...magnitudes(block.below), block.magnitude] : []);
  const top = magnitudeVectors(workload, 6, 5, 1e6).find(
    (block) => magnitudes(block).join() === "10,20,30,40,50,60",
  );
  expect(blocksAfter([top], 60, 5)).toContain(top.below);
  expect(blocksAfter([top], 60, 4)).toEqual([]);
});

test("jobs far below the first magnitude are bundled, so they add no schedules", () => {
  for (const k of [6, 8, 10]) {
    const big = 1n << BigInt(k + 8);
    const sizes = [big, big, ...falling(Array.from({ length: k }, (_, power) => 2 ** power))];
    const oneBigEach = (vector) => BigInt(vector.split(",")[1]) >= big;
    expect(asText(sortedVectors(sizes, 2)).filter(oneBigEach)).toHaveLength(2 ** (k - 1));
    expect(structured(sizes, 2, 5).filter(oneBigEach)).toHaveLength(1);
  }
});

test("sizes 66, 65 and 2 have three structured schedules on two machines", () => {
  expect(structured([66n, 65n, 2n], 2, 5)).toEqual(["131,2", "133,0", "68,65"]);
});
