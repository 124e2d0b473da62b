/** The parts of the rules that place the largest jobs optimally, and the rest by a quick rule. */

import { type Assignment, type Workload, workloadOf } from "../../../../../model/workload.js";
import type { PublicData, Rule, Step } from "../../../model/mechanism.js";
import { prepareOptimal } from "../optimal.js";
import { addCurves } from "./step-sums.js";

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
