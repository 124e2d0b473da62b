import { indices } from "../../../../exact/search.js";
import type { RangeGraph } from "./range.js";

/** The works that a machine in one layer may be given. */
export interface LayerWorks {
  /** Positions in the range's works, rising. */
  readonly open: readonly number[];
  /** For each edge, the position of its work in `open`. */
  readonly slotOf: Int32Array;
}

/** A layer with far fewer edges than the range has works gets a list of its own. */
export function worksByLayer({ works, layers }: RangeGraph): LayerWorks[] {
  const all = indices(works.length);
  return layers.map(({ work }) => {
    if (4 * work.length > works.length) return { open: all, slotOf: work };
    const open = [...new Set(work)].sort((a, b) => a - b);
    const slots = new Map(open.map((position, slot) => [position, slot]));
    return { open, slotOf: work.map((position) => slots.get(position) as number) };
  });
}
