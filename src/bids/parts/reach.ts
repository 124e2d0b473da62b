/** How mechanisms keep within reach: they judge or count their steps, and refuse with a remedy. */

import { errorAt, inWords, type Problem, quote, TruebidError } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import type { PublicData } from "../model/mechanism.js";

export const ANY_ROUND = 'the mechanism "auto", which has no such limit';

export const DEFAULT_EPSILON = Rational.of(1n, 4n);

/** For a rule whose schedule is cheap. The cost must be worked out from public data alone. */
export function paymentsOutOfReach(name: string, cause: string, remedy: Problem): TruebidError {
  const problem: Problem = (spell) =>
    `the payments of ${name} could take too long: ${cause}. ` +
    `${inWords(remedy, spell)}, or ask for the schedule alone (allocate, or --no-payments).`;
  return errorAt("out-of-reach", ["mechanism"], problem);
}

/** Turns a refusal into undefined, so that the caller can try something else. */
export function unlessOutOfReach<Prepared>(prepare: () => Prepared): Prepared | undefined {
  try {
    return prepare();
  } catch (error) {
    if (error instanceof TruebidError && error.code === "out-of-reach") return undefined;
    throw error;
  }
}

/** A step is about one multiplication of short bigints. */
const MOST_STEPS = 120_000_000;

/** The epsilons that a refusal may suggest, cheapest first. */
const ROUND_EPSILONS = ["5", "2", "1", "0.5", "0.25", "0.1", "0.05", "0.02", "0.01"];

export class Effort {
  private stepsLeft: number;

  constructor(steps: number) {
    this.stepsLeft = steps;
  }

  /** Call it before the work, so that a hopeless task is given up at once. */
  spend(steps: number): void {
    this.require(steps <= this.stepsLeft);
    this.stepsLeft -= steps;
  }

  /** For any other limit that a larger epsilon would ease. */
  require(condition: boolean): void {
    if (!condition) throw new TruebidError("out-of-reach", "The steps ran out.");
  }
}

type EpsilonTask<Result> = (epsilon: Rational, effort: Effort) => Result;

/** Runs the task at the round's epsilon, or refuses it. */
export function withinReach<Result>(
  name: string,
  data: PublicData,
  task: EpsilonTask<Result>,
): Result {
  const epsilon = data.options.epsilon ?? DEFAULT_EPSILON;
  const result = unlessOutOfReach(() => task(epsilon, new Effort(MOST_STEPS)));
  if (result !== undefined) return result;
  const serving = servingEpsilon(task, epsilon);
  const problem =
    `at epsilon ${quote(epsilon)}, these jobs on ${data.machineCount} machines are beyond the ` +
    `reach of ${name}. ${serving ? `Raise epsilon to ${serving}, or choose` : "Choose"} "auto".`;
  throw errorAt("out-of-reach", [serving ? "epsilon" : "mechanism"], problem);
}

/** An epsilon is only suggested once the task has been finished with it. */
function servingEpsilon(task: EpsilonTask<unknown>, refused: Rational): Rational | undefined {
  const effort = new Effort(MOST_STEPS / 3);
  let serving: Rational | undefined;
  for (const epsilon of ROUND_EPSILONS.map(Rational.from)) {
    if (epsilon.le(refused) || !unlessOutOfReach(() => task(epsilon, effort))) break;
    serving = epsilon;
  }
  return serving;
}
