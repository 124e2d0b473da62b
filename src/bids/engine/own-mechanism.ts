/** A mechanism of the user's, with checks on whatever the engine will rely on. */

import { errorAt, quote, type TruebidError } from "../../errors.js";
import { isFraction } from "../../exact/parse-fraction.js";
import { Rational } from "../../exact/rational.js";
import { checkAssignment } from "../../model/assignment-check.js";
import type { Assignment } from "../../model/workload.js";
import type { Mechanism, PublicData, Rule, Step } from "../model/mechanism.js";
import type { Bids } from "../model/ranking.js";

/**
 * A mechanism for a round of bids. `prepare` gets the public data and returns a rule, and only the
 * rule sees bids. The rule supplies its work curves, and truebid pays the exact area under them.
 * Pass it as the `mechanism` of a round, and let `audit` check it.
 */
export interface OwnMechanism<Text = string>
  extends Omit<Mechanism, "summary" | "guarantee" | "reach" | "citation"> {
  readonly summary?: Text;
  readonly guarantee?: Text;
  readonly reach?: Text;
  readonly citation?: Text;
}

export function checkedMechanism(own: OwnMechanism): Mechanism {
  const { name, objectives, truthfulness } = own;
  if (
    typeof name !== "string" ||
    !Array.isArray(objectives) ||
    !["deterministic", "in expectation", "none"].includes(truthfulness)
  ) {
    throw fault(
      'it needs a name, a list of objectives such as ["makespan"], and a truthfulness: "deterministic", "in expectation" or "none".',
    );
  }
  const prepare = (data: PublicData): Rule => checkedRule(own.prepare(data), data);
  const domain = own.domain?.bind(own);
  return {
    summary: "",
    guarantee: "",
    reach: "",
    citation: "",
    ...own,
    name,
    objectives,
    truthfulness,
    domain,
    prepare,
  };
}

function fault(problem: string): TruebidError {
  return errorAt("invalid-rule", ["mechanism"], problem);
}

function checkedRule(rule: Rule, { workload, machineCount }: PublicData): Rule {
  if (typeof rule?.allocate !== "function" || typeof rule.guarantee !== "function") {
    throw fault("prepare must return a rule, with the functions allocate and guarantee.");
  }
  const jobs = workload.sizes.length;
  const wrong = (what: string): TruebidError =>
    fault(
      `allocate returned ${what}. Return an index from 0 to ${machineCount - 1} for each of the ${jobs} sizes.`,
    );
  const { chosen, parameters, highestBid, lottery } = rule;
  return {
    chosen,
    parameters,
    highestBid,
    lottery,
    guarantee: (bids) => rule.guarantee(bids),
    allocate(bids: Bids): Assignment {
      const returned = rule.allocate(bids);
      return checkAssignment(returned, jobs, machineCount, {
        promise: () => wrong("a promise"),
        notAList: () => wrong(quote(returned)),
        length: (length) => wrong(`${length} entries`),
        entry: (machine, job) => wrong(`${quote(machine)} for sizes[${job}]`),
      });
    },
    workCurves(bids: Bids, ceiling: Rational | undefined): (machine: number) => readonly Step[] {
      const curveOf = rule.workCurves?.(bids, ceiling);
      if (typeof curveOf === "function") return (machine) => checkedSteps(curveOf(machine));
      throw fault(
        "payments need workCurves, which returns a function from a machine to its steps. Add it, or ask for the schedule alone.",
      );
    },
  };
}

function checkedSteps(steps: readonly Step[]): readonly Step[] {
  const isStep = (step: Step): boolean => isFraction(step?.upTo) && typeof step.work === "bigint";
  if (!Array.isArray(steps) || !steps.every(isStep)) {
    throw fault(
      "a work curve must be a list of { upTo, work }: a Rational, and a bigint in units of the workload.",
    );
  }
  return steps.map(({ upTo, work }) => ({ upTo: Rational.from(upTo), work }));
}
