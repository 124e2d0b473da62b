/** Plain JavaScript, since `clear-each.js` runs unbundled. */

import { existsSync, readFileSync } from "node:fs";

/** The most that a process has held, threads included. Only Linux says; elsewhere it is NaN. */
export function peakKilobytes(pid) {
  const path = `/proc/${pid}/status`;
  const status = existsSync(path) ? readFileSync(path, "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]);
}

/** On Linux, `maxRSS` starts from the size of the parent process, which hides a smaller peak. */
export function ownPeakMegabytes() {
  return (peakKilobytes("self") || process.resourceUsage().maxRSS) / 1024;
}
