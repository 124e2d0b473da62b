/** What a buyer should be told about a tender, beside its figures. */

import { quote } from "../errors.js";
import { Rational } from "../exact/rational.js";
import { indices } from "../exact/search.js";
import { counted, displayMoney, displayPercent, displayText } from "../text/display.js";
import type { TenderAuction } from "./auction.js";
import type { Market } from "./market.js";
import { canRun, describeClass, hasRow } from "./needs.js";
import type { TenderOutcome } from "./outcome.js";
import { longestJobs, type PublicData } from "./public-data.js";
import type { TenderSchedule } from "./result.js";
import type { ParsedTender } from "./round.js";

const MOST_NAMED = 5;

export function notesOn(
  { auction, prices }: TenderOutcome,
  value: Rational,
  baseline: TenderSchedule["cheapestFirst"],
): string[] {
  const { mechanism, data, tender } = auction;
  const isRun = indices(data.classCount).map((one) =>
    prices.some((_, row) => canRun(tender, row, one)),
  );
  const late = tooLong(data).filter((job) => isRun[data.classOf[job]]).length;
  const untimed = typesWithoutSpeeds(tender);
  const notes = [
    ...unmetNeeds(auction, { rows: indices(prices.length).filter((row) => prices[row]) }),
    late > 0 &&
      `No machine has the time to run ${counted(late, "job")}. Allow a later deadline or longer availability, or split the longest jobs.`,
    untimed.length > 0 &&
      `No machine gives a speed for the type ${untimed.slice(0, MOST_NAMED).map(quote).join(", or ")}, so those jobs run at each machine's usual speed. Check the spelling.`,
    baseline !== undefined && onBaseline(baseline.value, value),
    !mechanism.truthful &&
      `${mechanism.name} pays as bid, so owners gain by asking more than their cost. It is a baseline: use vcg for a real purchase.`,
  ];
  return notes.filter((note) => note !== false);
}

function onBaseline(theirs: Rational, ours: Rational): string {
  const less = ours.isZero() ? ours : Rational.ONE.sub(theirs.div(ours));
  const better = less.gt("0.02")
    ? `cost ${displayPercent(less)} less, at ${displayMoney(theirs)}`
    : "place more of the work";
  return `On these prices, cheapest-first would ${better}. But owners could game it. A later deadline usually closes the gap.`;
}

function typesWithoutSpeeds({ classes, rows, baseSpeeds }: ParsedTender): string[] {
  return [...new Set(classes.flatMap(({ type }) => type ?? []))].filter(
    (type) => !baseSpeeds.has(type) && !rows.some(({ speeds }) => speeds.has(type)),
  );
}

/** A sentence for each of the first few classes of jobs that none of the rows can run. */
export function unmetNeeds({ tender }: TenderAuction, market: Pick<Market, "rows">): string[] {
  const { classes, classOf, jobs } = tender;
  const unmet = indices(classes.length).filter(
    (one) => describeClass(tender, one) !== "" && !hasRow(tender, market, one),
  );
  const sentences = unmet.slice(0, MOST_NAMED).map((one) => {
    const count = classOf.filter((other) => other === one).length;
    const first = quote(jobs.ids[classOf.indexOf(one)]);
    const which = count > 1 ? `${counted(count, "job")}, such as ${first}` : first;
    return `No machine on offer can run ${which}, with ${displayText(describeClass(tender, one))}.`;
  });
  const rest = new Set(unmet.slice(MOST_NAMED));
  if (rest.size === 0) return sentences;
  const others = classOf.filter((one) => rest.has(one)).length;
  return [...sentences, `Nor can any run ${counted(others, "job")} with other needs.`];
}

/** The jobs of the workload that no machine of these rows can finish in time, the largest first. */
export function tooLong(
  { workload, fleets, classOf, classCount }: PublicData,
  includes: (row: number) => boolean = () => true,
): number[] {
  const longest = longestJobs(
    fleets.filter((_, row) => includes(row)),
    classCount,
  );
  const jobs: number[] = [];
  for (let job = 0; job < classOf.length; job++) {
    if (workload.sizes[job] > longest[classOf[job]]) jobs.push(job);
  }
  return jobs;
}
