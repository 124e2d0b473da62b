import { Rational } from "../../src/exact/rational.js";

/** Every distinct vector of works, by trying each job on each machine. */
export function allWorkVectors(sizes, machineCount) {
  let vectors = [Array.from({ length: machineCount }, () => Rational.ZERO)];
  for (const size of sizes) {
    const next = new Map();
    for (const works of vectors) {
      for (let machine = 0; machine < machineCount; machine++) {
        const grown = works.with(machine, works[machine].add(size));
        next.set(grown.map((work) => `${work.numerator}/${work.denominator}`).join(), grown);
      }
    }
    vectors = [...next.values()];
  }
  return vectors;
}

export const powerOf = (objective) => (/^l\d+$/.test(objective) ? Number(objective.slice(1)) : 1);

/** The objective, written out again so as not to lean on the source. A norm keeps its power. */
export function scoreOf(objective, works, bids) {
  const loads = works.map((work, machine) => work.mul(bids[machine]));
  if (objective === "makespan") return loads.reduce((a, b) => a.max(b));
  if (objective === "cover") return loads.reduce((a, b) => a.min(b));
  return loads.reduce((sum, load) => sum.add(load.pow(powerOf(objective))), Rational.ZERO);
}

export function bestScore(objective, sizes, bids) {
  // Whole numbers throughout: reducing fractions would take most of the time.
  const [works, workScale] = whole(sizes.map(Rational.from));
  const [rates, rateScale] = whole(bids);
  const power = BigInt(powerOf(objective));
  let vectors = [bids.map(() => 0n)];
  for (const work of works) {
    const grown = vectors.flatMap((loads) =>
      rates.map((rate, at) => loads.with(at, loads[at] + work * rate)),
    );
    vectors = [...new Map(grown.map((loads) => [loads.join(), loads])).values()];
  }
  const combine = { makespan: greater, cover: lesser }[objective] ?? ((sum, load) => sum + load);
  const scores = vectors.map((loads) => loads.map((load) => load ** power).reduce(combine));
  const best = scores.reduce(objective === "cover" ? greater : lesser);
  return Rational.of(best, (workScale * rateScale) ** power);
}

const greater = (a, b) => (a - b > 0n ? a : b);
const lesser = (a, b) => (a - b < 0n ? a : b);

function whole(fractions) {
  const scale = [...new Set(fractions.map(({ denominator }) => denominator))].reduce(
    (a, b) => a * b,
    1n,
  );
  return [fractions.map((fraction) => fraction.mul(scale).numerator), scale];
}
