import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/exact/random.js";
import { clearTender, Rational, settleTender } from "../../src/index.js";
import { EFFORT, seedOr } from "../support/effort.js";

const R = Rational.from;
const LIAR = "liar";

function unlessRefused(task) {
  try {
    return task();
  } catch (error) {
    if (["cannot-finish", "reserve-required"].includes(error.code)) return undefined;
    throw error;
  }
}

/** Small enough that every schedule is in the range, and tight enough that room matters. */
function smallTender(pick, { reserve, listed, varied }) {
  const offer = (owner, row) => {
    const price = pick([1, 2, 3, 5, 8]);
    return {
      id: `${owner}-${row}`,
      owner,
      speed: pick([1, 2, 3]),
      price,
      count: pick([1, 1, 2]),
      available: pick([6, 9, 12]),
      ...(listed && pick([true, true, false]) && { listPrice: price + pick([0, 1, 4]) }),
      ...(varied && { speeds: { gpu: pick([0, 1, 4]) }, has: { memory: pick([8, 16, 16]) } }),
    };
  };
  return {
    jobs: Array.from({ length: pick([2, 3, 4]) }, (_, job) => ({
      id: `job-${job}`,
      size: pick([3, 5, 5, 7, 11]),
      ...(varied && pick([{}, { type: "gpu" }, { needs: { memory: 16 } }])),
    })),
    machines: [LIAR, pick([LIAR, "b"]), "b", "c"].map(offer),
    deadline: 12,
    ...(reserve && { reserve: pick([2, 4, 9]) }),
    ...(varied && { margin: pick([0, "0.25"]) }),
  };
}

/** Any price, and any change to a row but to understate one that has a list price. */
function falseOffer(pick, offer) {
  if (offer.owner !== LIAR) return offer;
  const scale = () => pick(offer.listPrice === undefined ? [0.5, 1, 1.5, 3] : [1, 1, 1.5, 3]);
  return {
    ...offer,
    price: pick([offer.price, offer.price, 0, offer.price * 2, null]),
    speed: offer.speed * scale(),
    count: Math.ceil(offer.count * scale()),
    available: offer.available * scale(),
    ...(offer.has && {
      speeds: { gpu: (offer.speeds.gpu || pick([0, 2])) * scale() },
      has: { memory: offer.has.memory * scale() },
    }),
  };
}

/** The least that it really costs the liar to do these jobs in time; undefined if it cannot. */
function trueCost({ machines, deadline, margin = 0 }, jobs) {
  const own = machines.flatMap((offer) =>
    offer.owner === LIAR ? Array(offer.count).fill(offer) : [],
  );
  const place = ([job, ...rest], free) => {
    if (job === undefined) return R(0);
    const costs = own.flatMap((offer, at) => {
      const speed = offer.speeds?.[job.type] ?? offer.speed;
      if (speed === 0 || job.needs?.memory > offer.has?.memory) return [];
      const time = R(job.size).div(speed);
      if (time.gt(free[at])) return [];
      return (
        place(rest, free.with(at, free[at].sub(time)))?.add(time.mul(offer.price).div(3600)) ?? []
      );
    });
    return costs.reduce((least, cost) => least?.min(cost) ?? cost, undefined);
  };
  return place(
    jobs,
    own.map(({ available }) => R(Math.min(available, deadline)).div(R(margin).add(1))),
  );
}

const subsetsOf = (items) =>
  items.reduce((subsets, item) => subsets.flatMap((set) => [set, [...set, item]]), [[]]);

const liarIn = ({ owners }) => owners.find(({ id }) => id === LIAR);

/** The liar's profit and statement, for each part of its award that it could deliver. */
function outcomesOf(truth, told) {
  const award = unlessRefused(() => clearTender(told));
  if (award === undefined) return [];
  const won = award.machines.flatMap(({ owner, runs }) =>
    owner === LIAR ? runs.flatMap(({ jobs }) => jobs) : [],
  );
  const others = truth.jobs.filter(({ id }) => !won.includes(id));
  return subsetsOf(truth.jobs.filter(({ id }) => won.includes(id))).flatMap((delivered) => {
    const cost = trueCost(truth, delivered);
    const done = [...others, ...delivered].map(({ id }) => id);
    const bill = cost && unlessRefused(() => settleTender(told, { done }));
    if (bill === undefined) return [];
    const statement = liarIn(bill);
    return { statement, profit: statement.due.sub(cost), award: liarIn(award).payment };
  });
}

describe("after settling", () => {
  it.each([
    { reserve: true },
    { reserve: true, listed: true, varied: true },
    { listed: true },
    { listed: true, varied: true },
  ])("no lie and no dropped job earns more than the truth: %j", (features) => {
    const random = seededRandom(seedOr(22));
    const pick = (choices) => choices[Number(random.below(BigInt(choices.length)))];
    const seen = { charged: 0, forfeited: 0, whole: 0 };
    for (let round = 0; round < 120 * EFFORT; round++) {
      const truth = smallTender(pick, features);
      const honest = unlessRefused(() => clearTender(truth));
      if (honest === undefined) continue;
      expect(String(honest.guarantee)).toBe("1");
      const lie = () => ({
        ...truth,
        machines: truth.machines.map((offer) => falseOffer(pick, offer)),
      });
      for (const told of [truth, lie(), lie(), lie()]) {
        for (const { statement, profit, award } of outcomesOf(truth, told)) {
          const { missed, forfeited, due } = statement;
          seen[forfeited ? "forfeited" : missed.length > 0 ? "charged" : "whole"]++;
          if (missed.length === 0) expect(String(due)).toBe(String(award));
          if (profit.gt(liarIn(honest).profit))
            expect.fail(JSON.stringify({ truth, told, statement }));
        }
      }
    }
    expect(Math.min(seen.charged, seen.whole)).toBeGreaterThan(100);
    expect(seen.forfeited > 0).toBe(!features.reserve);
  });
});

describe("the proof needs its assumptions", () => {
  const profitOf = (truth, told) =>
    outcomesOf(truth, told).reduce((best, { profit }) => best.max(profit), R(0));
  const jobs = [{ id: "a", size: 3600 }];
  const liar = { owner: LIAR, speed: 1, price: 1, count: 1, available: 9000 };

  it("understating a row with a list price pays", () => {
    const truth = { jobs, machines: [{ ...liar, listPrice: 2 }], deadline: 9000, reserve: 9 };
    const told = { ...truth, machines: [{ ...truth.machines[0], speed: 0.5 }] };
    expect([profitOf(truth, truth), profitOf(truth, told)].map(String)).toEqual(["1", "3"]);
  });

  it("so does running into the margin, if the buyer accepts that", () => {
    const truth = { jobs, machines: [liar], deadline: 3600, reserve: 9, margin: "0.25" };
    const told = { ...truth, machines: [{ ...liar, speed: 1.25 }] };
    expect(String(profitOf(truth, told))).toBe("0");
    expect(String(profitOf({ ...truth, margin: 0 }, told))).toBe("8");
  });
});

describe("with list prices and no reserve", () => {
  const offer = (id, listPrice, more) => ({ id, speed: 1, price: null, listPrice, ...more });
  const hours = (...sizes) => sizes.map((size) => size * 3600);

  it("charges missed jobs where others had time for them, cheapest first", () => {
    const machines = [
      offer("a", 1),
      offer("b", 2),
      offer("c", 5),
      offer("unlisted", undefined, { price: 3 }),
    ];
    const tender = { jobs: hours(3, 1, 2), machines, deadline: "4h" };
    // a has j1 and j2. b has j3, and two hours to spare.
    const [a] = settleTender(tender, { done: ["j3"] }).owners;
    expect([a.missed, String(a.deduction), a.forfeited]).toEqual([["j1", "j2"], "17", undefined]);
  });

  it("takes the payment where nobody had, since the dearest list price would let a false count pay", () => {
    const machines = [
      offer("cheap", 2, { owner: LIAR, price: 1 }),
      offer("dear", 2, { count: 2, available: "6h" }),
    ];
    const truth = { jobs: hours(7, 5, 5), machines, deadline: "10h" };
    const told = { ...truth, machines: machines.with(0, { ...machines[0], count: 3 }) };
    expect(String(liarIn(clearTender(truth)).profit)).toBe("7");
    // Paid 34, less 14 at the dearest list price and 10 of cost, it would gain 10. Its idle third machine is as false as its second.
    const statement = liarIn(settleTender(told, { done: ["j2", "j3"] }));
    expect(JSON.parse(JSON.stringify(statement))).toMatchObject({
      payment: "34",
      due: "0",
      forfeited: true,
    });
  });
});

describe("settleTender", () => {
  const tender = {
    jobs: [3600, 9000, 0],
    machines: [{ speed: 1, price: 1 }],
    deadline: "1h",
    reserve: 2,
  };

  it("leaves unplaced jobs to be done, and charges nobody for them", () => {
    const { owners, totalDue, remaining } = settleTender(tender, { done: new Set(["j1"]) });
    expect([owners[0].missed, String(totalDue), remaining]).toEqual([["j3"], "2", ["j2", "j3"]]);
    expect(settleTender(tender, { done: ["j2", "j1", "j3", "j1"] }).remaining).toEqual([]);
  });

  it.each([
    [{ done: ["j1", "j4"] }, "unknown-id", ["done", 1]],
    [{ done: "j1" }, "invalid-option", ["done"]],
    [undefined, "invalid-option", ["done"]],
  ])("refuses %j", (options, code, path) => {
    expect(() => settleTender(tender, options)).toThrow(expect.objectContaining({ code, path }));
  });
});
