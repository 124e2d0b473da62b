import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allocate, audit, clear, mechanisms, Rational } from "../../src/index.js";
import { search } from "../support/effort.js";
import { anyBids, listOf, smallSizes } from "../support/rounds.js";
import { atSpeeds, exact, refusal, worksOn } from "./support.js";

const BASELINES = mechanisms.filter(({ truthful }) => !truthful).map(({ name }) => name);

/** For each baseline, a round on which it can be gamed. */
const GAMED = {
  lpt: { jobs: [3, 2, 2], machines: [4, 5] },
  greedy: { jobs: [3, 2, 2], machines: [4, 5] },
  "graham-ptas": { jobs: [3, 2, 2], machines: [4, 5], epsilon: "0.5" },
  "ptas-gc": { jobs: [4, 4, 4, 1, 1], machines: [2, 6, 4] },
  "horowitz-sahni": { jobs: [3, 2, 2], machines: [4, 5] },
  "monotone-rf-printed": { jobs: [12, 3, 2, 2], machines: [1, 1, 1, 2] },
  "cover-dp": { jobs: [3, 3, 2, 2], machines: atSpeeds([10, 9, 9]) },
  "biased-greedy": { jobs: [3, 3, 2, 2], machines: atSpeeds([10, 9, 9]) },
  "least-loaded": { jobs: [4, 4, 3, 2, 2], machines: [4, 5] },
  "lpt-cover": { jobs: [3, 3, 2, 2], machines: atSpeeds([10, 9, 9]) },
  "approach-average": { jobs: [3, 2, 2], machines: [4, 5] },
  "ssnc-multi": { jobs: [8, 7, 3, 3, 1], machines: atSpeeds([4, 2, 1]) },
  "ssnc-rounded-speeds": { jobs: [8, 7, 3, 3, 1], machines: atSpeeds([4, 2, 1]) },
  "ssnc-rounded-sizes": { jobs: [2.5, 2, 2, 1], machines: atSpeeds([2.5, 2.5]) },
};

describe.each(BASELINES)("the baseline %s", (mechanism) => {
  const round = { ...GAMED[mechanism], mechanism };

  test("is caught by audit, with a witness that can be replayed", () => {
    const [{ kind, machine, bids, works }] = audit(round).violations;
    const at = Number(machine.slice(1)) - 1;
    const workAt = (bid) =>
      allocate({ ...round, machines: round.machines.with(at, { bid }) }).machines[at].work;
    expect(kind).toBe("rise");
    expect(bids.map(workAt)).toEqual(works);
    expect([bids[0].lt(bids[1]), works[0].lt(works[1])]).toEqual([true, true]);
  });

  test("cannot be cleared", () => {
    expect(refusal(() => clear({ ...round, reserve: 9 })).code).toBe("not-truthful");
  });

  test("places a lone job, and jobs of extreme sizes", () => {
    for (const jobs of [[1], ["1e100", 7, 0, "1e-100"]]) {
      const { machines } = allocate({ mechanism, jobs, machines: ["1e-100", "1e99"] });
      expect(machines.flatMap((machine) => machine.jobs)).toHaveLength(jobs.length);
    }
  });
});

/** For each rule, what it minimises over the machines, given the loads before and after the job. */
const DEFINITIONS = {
  "least-loaded": (before, _, at) => [before, at],
  "lpt-cover": (before, after, at) =>
    before.isZero() ? [before, after, at] : [before, after.neg(), -at],
  "approach-average": (_, after, at, average) => [after.sub(average).abs(), at],
};

test.each(Object.entries(DEFINITIONS))("%s follows its definition", (mechanism, keyOf) => {
  const byKey = (a, b) => a.key.map((part, at) => part.compare(b.key[at])).find(Boolean);
  const machineBids = listOf(fc.oneof(fc.integer({ min: 1, max: 4 }), anyBids), [2, 5]);
  const property = fc.property(listOf(smallSizes, [1, 9]), machineBids, (jobs, written) => {
    const [sizes, bids] = [exact(jobs).sort((a, b) => b.compare(a)), exact(written)];
    const average = Rational.sum(sizes).div(Rational.sum(bids.map((bid) => bid.inverse())));
    const works = bids.map(() => Rational.ZERO);
    for (const size of sizes) {
      const keys = bids.map((bid, at) => ({
        at,
        key: exact(keyOf(bid.mul(works[at]), bid.mul(works[at].add(size)), at, average)),
      }));
      const { at } = keys.sort(byKey)[0];
      works[at] = works[at].add(size);
    }
    expect(worksOn(mechanism, jobs, written)).toBe(works.join(" "));
  });
  fc.assert(property, search(4, 150));
});

test("ssnc-rounded-speeds sees speeds 3.9 and 2 as equal, and ssnc-multi does not", () => {
  const [jobs, machines] = [Array(8).fill(1), atSpeeds(["3.9", 2])];
  expect(worksOn("ssnc-rounded-speeds", jobs, machines)).toBe("4 4");
  expect(worksOn("ssnc-multi", jobs, machines)).toBe("5 3");
});

test("approach-average takes the first of two loads equally far either side of the average", () => {
  expect(worksOn("approach-average", [3, 3, 2], [1, 3])).toBe("6 2");
  expect(worksOn("approach-average", [3, 3, 2], [3, 1])).toBe("3 5");
});

test("approach-average refuses a round that would take long", () => {
  const round = { jobs: Array(2001).fill(1), machines: Array(1000).fill(1) };
  const { code, message } = refusal(() => allocate({ ...round, mechanism: "approach-average" }));
  expect([code, message]).toEqual(["out-of-reach", expect.stringContaining("has 2,001,000")]);
});
