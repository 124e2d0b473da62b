export function markdownTable(
  header: readonly string[],
  rows: readonly (readonly string[])[],
): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

export const count = (value: number): string => Math.round(value).toLocaleString("en-US");

export const ratio = (value: number | undefined, places: number = 3): string =>
  value === undefined || Number.isNaN(value) ? "" : value.toFixed(places);

export function duration(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(1)} s`;
  return `${Number((seconds * 1000).toPrecision(2))} ms`;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** A table cell for ratios of which the highest is the worst. Empty if there are none. */
export function meanAndWorst(ratios: readonly number[]): string {
  return ratios.length > 0 ? `${ratio(mean(ratios))} (${ratio(Math.max(...ratios))})` : "";
}
