/**
 * Prefix-maximal flows: cut down to any whole capacity, such a flow is still a maximum flow.
 *
 * Lavi and Swamy raise the capacity one unit at a time, or solve a convex-cost flow. But the maximum
 * flow is a concave function of the capacity with at most m bends, and between two bends a single
 * step does as well as many. The bends are found by crossing tangents, in O(m) maximum flows.
 */

import type { LowFlow } from "./low-flow.js";

/** `start` is a maximum flow for capacity 0, and is left as it is. */
export function prefixMaximalFlow(start: LowFlow, capacity: bigint): LowFlow {
  let flow = start;
  const targets = [capacity];
  while (targets.length > 0) {
    const trial = flow.copy();
    trial.raiseTo(targets[targets.length - 1]);
    const bend = bendBetween(flow, trial);
    if (bend === undefined) {
      flow = trial;
      targets.pop();
    } else targets.push(bend);
  }
  return flow;
}

/** A capacity strictly between the two, where their tangents cross; none if one step is safe. */
function bendBetween(below: LowFlow, above: LowFlow): bigint | undefined {
  const rise = above.placed - below.placed;
  const run = above.capacity - below.capacity;
  const steep = BigInt(below.bottleneck.length);
  const shallow = BigInt(above.bottleneck.length);
  if (run === 1n || rise === steep * run) return undefined;
  const offset = (rise - shallow * run) / (steep - shallow);
  return below.capacity + (offset > 0n ? offset : 1n);
}
