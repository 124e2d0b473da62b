import fc from "fast-check";
import { expect } from "vitest";
import { Auction } from "../../src/bids/engine/auction.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { withBid } from "../../src/bids/model/ranking.js";
import { Rational } from "../../src/exact/rational.js";
import { justAbove, justBelow } from "../support/black-box-payment.js";
import { scoreOf } from "../support/brute-force.js";
import { search } from "../support/effort.js";

export const OBJECTIVES = ["makespan", "cover", "l2", "l3"];

export const samples = (arbitrary, count) => fc.sample(arbitrary, search(4, count));

/** Bids that tie often, and that rounding to the grid leaves alone. */
export const gridBids = fc.constantFrom("1", "1", "2", "2", "3", "4", "1.5", "2.5", "1.07", "10");

/** Lower is better, for every objective. */
export const penalty = (objective, bids) => (works) =>
  scoreOf(objective, works, bids).mul(objective === "cover" ? -1 : 1);

/** Checks every machine's work curve against the allocation at both ends of every step. */
export function checkCurves(round) {
  const auction = new Auction(parseRound(round));
  const { bids, reserve, jobs } = auction.round;
  const outcome = auction.run();
  let count = 0;
  for (const machine of outcome.participants) {
    const expectWork = (bid, work) => {
      const actual = auction.run(withBid(bids, machine, bid)).work(machine);
      expect(String(actual), JSON.stringify({ round, machine, near: bid.toNumber() })).toBe(
        String(jobs.unit.mul(work)),
      );
    };
    let from = bids[machine];
    for (const { upTo, work } of outcome.steps(machine)) {
      expectWork(justAbove(from), work);
      expectWork(justBelow(upTo), work);
      from = upTo;
      count++;
    }
    if (!reserve || from.lt(reserve)) expectWork(justAbove(from), 0n);
  }
  return count;
}

/** Every work vector of a range, by walking all its paths. */
export function vectorsIn({ works, layers, bundlesOf }, sizes, machines) {
  const vectors = new Set();
  const walk = (vertex, path) => {
    const layer = layers[path.length];
    if (layer === undefined) {
      const vector = Array.from({ length: machines }, () => 0n);
      for (const [job, bundle] of bundlesOf(path).entries()) vector[bundle] += sizes[job];
      const labels = path.map((edge, depth) => works[layers[depth].work[edge]]);
      if (labels.some((work, depth) => work !== vector[depth])) throw new Error("wrong jobs");
      vectors.add(vector.join());
      return;
    }
    for (let edge = layer.starts[vertex]; edge < layer.starts[vertex + 1]; edge++) {
      walk(layer.next[edge], [...path, edge]);
    }
    if (layer.inherits[vertex]) walk(vertex - 1, path);
  };
  walk(0, []);
  return [...vectors].sort();
}

export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("It was not refused.");
}

export const rising = (bids) => bids.map(Rational.from).sort((a, b) => a.compare(b));
