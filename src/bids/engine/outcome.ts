import { Rational } from "../../exact/rational.js";
import { roundSignificant } from "../../exact/significant.js";
import type { ParsedJobs } from "../../model/jobs.js";
import { type Assignment, worksOf } from "../../model/workload.js";
import { GRID_RATIO, roundUpToGrid, usesBidGrid } from "../model/bid-grid.js";
import type { Rule, Step } from "../model/mechanism.js";
import type { Objective } from "../model/objective.js";
import { PaymentCalculator, tidySteps } from "../model/payments.js";
import { type Bids, rankOrder } from "../model/ranking.js";

/** Expected payments contain logarithms, so they cannot be exact. */
export const LOTTERY_DIGITS = 30;

interface PreparedRule {
  readonly rule: Rule;
  readonly jobs: ParsedJobs;
  readonly objective: Objective;
  /** As stated, or as `winners` sets it. */
  readonly reserve: Rational | undefined;
}

export interface MachinePayment {
  readonly payment: Rational;
  /** The same as `payment`, unless the rule is a lottery. */
  readonly expectedPayment: Rational;
  /** The curve that was paid for. A lottery has none. */
  readonly steps?: readonly Step[];
}

/**
 * What a rule decides on one set of bids, in real units. Machines are numbered as in the round,
 * whereas the rule sees only those that take part.
 */
export class Outcome {
  readonly rule: Rule;
  readonly bids: Bids;
  /** The machines that take part. */
  readonly participants: readonly number[];
  /** Where payments end: the reserve, or the rule's own highest bid if that is lower. */
  readonly ceiling: Rational | undefined;
  private readonly jobs: ParsedJobs;
  /** Each machine's position among the participants, or -1. */
  private readonly places: Int32Array;
  private readonly ruleBids: Bids;
  private readonly ruleCeiling: Rational | undefined;
  private readonly assignment: Assignment;
  private readonly works: readonly bigint[];
  private readonly expectedWorks: readonly Rational[] | undefined;
  private readonly calculator = new PaymentCalculator();
  private curves: ((place: number) => readonly Step[]) | undefined;
  private expectedPayments: ((place: number) => Rational) | undefined;

  constructor(
    { rule, jobs, objective, reserve }: PreparedRule,
    bids: Bids,
    participants: readonly number[],
  ) {
    const seen = (bid: Rational): Rational => (usesBidGrid(objective) ? roundUpToGrid(bid) : bid);
    this.rule = rule;
    this.jobs = jobs;
    this.bids = bids;
    this.participants = participants;
    this.places = new Int32Array(bids.length).fill(-1);
    for (const [place, machine] of participants.entries()) this.places[machine] = place;
    this.ceiling = rule.highestBid?.min(reserve ?? rule.highestBid) ?? reserve;
    this.ruleBids = participants.map((machine) => seen(bids[machine]));
    this.ruleCeiling = this.ceiling && seen(this.ceiling);
    this.assignment = rule.allocate(this.ruleBids);
    this.works = worksOf(jobs.workload.sizes, this.assignment, participants.length);
    this.expectedWorks = rule.lottery?.expectedWorks(this.ruleBids);
  }

  takesPart(machine: number): boolean {
    return this.places[machine] >= 0;
  }

  work(machine: number): Rational {
    return this.jobs.unit.mul(this.works[this.places[machine]] ?? 0n);
  }

  /** The same as `work`, unless the rule is a lottery. */
  expectedWork(machine: number): Rational {
    return this.expectedWorks?.[this.places[machine]]?.mul(this.jobs.unit) ?? this.work(machine);
  }

  /** The machine of each job, in input order. Jobs of size 0 go to the lowest bidder. */
  machineOfEachJob(): Int32Array {
    const { positions, workload } = this.jobs;
    const machines = new Int32Array(positions.length).fill(rankOrder(this.bids)[0]);
    for (let job = 0; job < workload.sizes.length; job++) {
      machines[positions[job]] = this.participants[this.assignment[job]];
    }
    return machines;
  }

  guarantee(): Rational | null {
    const onRuleBids = this.rule.guarantee(this.ruleBids);
    const rounded = this.participants.some(
      (machine, at) => !this.bids[machine].equals(this.ruleBids[at]),
    );
    return onRuleBids && rounded ? onRuleBids.mul(GRID_RATIO) : onRuleBids;
  }

  /** The work curve from the machine's bid to the ceiling, with work in units of the workload. */
  steps(machine: number): Step[] {
    const place = this.places[machine];
    // A monotone rule gives an idle machine nothing at any higher bid.
    if (place < 0 || this.works[place] === 0n) return [];
    this.curves ??= this.rule.workCurves?.(this.ruleBids, this.ruleCeiling);
    if (this.curves === undefined) throw new Error("This rule has no step curve.");
    // Up to its grid point, a rounded bid keeps the work that it has.
    const held = { upTo: this.ruleBids[place], work: this.works[place] };
    return tidySteps([held, ...this.curves(place)], this.bids[machine], this.ceiling);
  }

  /** Quickest when machines are settled in rank order. */
  settle(machine: number): MachinePayment {
    const place = this.places[machine];
    const { lottery } = this.rule;
    if (lottery === undefined) {
      const work = this.works[place] ?? 0n;
      const steps = this.steps(machine);
      const payment = this.calculator.pay(this.bids[machine], work, steps).mul(this.jobs.unit);
      return { payment, expectedPayment: payment, steps };
    }
    const expectedWork = this.expectedWork(machine);
    if (expectedWork.isZero()) return { payment: Rational.ZERO, expectedPayment: Rational.ZERO };
    this.expectedPayments ??= lottery.expectedPayments(this.ruleBids, this.ruleCeiling);
    // One price for each unit of work: right in expectation, and never a loss in any draw.
    const expected = this.expectedPayments(place).mul(this.jobs.unit);
    const price = expected.div(expectedWork).max(this.bids[machine]);
    return {
      payment: roundSignificant(price.mul(this.work(machine)), LOTTERY_DIGITS, "up"),
      expectedPayment: roundSignificant(price.mul(expectedWork), LOTTERY_DIGITS, "up"),
    };
  }
}
