import fc from "fast-check";
import { expect, test } from "vitest";
import { Ladder } from "../../src/tender/mechanisms/ladder.js";
import { listOf } from "../support/rounds.js";

const OUTSIDE = 6;

/** The least value of all ways to use the slots, straight from the definition of the range. */
function bestInRange(ladder, layout, rates) {
  const { sizes } = ladder;
  const expand = (slots, machine) =>
    slots.flatMap((rung, at) => (at % 2 ? [] : Array(slots[at + 1]).fill({ rung, machine })));
  const search = (item, free) => {
    if (item === sizes.length) return 0;
    const freed = ladder.cut(sizes[item] - (sizes[item + 1] ?? sizes[item]));
    const next = (slots) =>
      search(
        item + 1,
        slots.flatMap((slot) =>
          slot.rung <= item ? [slot, ...expand(freed, slot.machine)] : [slot],
        ),
      );
    const values = rates.flatMap((rate, machine) => {
      const at = free.findIndex((slot) => slot.machine === machine && slot.rung <= item);
      return at < 0 ? [] : rate * Number(sizes[item]) + next(free.toSpliced(at, 1));
    });
    return Math.min(OUTSIDE * Number(sizes[item]) + next(free), ...values);
  };
  return search(0, layout.flatMap(expand));
}

test("the greedy fill is the exact optimum of a layout, and overfills no machine", () => {
  const size = fc
    .oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 30 }))
    .map(BigInt);
  const machine = fc.record({
    rooms: listOf(size, [1, 2]),
    rate: fc.integer({ min: 0, max: OUTSIDE }),
  });
  let shared = 0;
  const property = fc.property(listOf(size, [2, 7]), listOf(machine, [1, 3]), (sizes, machines) => {
    const ladder = new Ladder(
      sizes.toSorted((a, b) => Number(b - a)),
      [...sizes.keys(), sizes.length],
    );
    const layout = machines.map(({ rooms }) => rooms.flatMap((room) => ladder.cut(room)));
    const rates = machines.map(({ rate }) => rate);
    const order = [...rates.keys()].sort((a, b) => rates[a] - rates[b]);
    const runs = ladder.fill((at) => layout[at], order);
    const holders = [];
    for (let at = 0; at < runs.length; at += 3) holders[runs[at + 1]] = runs[at];
    const value = holders.reduce(
      (sum, at, item) => sum + (rates[at] ?? OUTSIDE) * Number(ladder.sizes[item]),
      0,
    );
    expect(value).toBe(bestInRange(ladder, layout, rates));
    for (const [at, { rooms }] of machines.entries()) {
      const held = ladder.sizes.filter((_, item) => holders[item] === at);
      const total = (list) => list.reduce((sum, part) => sum + part, 0n);
      expect(total(held)).toBeLessThanOrEqual(total(rooms));
      const slots = layout[at].reduce((sum, count, index) => sum + (index % 2) * count, 0);
      if (held.length > slots) shared++;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 400, unbiased: true });
  expect(shared, "cases in which freed slots were used").toBeGreaterThan(10);
});
