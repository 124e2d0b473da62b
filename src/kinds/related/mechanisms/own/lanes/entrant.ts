import type { Contender, Entrant, Sweep } from "../../../parts/joined-ranges.js";
import { type Found, LevelSearch } from "../../../parts/level-search.js";
import type { Leaper } from "./leap.js";

/** The schedules of one graph, as a range that can be joined with others. */
export function laneEntrant(leaper: Leaper, jobCount: number): Entrant {
  return (gauge, prices) => {
    const search = new LevelSearch(leaper, gauge, prices);
    let known: Found | undefined;
    const optimum = (): Found => {
      known ??= search.optimum();
      return known;
    };
    return {
      best: () => ({
        value: optimum().value,
        assignment(): Int32Array {
          new LevelSearch(leaper.walker, gauge, prices).attempt(optimum().value);
          return leaper.walker.assignment(jobCount);
        },
      }),
      contenders(machine: number, { start, end }: Sweep): Contender[] {
        const first = leaper.cover
          ? new LevelSearch(leaper, gauge, prices.with(machine, start)).optimumWithin(
              optimum().value,
            )
          : optimum();
        const contender = {
          work: first.works[machine],
          level: first.value,
          easeFrom(work: bigint): boolean {
            const found = search.easedFrom(contender.level, { machine, work }, end);
            if (found === undefined) return false;
            contender.work = found.works[machine];
            contender.level = found.value;
            return true;
          },
        };
        return [contender];
      },
    };
  };
}
