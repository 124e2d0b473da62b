import type { Rational } from "../exact/rational.js";
import { displayCount, displayNumber } from "./display.js";

/** As in "3 h 05 min", "12 min 30 s" and "4.2 s". Rounded upwards, so that nothing seems early. */
export function displayTime(seconds: Rational): string {
  if (seconds.lt(59n)) return `${displayNumber(seconds, "up", 3)} s`;
  if (seconds.gt(10n ** 15n)) return `${displayNumber(seconds.div(3600n), "up")} h`;
  const [unit, large, small] = seconds.gt(3599n) ? [60n, "h", "min"] : [1n, "min", "s"];
  const count = Number(seconds.div(unit).ceil());
  const rest = String(count % 60).padStart(2, "0");
  return `${displayCount(Math.floor(count / 60))} ${large} ${rest} ${small}`;
}
