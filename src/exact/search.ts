/** The least index in [from, to) that passes, or `to`. Every index after a pass must pass too. */
export function firstIndex(from: number, to: number, passes: (index: number) => boolean): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** `firstIndex`, in time that grows only with the distance from the guess. */
export function firstIndexNear(
  guess: number,
  from: number,
  to: number,
  passes: (index: number) => boolean,
): number {
  let low = Math.max(from, Math.min(guess, to));
  let high = low;
  for (let stride = 1; high < to && !passes(high); stride *= 2) {
    low = high + 1;
    high = Math.min(to, high + stride);
  }
  if (high > low || low > guess) return firstIndex(low, high, passes);
  for (let stride = 1; low > from && passes(low - 1); stride *= 2) {
    high = low - 1;
    low = Math.max(from, low - stride);
  }
  return firstIndex(low, high, passes);
}

/**
 * Visits, in order, each index after which a monotone sequence changes, given its two ends. Equal
 * values at two indices mean equal values between them, so most indices are never looked at.
 */
export function forEachChange<Value>(
  [low, atLow]: readonly [number, Value],
  [high, atHigh]: readonly [number, Value],
  valueAt: (index: number, before: Value, after: Value) => Value,
  visit: (index: number, value: Value) => void,
): void {
  if (atLow === atHigh) return;
  if (high === low + 1) {
    visit(low, atLow);
    return;
  }
  const index = Math.floor((low + high) / 2);
  const middle = [index, valueAt(index, atLow, atHigh)] as const;
  forEachChange([low, atLow], middle, valueAt, visit);
  forEachChange(middle, [high, atHigh], valueAt, visit);
}

/** 0, 1, ..., count - 1. */
export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
