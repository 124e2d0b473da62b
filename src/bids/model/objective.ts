import { errorAt, quote, suggest, TruebidError } from "../../errors.js";
import { highest, lowest } from "../../exact/extremes.js";
import { type Numeric, Rational } from "../../exact/rational.js";
import { rootSignificant } from "../../exact/significant.js";
import { LIMITS } from "../../limits.js";

/** A convex, strictly increasing function of a machine's load. Its sum is minimised. */
export type LoadCost = (load: Rational) => Numeric;

export type ObjectiveName = "makespan" | "cover" | `l${number}`;

/** What a schedule is judged by, as a rule is told it. */
export type Objective =
  | { readonly kind: "makespan" }
  | { readonly kind: "cover" }
  | { readonly kind: "norm"; readonly power: number }
  | { readonly kind: "custom"; readonly cost: (load: Rational) => Rational };

export const NORM_DIGITS = 12;

export function parseObjective(value: unknown): Objective {
  if (typeof value === "function") return { kind: "custom", cost: exactCost(value as LoadCost) };
  if (value === "makespan" || value === "cover") return { kind: value };
  const power = typeof value === "string" && /^l[1-9]\d*$/.test(value) ? Number(value.slice(1)) : 0;
  if (power >= 2 && power <= LIMITS.normPower) return { kind: "norm", power };
  const remedy =
    power > 0
      ? `Norms run from l2 to l${LIMITS.normPower}.`
      : suggest(String(value), ["makespan", "cover", "l2", "l3"]);
  throw errorAt("invalid-option", ["objective"], `${quote(value)} is not an objective. ${remedy}`);
}

function exactCost(cost: LoadCost): (load: Rational) => Rational {
  return (load: Rational): Rational => {
    const returned = cost(load);
    try {
      return Rational.from(returned);
    } catch (error) {
      if (!(error instanceof TruebidError)) throw error;
      throw errorAt("invalid-rule", ["objective"], `at load ${quote(load)}, ${error.message}`);
    }
  };
}

export function objectiveName(objective: Objective): ObjectiveName | "custom" {
  return objective.kind === "norm" ? `l${objective.power}` : objective.kind;
}

/** The exact figure to optimise: the objective itself, but for a norm its p-th power. */
export function objectiveScore(objective: Objective, loads: readonly Rational[]): Rational {
  switch (objective.kind) {
    case "makespan":
      return highest(loads);
    case "cover":
      return lowest(loads);
    case "norm":
      return Rational.sum(loads.map((load) => load.pow(objective.power)));
    case "custom":
      return Rational.sum(loads.map(objective.cost));
  }
}

export function objectiveValue(objective: Objective, loads: readonly Rational[]): Rational {
  const score = objectiveScore(objective, loads);
  if (objective.kind !== "norm") return score;
  return rootSignificant(score, objective.power, NORM_DIGITS, "nearest");
}
