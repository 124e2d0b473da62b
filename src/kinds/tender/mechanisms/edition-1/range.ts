/** The range of a large tender in edition 1: every way to put items into the slots of one of several layouts. */

import { sumIntegers } from "../../../../exact/integers.js";
import { type Placement, type PublicData, type Rule, UNPLACED } from "../../rule.js";
import { type Cheapest, estimated, type Part, unionOf } from "../range.js";
import { chooseItems, type Item } from "./items.js";
import { Ladder } from "./ladder.js";
import { Layouts } from "./layouts.js";

export function firstEditionRange(data: PublicData): Rule {
  const { workload, rowOf } = data;
  const items = chooseItems(data);
  const ladder = new Ladder(items.map(({ size }) => size));
  const shares = ladder.sizes.map((size) => Number(size) / Number(workload.total));
  const tooLong = workload.total - sumIntegers(ladder.sizes);
  function* parts(): Iterable<Part> {
    for (const layout of new Layouts(data, ladder)) {
      yield (market): Cheapest | undefined => {
        const holders = ladder.fill(layout, market.order);
        let estimate =
          tooLong > 0n ? (Number(tooLong) / Number(workload.total)) * market.roughOutside : 0;
        for (let item = 0; item < holders.length; item++) {
          const holder = holders[item];
          estimate +=
            shares[item] *
            (holder === UNPLACED ? market.roughOutside : market.rough(rowOf[holder]));
        }
        return estimated(estimate, () => placementOf(data, items, holders));
      };
    }
  }
  return unionOf(parts(), { range: "slots", items: items.length });
}

function placementOf(
  { workload, capacities }: PublicData,
  items: readonly Item[],
  holders: Int32Array,
): Placement {
  const totals = new Array<bigint>(capacities.length).fill(0n);
  for (let item = 0; item < holders.length; item++) {
    if (holders[item] !== UNPLACED) totals[holders[item]] += items[item].size;
  }
  const works = new Map<number, bigint>();
  let unplaced = workload.total;
  for (let machine = 0; machine < totals.length; machine++) {
    if (totals[machine] === 0n) continue;
    works.set(machine, totals[machine]);
    unplaced -= totals[machine];
  }
  const assignment = (): Int32Array => {
    const machines = new Int32Array(workload.sizes.length).fill(UNPLACED);
    for (const [item, { from, to }] of items.entries()) machines.fill(holders[item], from, to);
    return machines;
  };
  return { works, unplaced, assignment };
}
