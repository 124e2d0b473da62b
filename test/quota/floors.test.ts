import { describe, expect, test } from "vitest";
import { Apportionment, NO_FLOOR } from "../../src/bids/mechanisms/quota/apportion.js";
import { seatOrder } from "../../src/bids/mechanisms/quota/quota.js";
import { seededRandom } from "../../src/exact/random.js";
import { indices } from "../../src/exact/search.js";
import { allocate } from "../../src/index.js";
import { prepared } from "./support.js";

const repeated = (count, value) => new Array(count).fill(value);
const gapOf = ({ value, bound }) => value.div(bound).toNumber();

describe("on a large fleet with classes of machines", () => {
  const jobs = [...indices(60).map((job) => 250 + ((job * 37) % 50)), ...repeated(15_000, 1)];
  const run = (machines, settings) => allocate({ jobs, machines, mechanism: "quota", ...settings });

  test("edition 2 has the floor that edition 1 lacks", () => {
    const machines = [...repeated(30, 1), ...repeated(490, 60)];
    expect(gapOf(run(machines, { edition: 1 }))).toBeGreaterThan(4);
    expect(gapOf(run(machines))).toBeLessThan(1.05);
  });

  test.each([
    ["one fast machine", [1, ...repeated(299, 25)], 1.05],
    ["two classes", [...repeated(17, 1), ...repeated(283, 12)], 1.15],
    ["three classes", [...repeated(3, 1), ...repeated(22, 4), ...repeated(275, 50)], 1.3],
  ])("quota is close to LPT with %s", (_, machines, most) => {
    const greedy = run(machines, { mechanism: "lpt" });
    expect(run(machines).value.div(greedy.value).toNumber()).toBeLessThan(most);
  });
});

test.each(["makespan", "cover", "l2", "l5"])(
  "for %s, no floor that is passed over would have done better",
  (objective) => {
    const { fraction } = seededRandom(4);
    const winners = new Set();
    for (const spread of [1, 4, 30]) {
      const giants = indices(9).map(() => 20 + Math.floor(200 * fraction() * fraction()));
      const machines = indices(6).map(() => 1 + Math.floor(spread * 3 * fraction()));
      const { bids, plan, floors, ...data } = prepared(
        [...giants, ...repeated(60, 1)],
        machines,
        objective,
      );
      const order = seatOrder(data.objective, bids);
      const together = new Apportionment(bids, order, floors, plan.seats);
      const apart = floors.map((floor) => new Apportionment(bids, order, [floor], plan.seats));
      const [best, other] = [together.best(), together.best()];
      const misses = [];
      for (const [machine, most] of together.best().entries()) {
        // Downwards, as a work curve asks, and then back up.
        for (const held of [...indices(most + 1).reverse(), most >> 1, most]) {
          const floor = together.bestGiven(machine, held, best);
          const beats = (alone) =>
            alone.bestGiven(machine, held, other) !== NO_FLOOR &&
            (floor === NO_FLOOR || order.prefers(other, best));
          if (apart.some(beats)) misses.push({ spread, machine, held });
          winners.add(floor);
        }
      }
      expect(misses).toEqual([]);
    }
    expect(winners.size).toBeGreaterThan(5);
  },
);
