import { firstIndex } from "../exact/search.js";

/** The positions 0 to count - 1, from which any may be struck out. */
export class Remaining {
  readonly count: number;
  left: number;
  private readonly next: Int32Array;

  constructor(count: number) {
    this.count = count;
    this.left = count;
    this.next = new Int32Array(count + 1);
    for (let position = 1; position <= count; position++) this.next[position] = position;
  }

  /** The first that remains from this position on, or `count`. */
  from(position: number): number {
    const { next } = this;
    let at = position;
    while (next[at] !== at) {
      next[at] = next[next[at]];
      at = next[at];
    }
    return at;
  }

  strike(position: number): void {
    this.next[position] = position + 1;
    this.left--;
  }
}

/** The first of the falling sizes that is at most `room`, or their number. */
export function firstFit(sizes: readonly bigint[], room: bigint): number {
  return firstIndex(0, sizes.length, (position) => sizes[position] <= room);
}
