/** The parts of the rules that place the largest jobs optimally, and the rest by a quick rule. */

import type { Rational } from "../../../exact/rational.js";
import { type Assignment, type Workload, workloadOf } from "../../../model/workload.js";
import type { PublicData, Rule, Step } from "../../model/mechanism.js";
import { prepareOptimal } from "./optimal.js";

/** A rule with work curves, for some of the jobs. */
export type Phase = Required<Pick<Rule, "allocate" | "workCurves">>;

const NO_JOBS: Phase = { allocate: () => [], workCurves: () => () => [] };

/** Prepares a rule for a run of the jobs, which may be empty. */
export function phaseFor(sizes: readonly bigint[], prepare: (jobs: Workload) => Phase): Phase {
  return sizes.length === 0 ? NO_JOBS : prepare(workloadOf(sizes));
}

export function optimalOnLargest(data: PublicData, count: number): Phase {
  return phaseFor(
    data.workload.sizes.slice(0, count),
    (workload) => prepareOptimal({ ...data, workload }) as Phase,
  );
}

/** A sum of monotone rules is monotone. */
export function addPhases(first: Phase, second: Phase): Phase {
  return {
    allocate: (bids) => joinPhases(first.allocate(bids), second.allocate(bids)),
    workCurves: (bids, ceiling): ((machine: number) => Step[]) => {
      const curves = [second, first].map((phase) => phase.workCurves(bids, ceiling));
      return (machine: number): Step[] => addCurves(curves.map((curve) => curve(machine)));
    },
  };
}

export function joinPhases(first: Assignment, second: Assignment): Int32Array {
  const assignment = new Int32Array(first.length + second.length);
  assignment.set(first);
  assignment.set(second, first.length);
  return assignment;
}

/** The machine loses this much work as its bid passes `at`. */
export interface Drop {
  readonly at: Rational;
  readonly lost: bigint;
}

/** The curve that falls to 0 through these drops, which may come in any order. */
export function curveOfDrops(drops: readonly Drop[]): Step[] {
  const rising = drops.toSorted((a, b) => a.at.compare(b.at));
  let held = drops.reduce((sum, { lost }) => sum + lost, 0n);
  return rising.map(({ at, lost }) => {
    held -= lost;
    return { upTo: at, work: held + lost };
  });
}

/** In each curve, no step may end before the previous one. */
function addCurves(curves: readonly (readonly Step[])[]): Step[] {
  return curveOfDrops(
    curves.flatMap((steps) =>
      steps.map(({ upTo, work }, index) => ({
        at: upTo,
        lost: work - (steps[index + 1]?.work ?? 0n),
      })),
    ),
  );
}
