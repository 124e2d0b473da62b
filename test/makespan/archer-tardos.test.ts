import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { machineSpeeds } from "../../bench/workloads.js";
import { allocate } from "../../src/bids/engine/clear.js";
import { archerTardos, roundStretches } from "../../src/bids/mechanisms/papers/archer-tardos.js";
import {
  capacityPieces,
  rivalsOf,
} from "../../src/bids/mechanisms/papers/archer-tardos-payment.js";
import { fractionalBound } from "../../src/bids/model/bounds.js";
import { withBid } from "../../src/bids/model/ranking.js";
import { scaledLog } from "../../src/exact/logarithm.js";
import { Rational } from "../../src/exact/rational.js";
import { workloadOf, worksOf } from "../../src/model/workload.js";
import { bestScore, scoreOf } from "../support/brute-force.js";
import { anyBids, listOf } from "../support/rounds.js";
import { worksUnder } from "./examples.js";

const Precise = Decimal.clone({ precision: 400 });
const precise = ({ numerator, denominator }) => Precise.div(`${numerator}`, `${denominator}`);

function setUp(sizes, written) {
  const workload = workloadOf(sizes.toSorted((a, b) => b - a).map(BigInt));
  const bids = written.map(Rational.from);
  const { lottery } = archerTardos.prepare({ workload, machineCount: bids.length, options: {} });
  return { workload, bids, lottery };
}

const boundOn = (workload, bids) =>
  fractionalBound(
    workload,
    bids.toSorted((a, b) => a.compare(b)),
  );

function forRounds(numRuns, check) {
  const size = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 200 }));
  const property = fc.property(listOf(size, [1, 8]), listOf(anyBids, [2, 5]), (sizes, bids) => {
    check(setUp(sizes, bids));
  });
  fc.assert(property, { seed: 7, numRuns });
}

function expectDigits(actual, wanted) {
  expect(precise(actual).div(wanted).minus(1).abs().toNumber()).toBeLessThan(1e-45);
}

test.each(["2", "1/3", "1.0000000000000000000001", "7e-90", "1"])("ln %s is right", (written) => {
  const value = Rational.from(written);
  const wanted = precise(value).ln().times(Precise.pow(2, 500));
  expect(
    wanted
      .minus(`${scaledLog(value, 500n)}`)
      .abs()
      .toNumber(),
  ).toBeLessThan(2);
});

test("the pieces of a machine's capacity agree exactly with the fractional bound", () => {
  const formulas = new Set();
  forRounds(400, ({ workload, bids }) => {
    let from = bids[0];
    for (const piece of capacityPieces(workload, rivalsOf(bids, 0), boundOn(workload, bids))) {
      if (piece.upTo.le(from)) continue;
      for (const part of ["1e-20", "1/2", "1"]) {
        const bid = from.add(piece.upTo.sub(from).mul(part));
        const capacity = piece.amount.div(piece.slope.mul(bid).add(piece.offset));
        expect(capacity.mul(bid)).toEqual(boundOn(workload, withBid(bids, 0, bid)));
      }
      formulas.add(`${piece.slope.isZero()} ${piece.offset}`);
      from = piece.upTo;
    }
  });
  expect(formulas.size).toBe(3);
});

/** Adaptive Simpson's rule. It knows nothing of where the curve bends or jumps. */
function integrate(f, low, high, tolerance, depth = 0) {
  const simpson = (a, b) => ((b - a) * (f(a) + 4 * f((a + b) / 2) + f(b))) / 6;
  const middle = (low + high) / 2;
  const halves = simpson(low, middle) + simpson(middle, high);
  if (depth > 4 && Math.abs(halves - simpson(low, high)) < tolerance) return halves;
  const half = (a, b) => integrate(f, a, b, tolerance, depth + 1);
  return half(low, middle) + half(middle, high);
}

test("expected payments agree with numerical integration of the expected work", () => {
  forRounds(25, ({ workload, bids, lottery }) => {
    const works = new Map();
    const workAt = (bid) => {
      if (!works.has(bid)) {
        works.set(bid, lottery.expectedWorks(withBid(bids, 0, Rational.from(bid)))[0].toNumber());
      }
      return works.get(bid);
    };
    const bid = bids[0].toNumber();
    const cost = bids[0].mul(lottery.expectedWorks(bids)[0]).toNumber();
    let payment = cost;
    for (let from = bid; cost > 0 && workAt(from) > 0; from *= 2) {
      payment += integrate(workAt, from, 2 * from, 1e-10 * Number(workload.total));
    }
    const closedForm = lottery.expectedPayments(bids, undefined)(0).toNumber();
    expect(Math.abs(closedForm - payment)).toBeLessThanOrEqual(1e-6 * payment);
  });
});

test.each([
  [2, "1"],
  [10, "2"],
  [1000, "1e-30"],
])("%i unit jobs at bid %s against a bid of 1 earn their closed form", (count, bid) => {
  const { bids, lottery } = setUp(new Array(count).fill(1), [bid, "1"]);
  const wanted = unitJobPayment(new Precise(count), new Precise(bid));
  expectDigits(lottery.expectedPayments(bids, undefined)(0), wanted);
});

/**
 * Against a bid of 1, the work is n up to bid 1/n, then 1/b up to 1/(n - 1), then n/(1 + b) up to
 * n - 1, and then n - b up to n.
 */
function unitJobPayment(n, bid) {
  const tail = (from) => n.times(n.div(from.plus(1)).ln()).plus(0.5);
  const knee = Precise.div(1, n.minus(1));
  if (bid.gte(knee)) return bid.times(n).div(bid.plus(1)).plus(tail(bid));
  return n.times(knee).ln().plus(1).plus(tail(knee));
}

test("payments keep their digits where huge areas cancel", () => {
  const huge = 10n ** 120n;
  const workload = workloadOf([huge, 1n]);
  const { lottery } = archerTardos.prepare({ workload, machineCount: 2, options: {} });
  // The slower machine has the small job up to bid `huge`, and loses it linearly over the next 1.
  const bids = [Rational.ONE, Rational.of(huge * 2n + 1n, 2n)];
  const wanted = precise(bids[1].div(2n).add("1/8"));
  expectDigits(lottery.expectedPayments(bids, undefined)(1), wanted);
});

test("a reserve ends the integral", () => {
  const { bids, lottery } = setUp(new Array(10).fill(1), ["1", "1"]);
  const wanted = Precise.ln(2).times(10).plus(5);
  expectDigits(lottery.expectedPayments(bids, Rational.from(3))(0), wanted);
});

test("every draw is within 2 of the best, and the draws average to the expected works", () => {
  forRounds(40, ({ workload, bids, lottery }) => {
    const edges = [Rational.ZERO, Rational.ONE];
    roundStretches(workload, bids, (fractions) => {
      edges.push(...fractions);
      return Rational.ZERO;
    });
    edges.sort((a, b) => a.compare(b));
    const limit = boundOn(workload, bids).mul(2n);
    let means = bids.map(() => Rational.ZERO);
    for (const [index, draw] of edges.filter((edge) => edge.lt(1n)).entries()) {
      const assignment = roundStretches(workload, bids, () => draw);
      const works = worksOf(workload.sizes, assignment, bids.length).map(Rational.from);
      expect(scoreOf("makespan", works, bids).le(limit)).toBe(true);
      means = means.map((mean, at) => mean.add(works[at].mul(edges[index + 1].sub(draw))));
    }
    expect(means).toEqual(lottery.expectedWorks(bids));
  });
});

function worksAtDraw(sizes, written, draw) {
  const { workload, bids } = setUp(sizes, written);
  const assignment = roundStretches(workload, bids, () => Rational.from(draw));
  return { assignment, works: worksOf(workload.sizes, assignment, bids.length).map(Number) };
}

test("a draw for each job could reach a ratio of 9/4", () => {
  const [sizes, bids] = [
    [3, 3, 3, 3, 1],
    [2, 3, 3],
  ];
  const [early, late] = ["0", "0.99"].map((draw) => worksAtDraw(sizes, bids, draw).assignment);
  const reachable = sizes.filter((_, job) => early[job] === 1 || late[job] === 1);
  expect(reachable).toEqual([3, 3, 3]);
  expect(String(bestScore("makespan", sizes, bids.map(Rational.from)))).toBe("12");
});

test("a fixed draw is not monotone", () => {
  expect(worksAtDraw([2, 2, 1], [2, 2], "1/2").works).toEqual([2, 3]);
  expect(worksAtDraw([2, 2, 1], [3, 2], "1/2").works).toEqual([3, 2]);
});

test("a seed fixes the draw, and consecutive seeds give each outcome its share", () => {
  const works = (seed) => worksUnder({ mechanism: "archer-tardos", seed })([2, 2, 1], [1, 1]);
  expect(works(undefined)).toEqual(works(0));
  const heavy = Array.from({ length: 1000 }, (_, seed) => works(seed)[0]).filter((w) => w === 4);
  expect(Math.abs(heavy.length - 250)).toBeLessThan(45);
});

test("too many machines are refused", () => {
  const round = { mechanism: "archer-tardos", jobs: [1], machines: machineSpeeds(2000, 1) };
  expect(() => allocate(round)).toThrow(/at most \d+ machines.*"auto"/);
});
