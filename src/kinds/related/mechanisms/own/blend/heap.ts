/**
 * From `top` to `end`, the two arrays are a heap of bundles with the lightest on top. Gives that one
 * a new work, and restores the heap.
 */
export function sink(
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
