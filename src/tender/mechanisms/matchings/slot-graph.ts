/** The slots of one layout, as the nodes of a flow. A node is the slots of one row that hold the same bundles. */

import { compareIntegers } from "../../../exact/integers.js";
import { firstIndex } from "../../../exact/search.js";
import { ROUNDING, roughSign } from "../../market.js";
import type { Fleet } from "../../public-data.js";
import type { Bundles } from "./bundles.js";
import type { Cuts } from "./layouts.js";

export const ROOT = 0;
export const NONE = -1;

export class SlotGraph {
  /** For each node: its row, and the machine of each of its slots. A row's nodes are in a run, by rising length. */
  readonly row: number[] = [NONE];
  readonly machines: number[][] = [[]];
  /**
   * For each bundle and each row: the shortest slots that hold it, or `NONE`. A row gets its nodes when
   * it is first looked at, and until then has `ROOT` here.
   */
  readonly entries: Int32Array;
  private readonly fleets: readonly Fleet[];
  private readonly bundles: Bundles;
  private readonly cutsOf: (row: number) => Cuts;

  constructor(fleets: readonly Fleet[], bundles: Bundles, cutsOf: (row: number) => Cuts) {
    this.fleets = fleets;
    this.bundles = bundles;
    this.cutsOf = cutsOf;
    this.entries = new Int32Array(bundles.sizes.length * fleets.length);
  }

  open(row: number): void {
    const { ticks, slowness, first } = this.fleets[row];
    const { sizes, roughSizes, classes } = this.bundles;
    const slots = this.cutsOf(row)
      .flatMap((times, copy) => times.map((time) => ({ time, machine: first + copy })))
      .sort((a, b) => compareIntegers(a.time, b.time));
    const fastest = slowness.indexOf(Math.min(...slowness));
    const lengths = Float64Array.from(
      slots,
      ({ time }) => (Number((time << 64n) / ticks[fastest]) / 2 ** 64) * slowness[fastest],
    );
    const isEntered = new Uint8Array(slots.length + 1);
    const shortest = classes.map((jobClass, bundle) => {
      const length = roughSizes[bundle] * slowness[jobClass];
      let at = firstIndex(0, slots.length, (slot) => lengths[slot] * (1 + ROUNDING) >= length);
      // A length can overflow where the row's speeds are very far apart.
      if (
        at < slots.length &&
        (lengths[at] === Number.POSITIVE_INFINITY || roughSign(lengths[at], length) === 0)
      ) {
        const time = sizes[bundle] * ticks[jobClass];
        at = firstIndex(at, slots.length, (slot) => slots[slot].time >= time);
      }
      isEntered[at] = 1;
      return at;
    });
    const nodeAt = new Int32Array(slots.length + 1).fill(NONE);
    for (const [slot, { machine }] of slots.entries()) {
      if (isEntered[slot]) {
        nodeAt[slot] = this.row.push(row) - 1;
        this.machines.push([]);
      }
      if (this.row.at(-1) === row) this.machines[this.row.length - 1].push(machine);
    }
    for (const [bundle, slot] of shortest.entries())
      this.entries[bundle * this.fleets.length + row] = nodeAt[slot];
  }
}
