import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Rational } from "../../src/index.js";
import { parseRound } from "../../src/kinds/related/engine/round.js";
import { Apportionment } from "../../src/kinds/related/mechanisms/own/quota/apportion.js";
import { listFloors } from "../../src/kinds/related/mechanisms/own/quota/floors.js";
import { Packer } from "../../src/kinds/related/mechanisms/own/quota/pack.js";
import { planQuota } from "../../src/kinds/related/mechanisms/own/quota/plan.js";
import { seatOrder } from "../../src/kinds/related/mechanisms/own/quota/quota.js";
import { parseObjective } from "../../src/kinds/related/model/objective.js";
import { worksOf } from "../../src/model/workload.js";
import { checkProperties } from "../support/properties.js";
import { anyBids, listOf } from "../support/rounds.js";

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

function prepared(jobs, machines, objective) {
  const { jobs: parsed, bids } = parseRound({ jobs, machines });
  const data = { ...parsed, machineCount: bids.length, objective: parseObjective(objective) };
  const plan = planQuota(data);
  const floors = listFloors(data.workload, bids.length, plan);
  const covering = [...seatVectors(plan.seats, bids.length)].filter((seats) => {
    const falling = seats.toSorted((a, b) => b - a);
    return floors.some((floor) => floor.seats.every((needed, at) => falling[at] >= needed));
  });
  return { ...data, bids, plan, floors, covering: covering.map((seats) => Int32Array.from(seats)) };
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

  test("no seat vector that covers a floor beats the apportionment", () => {
    const isBest = (jobs, machines) => {
      const { bids, plan, floors, covering, ...data } = prepared(jobs, machines, objective);
      const order = seatOrder(data.objective, bids);
      const best = new Apportionment(bids, order, floors, plan.seats).best();
      const others = covering.filter((seats) => seats.join() !== best.join());
      expect(others.length).toBe(covering.length - 1);
      expect(others.every((seats) => order.prefers(best, seats))).toBe(true);
    };
    fc.assert(fc.property(layeredJobs, listOf(anyBids, [2, 3]), isBest), { seed: 2, numRuns: 30 });
  });
});

test("every seat vector is packed to within half a seat of each quota", () => {
  const packsClosely = (jobs, machines) => {
    const { workload, plan, floors, covering } = prepared(jobs, machines, "makespan");
    const packer = new Packer(workload, plan, floors, machines.length);
    const inSeats = (work) => Rational.of(work * BigInt(plan.seats), workload.total);
    const misfits = covering.filter((seats) =>
      worksOf(workload.sizes, packer.assign(seats), seats.length).some(
        (work, machine) =>
          work !== packer.workOf(seats, machine) ||
          (seats[machine] === 0 ? work > 0n : inSeats(work).sub(seats[machine]).abs().ge("0.5")),
      ),
    );
    expect(misfits).toEqual([]);
  };
  fc.assert(fc.property(layeredJobs, listOf(anyBids, [2, 3]), packsClosely), {
    seed: 3,
    numRuns: 25,
  });
});
