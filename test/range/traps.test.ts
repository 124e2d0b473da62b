/** Shortcuts that look harmless, each shown to fail, beside what unified-ptas does instead. */

import { expect, test } from "vitest";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { rankOrder } from "../../src/bids/model/ranking.js";
import { Rational } from "../../src/exact/rational.js";
import { allWorkVectors } from "../support/brute-force.js";
import { worksIn } from "../support/rounds.js";
import { select, structuredVectors } from "./families.js";
import { OBJECTIVES, penalty, refusalOf, rising } from "./support.js";

const mechanism = "unified-ptas";
const worksAt = (jobs, machines, settings = {}) =>
  worksIn(allocate({ jobs, machines, mechanism, ...settings }));

/** Works listed from the fastest machine on, put in the order of the machines. */
function byMachine(works, bids) {
  const order = rankOrder(bids.map(Rational.from));
  return bids.map((_, machine) => String(works[order.indexOf(machine)]));
}

test("cover keeps a machine busy at any bid, so its payments need a reserve", () => {
  const round = { jobs: [1, 1], machines: [1, 2], mechanism, objective: "cover" };
  expect(worksAt([1, 1], [1, "1e90"], { objective: "cover" })).toEqual(["1", "1"]);
  expect(refusalOf(() => clear(round)).code).toBe("reserve-required");
  expect(String(clear({ ...round, reserve: 7 }).totalPayment)).toBe("14");
  expect(refusalOf(() => clear({ jobs: [1], machines: [1], mechanism })).code).toBe(
    "reserve-required",
  );
});

test("a norm's steps at 1/sqrt(3) and sqrt(3) are paid at the grid points just below", () => {
  const result = clear({ jobs: [1, 1], machines: ["1/4", 1], mechanism, objective: "l2" });
  expect(result.machines[0].payment).toEqual(Rational.from("0.577350269").add("1.7320508"));
});

test.each(OBJECTIVES)("one unsorted member would break monotonicity for %s", (objective) => {
  const members = [...structuredVectors([2n, 65n, 66n], 2, 5), [66n, 67n]];
  const widened = (bids) => byMachine(select(members, penalty(objective, rising(bids))), bids)[0];
  expect([widened([999, 1000]), widened([1001, 1000])]).toEqual(["66", "67"]);

  const settings = { objective, family: "structured", epsilon: "0.8" };
  const ours = (bid) => worksAt([2, 65, 66], [bid, 1000], settings)[0];
  expect([ours(999), ours(1001)]).toEqual(["68", "65"]);
});

test("sorting the winner of an unsorted search would break monotonicity", () => {
  const sortedAfter = (bids) => {
    const works = select(allWorkVectors([3, 3, 6], 3), penalty("makespan", rising(bids)));
    return byMachine(
      works.toSorted((a, b) => b.compare(a)),
      bids,
    );
  };
  expect(sortedAfter([1, 1, 1])).toEqual(["6", "6", "0"]);
  expect(sortedAfter([1, 1, 2])).toEqual(["6", "3", "3"]);
  expect(worksAt([3, 3, 6], [1, 1, 1])).toEqual(["6", "3", "3"]);
  expect(worksAt([3, 3, 6], [1, 1, 2])).toEqual(["6", "3", "3"]);
});

/** From the slowest machine up, each done set keeps only its best cover so far. */
function coverInOnePass(sizes, bids) {
  const full = 2 ** sizes.length - 1;
  const weight = (set) => sizes.reduce((sum, size, job) => sum + ((set >> job) & 1) * size, 0);
  const better = (a, b) =>
    (b.cover - a.cover || a.works.map((work, at) => work - b.works[at]).find(Boolean)) < 0;
  let labels = [{ done: 0, cover: Infinity, works: [] }];
  for (const [rank, bid] of bids.toSorted((a, b) => b - a).entries()) {
    const kept = new Map();
    for (const { done, cover, works } of labels) {
      for (let set = 0; set <= full; set++) {
        const work = weight(set);
        if (set & done || work < (works[0] ?? 0)) continue;
        if (work * (bids.length - rank) > weight(full - done)) continue;
        const label = {
          done: done | set,
          cover: Math.min(cover, bid * work),
          works: [work, ...works],
        };
        if (!kept.has(label.done) || better(label, kept.get(label.done)))
          kept.set(label.done, label);
      }
    }
    labels = [...kept.values()];
  }
  const best = labels.filter(({ done }) => done === full).reduce((a, b) => (better(b, a) ? b : a));
  return byMachine(best.works, bids);
}

test("a bottleneck search in one pass would break monotonicity", () => {
  const sizes = [1, 4, 6, 6, 8, 8];
  const profiles = [
    [4, 5, 2, 3],
    [5, 5, 2, 3],
  ];
  expect(profiles.map((bids) => coverInOnePass(sizes, bids)[0])).toEqual(["7", "8"]);
  expect(profiles.map((bids) => worksAt(sizes, bids, { objective: "cover" })[0])).toEqual([
    "7",
    "7",
  ]);
});
