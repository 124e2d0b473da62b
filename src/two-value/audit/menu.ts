/** What one machine can get for each report, the others' reports being fixed, and what that proves. */

import { sumIntegers } from "../../exact/integers.js";
import type { Random } from "../../exact/random.js";
import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { checkCycleMonotonicity } from "../../model/cycle-monotonicity.js";
import type { Outcome } from "../mechanism.js";
import type { Reports } from "../reports.js";
import type { ParsedTwoValueRound } from "../round.js";
import { commonDenominator, namedShares, type Share } from "../shares.js";
import { timeOn } from "../times.js";
import type { TwoValueViolation } from "./findings.js";

/** A rule of the user's has no payments, and so no rent. */
export type AuditedRule = (reports: Reports) => Pick<Outcome, "shares"> & Partial<Outcome>;

export interface Finding {
  readonly violation: TwoValueViolation;
  /** The jobs misreported in the witness. */
  readonly size: number;
}

interface MenuOption {
  readonly flips: Flips;
  readonly shares: readonly Share[];
  readonly rent: Rational | undefined;
  /** The cost of the shares to an owner whose true report is `truth`. */
  cost(truth: Flips): Rational;
}

export class Menu {
  private readonly round: ParsedTwoValueRound;
  private readonly machine: number;
  private readonly options: readonly MenuOption[];

  /** Each report tried is both a possible truth and a possible lie. Earlier ones win ties. */
  constructor(round: ParsedTwoValueRound, machine: number, rule: AuditedRule, tried: Flips[]) {
    this.round = round;
    this.machine = machine;
    this.options = tried.map((flips) => {
      const { shares, rent } = rule(round.reports.replacing(machine, this.isLowAfter(flips)));
      const held = shares[machine];
      return { flips, shares: held, rent: rent?.(machine), cost: this.costOf(held) };
    });
  }

  findings(): Finding[] {
    const rents = this.options.flatMap(({ rent }) => rent ?? []);
    const found = rents.length > 0 ? [this.loss(rents), this.lie(rents)] : [this.cycle()];
    return found.filter((finding) => finding !== undefined);
  }

  private loss(rents: readonly Rational[]): Finding | undefined {
    const at = rents.findIndex((rent) => rent.lt(0n));
    if (at < 0) return undefined;
    const machine = this.round.machineIds[this.machine];
    const truth = this.lowJobs(this.options[at]);
    return { size: 0, violation: { kind: "loss", machine, truth, honestProfit: rents[at] } };
  }

  private lie(rents: readonly Rational[]): Finding | undefined {
    const machine = this.round.machineIds[this.machine];
    const payments = this.options.map(({ flips, cost }, at) => cost(flips).add(rents[at]));
    let best: Finding | undefined;
    for (const [honest, honestOption] of this.options.entries()) {
      const honestProfit = rents[honest];
      for (const [lying, option] of this.options.entries()) {
        const lyingProfit = payments[lying].sub(option.cost(honestOption.flips));
        if (lyingProfit.le(honestProfit)) continue;
        const size = flipsBetween(honestOption.flips, option.flips);
        if (best && best.size <= size) continue;
        const [truth, report] = [this.lowJobs(honestOption), this.lowJobs(option)];
        best = {
          size,
          violation: { kind: "lie", machine, truth, report, honestProfit, lyingProfit },
        };
      }
    }
    return best;
  }

  private cycle(): Finding | undefined {
    const verdict = checkCycleMonotonicity({
      types: this.options,
      rule: (option) => option,
      cost: ({ flips }, option) => option.cost(flips),
      distance: (first, second) => flipsBetween(first.flips, second.flips),
    });
    if (verdict.monotone) return undefined;
    const { cycle, weight } = verdict;
    const steps = cycle.map(({ type, honestCost, lyingCost }) => ({
      truth: this.lowJobs(type),
      shares: namedShares(type.shares, this.round.data.jobIds),
      honestCost,
      lyingCost,
    }));
    const flips = cycle.map(({ type }) => type.flips);
    const size = flips.reduce(
      (sum, step, at) => sum + flipsBetween(step, flips[(at + 1) % flips.length]),
      0,
    );
    const machine = this.round.machineIds[this.machine];
    return { size, violation: { kind: "negative-cycle", machine, steps, weight } };
  }

  /** Prepared so that each truth costs one step for each of its flips. */
  private costOf(shares: readonly Share[]): MenuOption["cost"] {
    const { data, reports } = this.round;
    const { unit, low, high } = data.times;
    const scale = commonDenominator(shares);
    const changes = new Map<number, bigint>();
    const asReported = sumIntegers(
      shares.map(({ job, share }) => {
        const amount = share.numerator * (scale / share.denominator);
        const time = timeOn(data.times, reports, this.machine, job);
        changes.set(job, amount * (low[job] + high[job] - 2n * time));
        return amount * time;
      }),
    );
    return (truth): Rational => {
      let cost = asReported;
      for (const job of truth) cost += changes.get(job) ?? 0n;
      return Rational.of(cost * unit.numerator, scale * unit.denominator);
    };
  }

  private isLowAfter(flips: Flips): (job: number) => boolean {
    const flipped = new Set(flips);
    return (job): boolean => this.round.reports.isLow(this.machine, job) !== flipped.has(job);
  }

  private lowJobs({ flips }: MenuOption): string[] {
    const isLow = this.isLowAfter(flips);
    return this.round.data.jobIds.filter((_, job) => isLow(job));
  }
}

/** The jobs, rising, on which a report differs from the machine's report in the round. */
type Flips = readonly number[];

/** Up to `budget` distinct reports other than the round's own, those with the fewest flips first. */
export function flipsToTry(isLow: readonly boolean[], budget: number, random: Random): Flips[] {
  const jobs = indices(isLow.length);
  const all = coversAll(budget, jobs.length) ? everySubset(jobs) : sample(isLow, budget, random);
  return all.sort((a, b) => a.length - b.length);
}

export function coversAll(budget: number, jobCount: number): boolean {
  return jobCount < 31 && budget >= (1 << jobCount) - 1;
}

/** The number of jobs on which two reports differ. */
function flipsBetween(first: Flips, second: Flips): number {
  let shared = 0;
  let at = 0;
  for (const job of first) {
    while (at < second.length && second[at] < job) at++;
    if (second[at] === job) shared++;
  }
  return first.length + second.length - 2 * shared;
}

function everySubset(jobs: readonly number[]): Flips[] {
  return indices(1 << jobs.length)
    .slice(1)
    .map((mask) => jobs.filter((job) => mask & (1 << job)));
}

/** All low, all high, single flips, and then subsets of every order of size. */
function sample(isLow: readonly boolean[], budget: number, random: Random): Flips[] {
  const jobs = indices(isLow.length);
  const below = (limit: number): number => Number(random.below(BigInt(limit)));
  const chosen = new Map<string, Flips>();
  const add = (flips: Flips): void => {
    if (flips.length > 0 && chosen.size < budget) chosen.set(flips.join(), flips);
  };
  add(jobs.filter((job) => !isLow[job]));
  add(jobs.filter((job) => isLow[job]));
  if (chosen.size + jobs.length <= budget) for (const job of jobs) add([job]);
  else while (chosen.size < budget / 2) add([below(jobs.length)]);
  while (chosen.size < budget) {
    const chance = 1 / (2 << below(32 - Math.clz32(jobs.length)));
    add(jobs.filter(() => random.fraction() < chance));
  }
  return [...chosen.values()];
}
