/** From estimated prices: what each deadline would cost, before any bid is asked for. */

import { highest } from "../../exact/extremes.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { roundSignificant } from "../../exact/significant.js";
import { isFields } from "../../model/fields.js";
import type { RunOptions } from "../../model/result.js";
import { checkedProgress } from "../../model/signal.js";
import { TenderAuction } from "../auction.js";
import { scheduleOf } from "../clear.js";
import { earliestDeadline, isEarliestProved } from "../earliest.js";
import { HOUR } from "../market.js";
import { TenderOutcome } from "../outcome.js";
import { cannotFinish } from "../refusals.js";
import { type ParsedTender, parseTender, type Tender } from "../round.js";

/** What one deadline would cost. */
export interface PlannedDeadline {
  readonly deadline: Rational;
  /** Null where the deadline cannot be met and there is no reserve. */
  readonly outcome: {
    readonly value: Rational;
    readonly totalCost: Rational;
    /** Null where an owner is indispensable and there is no reserve. */
    readonly totalPayment: Rational | null;
    /** Present where shopping at list prices would meet this deadline, or there is a reserve too. */
    readonly listCost?: Rational;
    readonly machines: number;
    readonly unplaced: number;
    readonly indispensable: readonly string[];
  } | null;
}

/** The result of `planTender`. */
export interface Plan {
  /** Null where the machines are not available for long enough. */
  readonly earliest: Rational | null;
  /** Whether no earlier deadline can be met, and not just that none was found. */
  readonly earliestIsProved: boolean;
  /** Rising. */
  readonly deadlines: readonly PlannedDeadline[];
}

/** Deadlines that people choose: 1, 2, 5, ... seconds, then minutes, hours and days. */
const ROUND_TIMES = [
  ...[1, 2, 5, 10, 15, 20, 30, 45],
  ...[1, 1.5, 2, 3, 5, 7, 10, 15, 20, 30, 45].map((minutes) => minutes * 60),
  ...[1, 1.5, 2, 3, 4, 6, 8, 12, 18].map((hours) => hours * 3600),
  ...[1, 1.5, 2, 3, 4, 7, 10, 14, 21, 30].map((days) => days * 86_400),
].map(Rational.from);
/** Which of the round times after the earliest deadline are tried. Costs fall fastest at first. */
const STRIDES = [0, 1, 2, 3, 4, 6, 8, 11];

/**
 * What a tender would cost at the earliest deadline, at eight round times after it, and at its own.
 *
 * @param tender - With estimated prices. It needs no deadline.
 * @param options - `onProgress` is called before each deadline is tried.
 * @throws {TruebidError} "cannot-finish" where there is no reserve and no deadline can be met.
 * @example
 * const { deadlines } = planTender({ jobs: [3600, 1800], machines: [{ speed: 2, price: 1 }], reserve: 1 });
 */
export function planTender(
  tender: Omit<Tender, "deadline"> & Partial<Pick<Tender, "deadline">>,
  options: RunOptions = {},
): Plan {
  const asked = !isFields(tender) || tender.deadline != null;
  const parsed = parseTender(asked ? tender : { ...tender, deadline: HOUR });
  const onProgress = checkedProgress(options);
  const auction = new TenderAuction(parsed);
  const earliest = earliestDeadline(auction);
  const hasWork = parsed.jobs.workload.total > 0n;
  if (earliest === undefined && hasWork && !parsed.reserve) throw cannotFinish(auction);
  const start = earliest ?? longestAvailable(parsed);
  const deadlines = [start, ...timesAfter(start)];
  const distinct = new Map(
    [...deadlines, ...(asked ? [parsed.deadline] : [])].map((time) => [String(time), time]),
  );
  const rising = [...distinct.values()].sort((a, b) => a.compare(b));
  const planned = rising.map((deadline, done) => {
    onProgress?.(done, rising.length);
    return { deadline, outcome: outcomeBy({ ...parsed, deadline }) };
  });
  return {
    earliest: hasWork ? (earliest ?? null) : Rational.ZERO,
    earliestIsProved: isEarliestProved(auction),
    deadlines: planned,
  };
}

function longestAvailable({ rows, deadline }: ParsedTender): Rational {
  const longest = highest(rows.map(({ available }) => available ?? Rational.ZERO));
  return longest.isZero() ? deadline : longest;
}

function timesAfter(start: Rational): Rational[] {
  const later = start.lt("0.5") ? [] : ROUND_TIMES.filter((time) => time.gt(start));
  const stretched = (stride: number): Rational =>
    roundSignificant(start.mul(Rational.from("1.4").pow(stride + 1)), 2, "up");
  return STRIDES.map((stride) => later[stride] ?? stretched(stride));
}

function outcomeBy(tender: ParsedTender): PlannedDeadline["outcome"] {
  const outcome = TenderOutcome.of(new TenderAuction(tender));
  if (outcome === undefined) return null;
  const { value, totalCost, listCost, unplaced, machines } = scheduleOf(outcome);
  const settled = indices(tender.owners.length).map((owner) => outcome.profitOf(owner));
  const profits = settled.flatMap((settlement) => settlement?.profit ?? []);
  return {
    value,
    totalCost,
    totalPayment: profits.length === settled.length ? Rational.sum([totalCost, ...profits]) : null,
    ...(listCost && { listCost }),
    machines: machines.reduce((count, { runs }) => count + runs.length, 0),
    unplaced: unplaced.length,
    indispensable: tender.owners.filter((_, owner) => settled[owner]?.indispensable ?? true),
  };
}
