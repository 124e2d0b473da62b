import type { Numeric, Rational } from "../../exact/rational.js";
import type { Option } from "../../model/options.js";

/** Public settings that some mechanisms read. This is their type; each mechanism declares its own. */
export interface MechanismOptions {
  /** A scheme comes within a factor 1 + epsilon of the best. */
  readonly epsilon?: Rational;
  /** Fixes the draw of a randomised mechanism. Owners must not know it when they bid. */
  readonly seed?: number;
  /** The schedules that `unified-ptas` searches. */
  readonly family?: "ordered" | "merged" | "structured";
  /** The rule that `opt-gc` uses for the jobs that it does not place optimally. */
  readonly secondPhase?: "interleaved" | "uniform";
  /** How many of the largest jobs are placed optimally: the h of `opt-gc`. */
  readonly exactJobs?: number;
  /** For `uniform` and `opt-gc`: every speed is a whole number from 1 to this. */
  readonly maxSpeed?: number;
}

export type OptionName = keyof MechanismOptions;

/** The same settings as a user writes them. */
export type OptionsInput = {
  readonly [Name in keyof MechanismOptions]: MechanismOptions[Name] extends string | undefined
    ? MechanismOptions[Name]
    : Numeric;
};

/** Shared by the approximation schemes. */
export const EPSILON: Option = {
  name: "epsilon",
  value: "number",
  help: "a scheme comes within 1 + epsilon of the best",
  takes: "positive",
  description: "A scheme comes within a factor 1 + epsilon of the best.",
  label: "Epsilon",
};
