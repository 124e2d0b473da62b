import { indices } from "../../../exact/search.js";
import type { Shopping } from "../auction.js";
import type { PublicData, Rule } from "../rule.js";
import { fillByClass } from "./cheapest-first.js";
import { firstEditionRange } from "./edition-1/range.js";
import { everySchedule, isSmall } from "./every-schedule.js";
import { known, unionOf } from "./range.js";

export function vcgRange(
  data: PublicData,
  _edition: number,
  _shopping: Shopping | undefined,
): Rule {
  if (isSmall(data, data.rowOf.length, data.ownerCount)) {
    return unionOf([everySchedule(data, () => true)], { range: "every schedule" }, true);
  }
  if (data.classCount === 1) return firstEditionRange(data);
  const rows = indices(data.fleets.length);
  const choices = indices(data.classCount).map((one) =>
    rows.filter((row) => data.fleets[row].ticks[one] > 0n),
  );
  const placement = fillByClass(data, indices(data.classOf.length), choices);
  return unionOf(
    [
      (market): ReturnType<typeof known> =>
        [...placement.works.keys()].every((at) => market.takesPart(data.rowOf[at]))
          ? known(market, placement)
          : undefined,
    ],
    { range: "one schedule" },
  );
}
