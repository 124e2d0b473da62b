/** Tenders on which the range of edition 1 did badly, or could be steered. */

import { describe, expect, test } from "vitest";
import { allocateTender, clearTender } from "../../src/index.js";
import { checkSchedule, expectSame, load, naiveCheapestFirst, offer } from "./support.js";

const RENDERS = load("test/tender/fixtures/renders.json");
const ratio = (a, b) => a.div(b).toNumber();
const withRows = (tender, ...rows) => ({ ...tender, machines: [...tender.machines, ...rows] });
const profitOf = ({ owners }, owner) => owners.find(({ id }) => id === owner).profit;

/** Its 72 small machines can do all the work. */
const besideCloud = (count) => ({
  jobs: Array(3000).fill(60),
  machines: [
    ...Array.from({ length: 6 }, (_, row) => offer(`s${row}`, 1, `0.1${row}`, { count: 12 })),
    offer("cloud", 40, 20, { count }),
  ],
  deadline: 3600,
  reserve: 1,
});

describe("an easy tender", () => {
  test("of 144,000 equal jobs on 20,000 equal machines is placed on the cheapest", () => {
    const machines = [1, 2, 3, 4, 5].map((price) => offer(`m${price}`, 1, price, { count: 4000 }));
    const { value } = allocateTender({ jobs: Array(144_000).fill(300), machines, deadline: "1h" });
    expectSame(value, 4000 * (1 + 2 + 3));
  });

  test("uses cheap small machines beside a thousand large ones", () => {
    const { value, bound } = allocateTender(besideCloud(1000));
    expectSame(value, bound);
  });

  test.each([1, 100])("does not spill on to machines that are 10 x %i times as dear", (times) => {
    const spill = load("test/tender/fixtures/spill.json");
    const machines = spill.machines.map((one) => ({
      ...one,
      price: one.price > one.speed ? one.price * times : one.price,
    }));
    const tender = { ...spill, machines };
    expect(ratio(allocateTender(tender).value, naiveCheapestFirst(tender))).toBeLessThanOrEqual(1);
  });

  test("starts no more copies of a row than its work needs", () => {
    const started = (edition) => {
      const result = allocateTender({ ...RENDERS, edition });
      checkSchedule({ ...RENDERS, edition }, result);
      return result.machines.map(({ runs }) => runs.length);
    };
    expect(started(1)).toEqual([2, 0, 3, 3, 0, 0]);
    expect(started(2)).toEqual([2, 0, 2, 3, 0, 0]);
  });
});

describe("an owner gains next to nothing", () => {
  const HURRIED = { ...RENDERS, deadline: "3h", reserve: 2 };
  const fewer = HURRIED.machines.map((one) => (one.count === 6 ? { ...one, count: 5 } : one));
  const idle = (owner, speed, count) => offer("idle", speed, null, { owner, count });

  test.each([
    [
      "a null row of 1,000",
      "cloud",
      besideCloud(2),
      withRows(besideCloud(2), idle("cloud", 40, 1000)),
    ],
    ["a null row of 200", "harbour", HURRIED, withRows(HURRIED, idle("harbour", 2000, 200))],
    ["listing 5 machines for 6", "harbour", HURRIED, { ...HURRIED, machines: fewer }],
  ])("by %s", (_, owner, honest, steered) => {
    const [before, after] = [honest, steered].map((tender) => clearTender(tender));
    const gain = profitOf(after, owner).sub(profitOf(before, owner));
    expect(ratio(gain, before.value)).toBeLessThan(0.001);
  });
});

test("a result says where cheapest-first would cost notably less", () => {
  // The cheap machines can only just hold the work, and the rest cost 100 times as much.
  const sizes = { a: [4, 3, 9, 5, 7, 8, 4, 5, 9], b: [9, 8, 7, 8, 5, 6, 4, 4] };
  const tender = {
    jobs: Object.entries(sizes).flatMap(([type, own]) => own.map((size) => ({ size, type }))),
    machines: [
      offer("m1", 1, 2, { speeds: { a: 2, b: 1 }, count: 2 }),
      offer("m2", 1, 2, { speeds: { a: 3 }, count: 2 }),
      offer("m3", 1, 1, { count: 2 }),
      offer("m4", 1, 100, { count: 9 }),
    ],
    deadline: 12,
  };
  const { cheapestFirst, notes } = allocateTender(tender);
  expect(cheapestFirst).toEqual({ value: naiveCheapestFirst(tender), unplacedJobs: 0 });
  expect(notes).toEqual([expect.stringMatching(/cheapest-first would cost .*% less/)]);
  expect(allocateTender({ ...tender, deadline: 1000 })).not.toHaveProperty("cheapestFirst");
});

test("the longest of many small jobs are placed where over half the rows are not offered", () => {
  const jobs = Array.from({ length: 40_000 }, (_, job) =>
    Math.round(60 + 40 * Math.log(40_000 / (job + 1))),
  );
  const machines = Array.from({ length: 300 }, (_, row) => ({
    id: `v3-${row}`,
    speed: 10 + ((row * 7) % 31),
    price: row % 9 < 5 ? null : 1 + (row % 13),
  }));
  expect(allocateTender({ jobs, machines, deadline: 1550, reserve: 100 }).unplaced).toEqual([]);
});
