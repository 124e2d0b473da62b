import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Apportionment } from "../../src/bids/mechanisms/quota/apportion.js";
import { InTurn, MostUnfilledFirst, Packer } from "../../src/bids/mechanisms/quota/pack.js";
import { TUNING } from "../../src/bids/mechanisms/quota/plan.js";
import { seatOrder } from "../../src/bids/mechanisms/quota/quota.js";
import { allocate, Rational } from "../../src/index.js";
import { worksOf } from "../../src/model/workload.js";
import { powerOf } from "../support/brute-force.js";
import { search } from "../support/effort.js";
import { checkProperties } from "../support/properties.js";
import { anyBids, listOf } from "../support/rounds.js";
import { prepared } from "./support.js";

/** A few giants, some middling jobs, and sand. */
const layeredJobs = fc
  .tuple(
    listOf(fc.integer({ min: 25, max: 130 }), [0, 4]),
    listOf(fc.integer({ min: 3, max: 9 }), [2, 8]),
    listOf(fc.constantFrom(1, 1, 2, "1.5"), [8, 14]),
  )
  .map((layers) => layers.flat());

function* seatVectors(seats, machines) {
  if (machines === 1) yield [seats];
  for (let held = 0; machines > 1 && held <= seats; held++) {
    for (const rest of seatVectors(seats - held, machines - 1)) yield [held, ...rest];
  }
}

function coveringVectors({ bids, plan, floors }) {
  const covering = [...seatVectors(plan.seats, bids.length)].filter((seats) => {
    const falling = seats.toSorted((a, b) => b - a);
    return floors.some((floor) => floor.seats.every((needed, at) => falling[at] >= needed));
  });
  return covering.map((seats) => Int32Array.from(seats));
}

const compareLists = (compare) => (first, second) =>
  first.reduce((order, part, at) => order || compare(part, second[at]), 0);
const compareKeys = compareLists((a, b) => Rational.from(a).compare(Rational.from(b)));

/** The table in docs/quota.md, written out again. The least list of keys is the best. */
function keysOf(objective, bids, seats) {
  const most = (bid, at) => (seats[at] === 0 ? Rational.ZERO : bid.mul(`${seats[at]}.5`));
  if (objective === "makespan") {
    const keys = bids.map((bid, at) => [most(bid, at), seats[at] === 0 ? 0 : at]);
    return keys.sort(compareKeys).reverse();
  }
  if (objective === "cover") {
    const keys = bids.map((bid, at) => [bid.mul(Math.max(0, seats[at] - 0.5)), bid, at]);
    return keys.sort(compareKeys).map((key) => key.map((part) => Rational.ZERO.sub(part)));
  }
  const sum = Rational.sum(bids.map((bid, at) => most(bid, at).pow(powerOf(objective))));
  return [[sum], Array.from(seats, (held) => -held)];
}

describe.each(["makespan", "cover", "l2", "l3"])("for %s", (objective) => {
  test("quota has every property with giants and bundles", () => {
    const shape = { jobs: layeredJobs, runs: 12 };
    const reached = checkProperties({ mechanism: "quota", objective }, shape).map(
      (r) => r.parameters,
    );
    expect(reached.some(({ giants, bundles }) => giants >= 2 && bundles >= 2)).toBe(true);
    expect(reached.some(({ giants, bundles }) => giants === 0 && bundles >= 2)).toBe(true);
  });

  test("the apportionment is the vector with the best keys among those that cover a floor", () => {
    const isBest = (jobs, machines) => {
      const { bids, plan, floors, ...data } = prepared(jobs, machines, objective);
      const covering = coveringVectors({ bids, plan, floors });
      const order = seatOrder(data.objective, bids);
      const best = new Apportionment(bids, order, floors, plan.seats).best();
      const others = covering.filter((seats) => seats.join() !== best.join());
      expect(others.length).toBe(covering.length - 1);
      expect(others.every((seats) => order.prefers(best, seats))).toBe(true);
      const keys = keysOf(objective, bids, best);
      const beats = (seats) => compareLists(compareKeys)(keysOf(objective, bids, seats), keys) <= 0;
      expect(others.filter(beats)).toEqual([]);
    };
    fc.assert(fc.property(layeredJobs, listOf(anyBids, [2, 3]), isBest), search(2, 20));
    // Odd multiples make keys tie at different bids.
    const tied = listOf(fc.constantFrom(1, 1, 3, 5), [2, 3]);
    const fewSeats = fc.integer({ min: 3, max: 30 }).map((count) => new Array(count).fill(1));
    fc.assert(fc.property(fc.oneof(fewSeats, layeredJobs), tied, isBest), search(2, 40));
  });

  test("the guarantee is the one that is proved, and there is none with giants", () => {
    const run = (jobs) => allocate({ jobs, machines: [1, 2, 3], objective, mechanism: "quota" });
    const { parameters, guarantee } = run(new Array(2000).fill(1));
    expect(parameters).toMatchObject({ seats: 900, giants: 0 });
    expect(guarantee).toEqual(Rational.from(objective === "cover" ? "200/199" : "1.005"));
    const withGiant = run([5000, ...new Array(2000).fill(1)]);
    expect([withGiant.parameters.giants, withGiant.guarantee]).toEqual([1, null]);
  });
});

describe.each([1, 2])("in edition %i", (edition) => {
  test("every seat vector is packed to within half a seat of each quota", () => {
    const packsClosely = (jobs, machines) => {
      const data = prepared(jobs, machines, "makespan", edition);
      const { workload, plan, floors } = data;
      const packer = new Packer(data, plan, floors);
      const inSeats = (work) => Rational.of(work * BigInt(plan.seats), workload.total);
      const misfits = coveringVectors(data).filter((seats) =>
        worksOf(workload.sizes, packer.assign(seats), seats.length).some(
          (work, machine) =>
            work !== packer.workOf(seats, machine) ||
            (seats[machine] === 0 ? work > 0n : inSeats(work).sub(seats[machine]).abs().ge("0.5")),
        ),
      );
      expect(misfits).toEqual([]);
    };
    fc.assert(fc.property(layeredJobs, listOf(anyBids, [2, 3]), packsClosely), search(3, 14));
  });

  test("a packing does not depend on those before it", () => {
    const jobs = fc
      .tuple(listOf(fc.integer({ min: 2, max: 12 }), [0, 30]), fc.nat(1))
      .map(([middling, giants]) => [
        ...new Array(giants).fill(90),
        ...middling,
        ...new Array(90).fill(1),
      ]);
    const reached = new Set();
    const isForgetful = (sizes, machines, rivals) => {
      const data = prepared(sizes, machines, "makespan", edition);
      const { workload, bids, plan, floors } = data;
      const order = seatOrder(data.objective, bids);
      const seats = new Apportionment(bids, order, floors, plan.seats).best();
      const packer = new Packer(data, plan, floors);
      const machine = seats.indexOf(Math.min(...seats));
      packer.workOf(seats, machine);
      for (const rival of rivals.map((drawn) => drawn % bids.length)) {
        const covers = ({ seats: parts }) =>
          parts.length < 2 && Math.max(...seats) > (parts[0] ?? 0);
        if (rival === machine || seats[machine] === 0 || !floors.some(covers)) continue;
        seats[machine]--;
        seats[rival]++;
        const work =
          plan.giants === 0
            ? packer.workAfterHandover(seats, machine, rival)
            : packer.workOf(seats, machine);
        const afresh = new Packer(data, plan, floors).assign(seats);
        expect(work).toBe(worksOf(workload.sizes, afresh, bids.length)[machine]);
        reached.add(`${plan.giants > 0} ${plan.itemEdges.length > 3}`);
      }
    };
    const rivals = listOf(fc.nat(59), [20, 40]);
    fc.assert(fc.property(jobs, listOf(anyBids, [3, 6]), rivals, isForgetful), search(5, 60));
    expect([...reached]).toEqual(expect.arrayContaining(["false true", "true true"]));
  });
});

describe("with equal seats", () => {
  const sand = new Array(2000).fill(1);
  const ownersOf = (jobs) => {
    const data = prepared(jobs, [1, 1, 1], "makespan");
    const { plan, floors } = data;
    expect(plan.seats % 3).toBe(0);
    const seats = new Int32Array(3).fill(plan.seats / 3);
    return { plan, machineOf: [...new Packer(data, plan, floors).assign(seats)] };
  };

  test("the earlier machine gets the heavier giant", () => {
    const { plan, machineOf } = ownersOf([1900, 1800, 1700, ...sand]);
    expect([plan.giants, machineOf.slice(0, 3)]).toEqual([3, [0, 1, 2]]);
  });
});

test("items go to the most unfilled quota in edition 1, and by turns in edition 2", () => {
  const placed = (edition) => {
    const Placer = TUNING[edition].inTurn ? InTurn : MostUnfilledFirst;
    const placer = new Placer(Float64Array.of(4, 4, 5, 3, 2, 2), 3);
    placer.place(Float64Array.of(10, 10, 9));
    return [...placer.machineOf];
  };
  expect(placed(1)).toEqual([0, 1, 2, 0, 1, 1]);
  expect(placed(2)).toEqual([0, 0, 1, 1, 1, 2]);
});

test("a placing by turns stands only where a fresh one would be the same", () => {
  const outcomes = new Set();
  const isFresh = (sizes, moves) => {
    const placer = new InTurn(Float64Array.from(sizes), 4);
    const unfilled = Float64Array.of(20, 20, 20, 20);
    for (const [from, to] of moves) {
      if (unfilled[from] === 0) continue;
      unfilled[from]--;
      unfilled[to]++;
      const fresh = new InTurn(Float64Array.from(sizes), 4);
      const [left, freshLeft] = [unfilled.slice(), unfilled.slice()];
      outcomes.add(placer.place(left));
      fresh.place(freshLeft);
      expect([placer.machineOf, left]).toEqual([fresh.machineOf, freshLeft]);
    }
  };
  const sizes = listOf(fc.constantFrom(1, 2.5, 4, 6), [6, 9]);
  const moves = listOf(fc.tuple(fc.nat(3), fc.nat(3)), [20, 20]);
  fc.assert(fc.property(sizes, moves, isFresh), search(6, 15));
  expect(outcomes.size).toBe(2);
});
