/**
 * `quota`: for many small jobs. It shares out the work as a parliament's seats are shared among
 * parties, in proportion to speed, and then packs the jobs closely to those shares.
 *
 * Terms. The total work is cut into N equal _seats_, usually 300 for each of the m machines. A
 * machine's _quota_ is the work of its seats. The jobs fall into three runs: _giants_, too large to
 * be sure of a place; _items_, middling jobs, merged where that is safe; and _sand_, each under
 * half a seat. A _floor_ is a split of the giants into parts. The machines' seats _meet_ it if each
 * part can go to a different machine that has the seats for it.
 *
 * Steps. plan.ts and floors.ts fix all that from public data. apportion.ts takes the best seat
 * vector that meets some floor, by the order in seat-orders.ts. pack.ts turns it into a schedule
 * without seeing the bids, with each machine's work less than half a seat from its quota.
 *
 * Monotone. A higher bid never wins seats. While the machine keeps its seats, the schedule stays
 * the same. Once it loses one, its work falls from above the midpoint of that seat to below it.
 *
 * Ratio. With no giants, 1 + 1.5 m/N, and for cover 1 / (1 - 1.5 m/N). With giants, none.
 *
 * Cost. Without giants, a schedule takes O(n + N log m) time for n jobs, and all the work curves
 * take N steps, most in constant time. With giants, each step takes O(m) for each floor it tries.
 *
 * Source. Ours. The apportionment is a divisor method. docs/quota.md has an example and the proofs.
 */

import { Rational } from "../../../exact/rational.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule, Step } from "../../model/mechanism.js";
import type { Objective } from "../../model/objective.js";
import { CurveStep } from "../../model/payments.js";
import type { Bids } from "../../model/ranking.js";
import { Apportionment, NO_FLOOR } from "./apportion.js";
import { listFloors } from "./floors.js";
import { Packer } from "./pack.js";
import { planQuota, type QuotaPlan } from "./plan.js";
import { coverOrder, makespanOrder, normOrder, type SeatOrder, type Seats } from "./seat-orders.js";

export const quota: Mechanism = {
  name: "quota",
  objectives: ["makespan", "cover", "norms"],
  truthfulness: "deterministic",
  summary: "Apportions equal seats of work, then packs the jobs to those quotas.",
  guarantee: "1 + 1.5m/N with N seats, usually 1.005 (cover: 1/(1 - 1.5m/N)); none with giants",
  reach: "any round; best with many small jobs",
  citation: CITATIONS.truebid,
  prepare: (data) => prepareQuota(data, planQuota(data)),
};

export function prepareQuota(data: PublicData, plan: QuotaPlan): Rule {
  const { objective } = data;
  const floors = listFloors(data, plan);
  const packer = new Packer(data, plan, floors);
  // The work curves are asked for at the bids of the last allocation.
  let last: { bids: Bids; apportionment: Apportionment } | undefined;
  const apportion = (bids: Bids): Apportionment => {
    if (last === undefined || last.bids.some((bid, machine) => bid !== bids[machine])) {
      const order = seatOrder(objective, bids);
      last = { bids: [...bids], apportionment: new Apportionment(bids, order, floors, plan.seats) };
    }
    return last.apportionment;
  };
  return {
    parameters: { seats: plan.seats, giants: plan.giants, bundles: plan.itemEdges.length - 1 },
    allocate: (bids) => packer.assign(apportion(bids).best()),
    guarantee: () => quotaGuarantee(data, plan),
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => Step[] {
      const apportionment = apportion(bids);
      const seats = apportionment.best();
      const setting = { apportionment, packer, seats, ceiling };
      return (machine) =>
        plan.giants === 0
          ? handoverCurve(setting, machine)
          : envelopeCurve(setting, machine, bids[machine]);
    },
  };
}

export function seatOrder(objective: Objective, bids: Bids): SeatOrder {
  if (objective.kind === "norm") return normOrder(bids, objective.power);
  return objective.kind === "cover" ? coverOrder(bids) : makespanOrder(bids);
}

function quotaGuarantee({ machineCount, objective }: PublicData, plan: QuotaPlan): Rational | null {
  if (plan.giants > 0) return null;
  const slack = Rational.of(BigInt(3 * machineCount), BigInt(2 * plan.seats));
  if (objective.kind !== "cover") return slack.add(1n);
  return slack.lt(1n) ? Rational.ONE.sub(slack).inverse() : null;
}

interface CurveInput {
  readonly apportionment: Apportionment;
  readonly packer: Packer;
  /** The vector chosen at the bids. */
  readonly seats: Seats;
  readonly ceiling: Rational | undefined;
}

/** From this bid up, and until the next segment, the machine holds these seats. */
interface CurveSegment {
  readonly from: Rational;
  readonly held: number;
  readonly floor: number;
  readonly work: bigint;
}

/** With no giants, the machine's seats go one by one to the next rivals in the priority list. */
function handoverCurve(input: CurveInput, machine: number): Step[] {
  const { apportionment, packer, ceiling } = input;
  const { priority, order } = apportionment;
  const seats = input.seats.slice();
  const steps: Step[] = [];
  let position = seats.reduce((sum, held) => sum + held);
  for (let work = packer.workOf(seats, machine); seats[machine] > 0; ) {
    while (priority[position] === machine) position++;
    const rival = priority[position++];
    const upTo = order.handoverBreakpoint(machine, seats[machine], rival, seats[rival]);
    // Only cover lets a machine keep a seat at any bid, and cover has a ceiling.
    steps.push(new CurveStep(upTo ?? (ceiling as Rational), work));
    if (upTo === undefined || ceiling?.le(upTo)) break;
    seats[machine]--;
    seats[rival]++;
    work = packer.workAfterHandover(seats, machine, rival);
  }
  return steps;
}

/**
 * For each number of seats that the machine might hold, its rivals have one best vector, whatever
 * it bids. Any two of these change places at one bid, so the curve is their lower envelope.
 */
function envelopeCurve(input: CurveInput, machine: number, bid: Rational): Step[] {
  const { apportionment, packer, seats, ceiling } = input;
  if (ceiling?.le(bid)) return [];
  let top = seats.slice();
  let next = seats.slice();
  const segments: CurveSegment[] = [
    { from: bid, held: seats[machine], floor: NO_FLOOR, work: packer.workOf(seats, machine) },
  ];

  /** Drops the segments that `next` beats throughout, and finds the bid where it takes over. */
  const takeOver = (): Rational | undefined => {
    for (;;) {
      const turn = apportionment.order.breakpoint(machine, top, next);
      if (turn === undefined || turn.gt(segments[segments.length - 1].from)) return turn;
      segments.pop();
      if (segments.length === 0) return bid;
      const { floor, held } = segments[segments.length - 1];
      if (floor === NO_FLOOR) top.set(seats);
      else apportionment.bestUnder(floor, machine, held, top);
    }
  };

  for (let held = seats[machine] - 1; held >= 0; held--) {
    const floor = apportionment.bestGiven(machine, held, next);
    if (floor === NO_FLOOR) continue;
    const from = takeOver();
    if (from === undefined || ceiling?.le(from)) continue;
    segments.push({ from, held, floor, work: packer.workOf(next, machine) });
    [top, next] = [next, top];
  }
  return segments.map(({ from, work }, index) => ({
    upTo: segments[index + 1]?.from ?? ceiling ?? from,
    work,
  }));
}
