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
