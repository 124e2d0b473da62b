import type { Rational } from "../../exact/rational.js";
import type { MechanismInfo } from "../../model/mechanism-info.js";
import type { Option } from "../../model/options.js";
import type { Parameters } from "../../model/result.js";
import type { Assignment, Workload } from "../../model/workload.js";
import type { Edition } from "./edition.js";
import type { Objective } from "./objective.js";
import type { MechanismOptions } from "./options.js";
import type { Bids } from "./ranking.js";

/** Everything that may choose an algorithm or a parameter. Bids are absent by design. */
export interface PublicData {
  /** Holds at least one job. */
  readonly workload: Workload;
  /** The real size of one unit of the workload. Only a custom objective depends on it. */
  readonly unit: Rational;
  /** The input position of each job, for a rule that takes the jobs as they come. */
  readonly positions?: ArrayLike<number>;
  /** The machines that take part: at least two. */
  readonly machineCount: number;
  readonly objective: Objective;
  readonly options: MechanismOptions;
  readonly edition: Edition;
}

/** A mechanism with its description, as `monotoneBlackBox` and `optGcWith` return it. */
export interface Mechanism extends Omit<MechanismInfo, "model" | "truthful" | "options"> {
  /** The options that it reads, each with its default; `undefined` where there is none. */
  readonly defaults?: MechanismOptions;
  /** Those of the options that are its own. `epsilon` and `seed` need no declaring. */
  readonly declares?: readonly Option[];
  /** For options that admit only some bids. */
  domain?(options: MechanismOptions): BidDomain | undefined;
  /** Throws "out-of-reach" or "not-applicable", quickly, for a round that it cannot serve. */
  prepare(data: PublicData): Rule;
}

/** A finite set of admissible bids. */
export interface BidDomain {
  /** Payments end here, so they need no reserve. */
  readonly highest: Rational;
  /** Refuses bids outside the domain. */
  require(bids: Bids): void;
  /** The highest few, falling. */
  first(count: number): Rational[];
  /** The nearest admissible bid in that direction, or else the lowest. */
  round(bid: Rational, direction: "up" | "down"): Rational;
}

/** The machine holds `work` at all bids between the previous step's `upTo` and this one's. */
export interface Step {
  readonly upTo: Rational;
  readonly work: bigint;
}

/**
 * An allocation rule, prepared for one set of public data. For a norm or a custom objective, the
 * bids and the ceiling that it is given are rounded up to a few significant digits.
 */
export interface Rule {
  /** Set by `auto`: the mechanism that it chose. */
  readonly chosen?: string;
  readonly parameters?: Parameters;
  /** The highest bid that the rule admits, if there is one. Payments end there. */
  readonly highestBid?: Rational;
  allocate(bids: Bids): Assignment;
  /** The proven worst ratio to the best, at least 1; null if there is none. */
  guarantee(bids: Bids): Rational | null;
  /**
   * For a deterministic monotone rule: each machine's steps from its bid upwards, until its work is
   * 0 or the ceiling is reached. The last step may pass the ceiling. Cover always has a ceiling.
   */
  workCurves?(bids: Bids, ceiling: Rational | undefined): (machine: number) => readonly Step[];
  /** For a rule that is truthful in expectation, in place of `workCurves`. */
  readonly lottery?: Lottery;
}

/** The expected work and payments of a randomised rule. */
export interface Lottery {
  /** In units of the workload. */
  expectedWorks(bids: Bids): Rational[];
  /** In units of the workload times bids, correct to at least 40 significant digits. */
  expectedPayments(bids: Bids, ceiling: Rational | undefined): (machine: number) => Rational;
}
