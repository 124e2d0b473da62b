/** Restores a heap of machines: most room first, and the lower id on a tie. It is a hot loop. */
export function sink(heap: Int32Array, unfilled: Float64Array, from: number): void {
  const machine = heap[from];
  const room = unfilled[machine];
  let slot = from;
  for (let child = 2 * slot + 1; child < heap.length; child = 2 * slot + 1) {
    if (child + 1 < heap.length) {
      const gap = unfilled[heap[child + 1]] - unfilled[heap[child]];
      if (gap > 0 || (gap === 0 && heap[child + 1] < heap[child])) child++;
    }
    const gap = unfilled[heap[child]] - room;
    if (gap < 0 || (gap === 0 && heap[child] > machine)) break;
    heap[slot] = heap[child];
    slot = child;
  }
  heap[slot] = machine;
}

/**
 * From `top` to `end`, the two arrays are a heap of bundles with the lightest on top. Gives that one
 * a new work, and restores the heap.
 */
export function sinkLightest(
  works: Float64Array,
  parts: Int32Array,
  top: number,
  end: number,
  work: number,
): void {
  const part = parts[top];
  let slot = top;
  for (let child = top + 1; child < end; child = 2 * slot - top + 1) {
    if (child + 1 < end && works[child + 1] < works[child]) child++;
    if (works[child] >= work) break;
    works[slot] = works[child];
    parts[slot] = parts[child];
    slot = child;
  }
  works[slot] = work;
  parts[slot] = part;
}
