import { expect, test } from "vitest";
import { sumIntegers } from "../../src/exact/integers.js";
import { Ladder } from "../../src/tender/mechanisms/ladder.js";
import { draws } from "./draws.js";

const OUTSIDE = 6;

/** The least value of all ways to use the slots, straight from the definition of the range. */
function bestInRange(jobs, narrowest, ladder, layout, rates) {
  const expand = (slots, machine) =>
    slots.flatMap((rung, at) => (at % 2 ? [] : Array(slots[at + 1]).fill({ rung, machine })));
  const search = (job, free) => {
    if (job === jobs.length) return 0;
    const rung = ladder.starts.findLastIndex((start) => start <= job);
    const gap = ladder.starts[rung + 1] === job + 1 ? jobs[job] - (jobs[job + 1] ?? jobs[job]) : 0n;
    const freed = narrowest && gap * narrowest < jobs[job] ? [] : ladder.cut(gap);
    const next = (slots) =>
      search(
        job + 1,
        slots.flatMap((slot) =>
          slot.rung <= rung ? [slot, ...expand(freed, slot.machine)] : [slot],
        ),
      );
    const values = rates.flatMap((rate, machine) => {
      const at = free.findIndex((slot) => slot.machine === machine && slot.rung <= rung);
      return at < 0 ? [] : rate * Number(jobs[job]) + next(free.toSpliced(at, 1));
    });
    return Math.min(OUTSIDE * Number(jobs[job]) + next(free), ...values);
  };
  return search(0, layout.flatMap(expand));
}

test.each([
  ["one job a rung", 1, undefined],
  ["several jobs a rung", 0.6, undefined],
  ["narrow gaps ignored", 0.6, 2n],
])(
  "with %s, the greedy fill is exactly optimal and overfills no machine",
  (_, apart, narrowest) => {
    const shared = draws(400, ({ list, pick, between, fraction }) => {
      const size = () => BigInt(between(1, pick(5, 30)));
      const jobs = list([2, 6], size).sort((a, b) => Number(b - a));
      const starts = [...jobs.keys()].filter((job) => job === 0 || fraction() < apart);
      const ladder = new Ladder(jobs, [...starts, jobs.length], narrowest);
      const rooms = list([1, 3], () => list([1, 2], () => pick(size(), jobs[0])));
      const layout = rooms.map((own) => own.flatMap((room) => ladder.cut(room)));
      const rates = rooms.map(() => between(0, OUTSIDE));
      const order = [...rates.keys()].sort((a, b) => rates[a] - rates[b]);
      const runs = ladder.fill((at) => layout[at], order);
      const holders = Array(jobs.length).fill("lost");
      for (let at = 0; at < runs.length; at += 3)
        holders.fill(runs[at], runs[at + 1], runs[at + 2]);
      expect(holders).not.toContain("lost");
      const value = jobs.reduce(
        (sum, size, job) => sum + (rates[holders[job]] ?? OUTSIDE) * Number(size),
        0,
      );
      expect(value).toBe(bestInRange(jobs, narrowest, ladder, layout, rates));
      return rooms.filter((own, machine) => {
        const held = jobs.filter((_, job) => holders[job] === machine);
        expect(sumIntegers(held)).toBeLessThanOrEqual(sumIntegers(own));
        return held.length > layout[machine].reduce((sum, count, at) => sum + (at % 2) * count, 0);
      });
    });
    expect(shared.flat().length, "machines that used freed slots").toBeGreaterThan(10);
  },
);
