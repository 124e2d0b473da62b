import { errorAt, quote, TruebidError } from "../../errors.js";
import { lowest } from "../../exact/extremes.js";
import { Rational } from "../../exact/rational.js";
import { findMechanism, OPTION_NAMES, relatedMechanisms, serves } from "../mechanisms/registry.js";
import type { BidDomain, Mechanism, PublicData, Rule } from "../model/mechanism.js";
import { type Objective, objectiveName } from "../model/objective.js";
import type { MechanismOptions } from "../model/options.js";
import type { Bids } from "../model/ranking.js";
import { Outcome } from "./outcome.js";
import { leavesSomeOut, participationAt } from "./participation.js";
import type { ParsedRound } from "./round.js";

/** A round's public side, prepared once and then run on any bids. */
export class Auction {
  readonly round: ParsedRound;
  readonly mechanism: Mechanism;
  readonly objective: Objective;
  /** Only those that the mechanism reads, with its defaults filled in. */
  readonly options: MechanismOptions;
  readonly domain: BidDomain | undefined;
  private readonly rulesByMachineCount = new Map<number, Rule>();

  constructor(round: ParsedRound) {
    const mechanism = findMechanism(round.mechanism);
    const defaults = mechanism.defaults ?? {};
    this.round = round;
    this.mechanism = mechanism;
    this.objective = chooseObjective(mechanism, round.objective);
    this.options = Object.fromEntries(
      OPTION_NAMES.filter((name) => name in defaults)
        .map((name) => [name, round.options[name] ?? defaults[name]])
        .filter(([, value]) => value !== undefined),
    );
    this.domain = mechanism.domain?.(this.options);
  }

  /** `bids` has an entry for every machine of the round, also those that take no part. */
  run(bids: Bids = this.round.bids): Outcome {
    const { jobs } = this.round;
    const { participants, reserve } = participationAt(this.round, bids);
    if (participants.length === 0) {
      const problem =
        `every bid is above the reserve of ${quote(reserve)}. ` +
        `Raise it to at least the lowest bid, ${quote(lowest(bids))}.`;
      throw errorAt("all-above-reserve", ["reserve"], problem);
    }
    const rule = this.ruleFor(participants.length);
    return new Outcome({ rule, jobs, objective: this.objective, reserve }, bids, participants);
  }

  /** Refuses a round that can have no truthful payments, before any work is done on it. */
  requirePayable(): void {
    const { name, truthfulness } = this.mechanism;
    if (truthfulness === "none") {
      const problem =
        `${name} is not truthful: no payments can stop owners from gaming it. ` +
        'Choose "auto", or ask for the schedule alone (allocate, or --no-payments).';
      throw errorAt("not-truthful", ["mechanism"], problem);
    }
    if (this.round.reserve !== undefined || leavesSomeOut(this.round)) return;
    const machineCount = this.round.bids.length;
    if (this.objective.kind === "cover") {
      throw reserveRequired("With the cover objective, a machine keeps some work", machineCount);
    }
    if (machineCount === 1 && !this.domain) {
      throw reserveRequired("A single machine has no rival and keeps all the work", machineCount);
    }
  }

  private ruleFor(machineCount: number): Rule {
    let rule = this.rulesByMachineCount.get(machineCount);
    if (rule === undefined) {
      const { workload, unit, positions } = this.round.jobs;
      const data = {
        workload,
        unit,
        positions,
        machineCount,
        objective: this.objective,
        options: this.options,
        edition: this.round.edition,
      };
      const noChoice = machineCount === 1 || workload.total === 0n;
      rule = noChoice ? trivialRule(this.mechanism, data) : this.mechanism.prepare(data);
      this.rulesByMachineCount.set(machineCount, rule);
    }
    return rule;
  }
}

function chooseObjective(mechanism: Mechanism, asked: Objective | undefined): Objective {
  if (asked === undefined) {
    return { kind: mechanism.objectives.includes("makespan") ? "makespan" : "cover" };
  }
  if (serves(mechanism, asked)) return asked;
  const others = relatedMechanisms
    .filter((other) => other.truthfulness !== "none" && serves(other, asked))
    .map((other) => other.name);
  const problem =
    `${mechanism.name} does not serve the ${objectiveName(asked)} objective. ` +
    `Choose one that does: ${others.join(", ")}.`;
  throw errorAt("not-applicable", ["mechanism"], problem);
}

function reserveRequired(cause: string, machineCount: number): TruebidError {
  const orWinners = ` Or leave a machine out, with --winners ${machineCount - 1} or fewer.`;
  return new TruebidError(
    "reserve-required",
    `${cause} however high it bids, so a truthful payment would be infinite. ` +
      "Set a reserve (--reserve), the highest bid that you accept." +
      (machineCount > 1 ? orWinners : ""),
    ["reserve"],
  );
}

/** With one machine, or no work, there is one schedule: every mechanism is this rule. */
function trivialRule(mechanism: Mechanism, data: PublicData): Rule {
  const { workload, machineCount, options } = data;
  const works = Array.from({ length: machineCount }, () => Rational.of(workload.total));
  const domain = mechanism.domain?.(options);
  const rule: Rule = {
    chosen: mechanism.name === "auto" ? "optimal" : undefined,
    highestBid: domain?.highest,
    allocate(bids: Bids): Int32Array {
      domain?.require(bids);
      return new Int32Array(workload.sizes.length);
    },
    guarantee: () => Rational.ONE,
  };
  if (mechanism.truthfulness === "in expectation") {
    return {
      ...rule,
      lottery: {
        expectedWorks: () => works,
        expectedPayments: (_, ceiling) => () => (ceiling ?? Rational.ZERO).mul(workload.total),
      },
    };
  }
  return {
    ...rule,
    workCurves: (_, ceiling) => () => (ceiling ? [{ upTo: ceiling, work: workload.total }] : []),
  };
}
