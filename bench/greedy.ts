/** The value of the usual greedy schedule, in floats: each job, largest first, where it does best. */
export function greedyValue(
  objective: string,
  sizes: readonly string[],
  speeds: readonly string[],
): number {
  const falling = Float64Array.from(sizes, Number).sort().reverse();
  const bids = Float64Array.from(speeds, (speed) => 1 / Number(speed)).sort();
  const loads = new Float64Array(bids.length);
  for (const size of falling) {
    let best = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let machine = 0; machine < bids.length; machine++) {
      const load = loads[machine];
      const added = size * bids[machine];
      const harm =
        objective === "cover"
          ? load
          : objective === "makespan"
            ? load + added
            : added * (2 * load + added);
      if (harm < least) {
        best = machine;
        least = harm;
      }
    }
    loads[best] += size * bids[best];
  }
  if (objective === "l2") return Math.hypot(...loads);
  return objective === "cover" ? Math.min(...loads) : Math.max(...loads);
}

/** Above 1 where the value is worse than greedy's. */
export function overGreedy(objective: string, value: number, greedy: number): number {
  return objective === "cover" ? greedy / value : value / greedy;
}
