import { mean, ratio } from "./table.js";

/** A table cell for ratios of which the highest is the worst. Empty if there are none. */
export function meanAndWorst(ratios: readonly number[]): string {
  return ratios.length > 0 ? `${ratio(mean(ratios))} (${ratio(Math.max(...ratios))})` : "";
}
