import { expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { menusOf } from "../../src/kinds/related/parts/range/menus.js";
import { fanIn, fanOut } from "../../src/kinds/related/parts/range/range.js";
import { checkRound } from "../support/properties.js";

test("a layer with few edges is priced only at the works that it uses", () => {
  const works = Array.from({ length: 100 }, (_, work) => BigInt(work));
  const sparse = fanOut(Int32Array.of(99, 40, 99), Int32Array.of(0, 1, 2));
  const dense = fanIn(Int32Array.from(works.keys()));
  const [first, second] = menusOf({ works, layers: [sparse, dense] });
  expect([first.open, [...first.slotOf]]).toEqual([
    [40, 99],
    [1, 0, 1],
  ]);
  expect(second.open).toHaveLength(100);
});

test("every property of portfolio holds where each rank has works of its own", () => {
  const { machines } = checkRound(
    {
      mechanism: "portfolio",
      objective: "l2",
      jobs: logNormalSizes(30, 1, 1),
      machines: machineSpeeds(8, 1),
    },
    2,
  );
  expect(machines[2].jobs).not.toEqual([]);
});
