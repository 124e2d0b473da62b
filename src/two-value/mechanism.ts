import type { Numeric, Rational } from "../exact/rational.js";
import type { MechanismInfo } from "../model/mechanism-info.js";
import type { Parameters } from "../model/result.js";
import type { Reports } from "./reports.js";
import type { Shares } from "./shares.js";
import type { Times } from "./times.js";

/**
 * A scheduling algorithm of your own. It is given `times[machine][job]`, and returns either the
 * position of each job's machine or `shares[machine][job]`.
 */
export type TwoValueAlgorithm = (
  times: readonly (readonly Rational[])[],
) => readonly number[] | readonly (readonly Numeric[])[];

/** Everything that may choose an algorithm or a parameter. Reports are absent by design. */
export interface PublicData {
  readonly times: Times;
  readonly jobIds: readonly string[];
  readonly machineCount: number;
  readonly algorithm: TwoValueAlgorithm | undefined;
}

export const LAVI_SWAMY = "Lavi and Swamy";

export interface TwoValueMechanism
  extends Omit<MechanismInfo, "model" | "objectives" | "truthful"> {
  /** Throws "out-of-reach" or "not-applicable", quickly, for a round that it cannot serve. */
  prepare(data: PublicData): Rule;
}

/** An allocation rule with its payments, prepared for one set of public data. */
export interface Rule {
  /** The mechanism that runs, which for `auto` is the one that it chose. */
  readonly name: string;
  /** A lottery's shares are probabilities, from which one integral schedule is drawn. */
  readonly kind: "integral" | "fractional" | "lottery";
  /** The proven worst ratio to the best integral schedule; null if there is none. */
  readonly guarantee: Rational | null;
  /** Remarks for people, from the public data. */
  readonly notes?: readonly string[];
  run(reports: Reports): Outcome;
}

export interface Outcome {
  readonly shares: Shares;
  readonly parameters?: Parameters;
  /** What the machine is paid on top of its reported load, in real units. */
  rent(machine: number): Rational;
}
