import type { Candidate, Subrange, Sweep } from "../../../parts/joined-ranges.js";
import { LevelSearch, type Solution } from "../../../parts/level-search.js";
import type { WindowOracle } from "./leap.js";

/** The schedules of one graph, as a range that can be joined with others. */
export function laneSubrange(oracle: WindowOracle, jobCount: number): Subrange {
  return (loadOrder, bids) => {
    const search = new LevelSearch(oracle, loadOrder, bids);
    let known: Solution | undefined;
    const optimum = (): Solution => {
      known ??= search.optimum();
      return known;
    };
    return {
      best: () => ({
        value: optimum().value,
        assignment(): Int32Array {
          new LevelSearch(oracle.fullPass, loadOrder, bids).attempt(optimum().value);
          return oracle.fullPass.assignment(jobCount);
        },
      }),
      candidates(machine: number, { start, end }: Sweep): Candidate[] {
        const first = oracle.cover
          ? new LevelSearch(oracle, loadOrder, bids.with(machine, start)).optimumWithin(
              optimum().value,
            )
          : optimum();
        const candidate = {
          work: first.works[machine],
          level: first.value,
          advancePast(work: bigint): boolean {
            const found = search.nextOptimum(candidate.level, { machine, work }, end);
            if (found === undefined) return false;
            candidate.work = found.works[machine];
            candidate.level = found.value;
            return true;
          },
        };
        return [candidate];
      },
    };
  };
}
