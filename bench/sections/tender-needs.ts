import { allocateTender, type Tender } from "../../src/index.js";
import { type BenchData, draw, named } from "../data.js";
import { loadHighsTenderSolver } from "../highs.js";
import { count, markdownTable, meanAndWorst, ratio } from "../table.js";
import { greedyOf, overGreedy } from "../tenders.js";
import { byGpuMemory, byServerMemory, bySpeeds, byTrace } from "../typed-tenders.js";
import { logNormalSizes } from "../workloads.js";

const MARKETS = {
  "Gavel's speeds": bySpeeds,
  "GPU memory": byGpuMemory,
  "AWS memory": byServerMemory,
  "The trace on AWS": byTrace,
};
const JOBS = [60, 300, 2000, 20_000];

export async function tenderNeeds({ workloads, typed }: BenchData): Promise<string> {
  const solve = await loadHighsTenderSolver();
  const rows = Object.entries(MARKETS).flatMap(([name, make]) =>
    JOBS.map((jobs) => {
      const at = (load: number): Tender[] =>
        [
          logNormalSizes(jobs, 0.5, jobs),
          logNormalSizes(jobs, 1, jobs + 1),
          draw(named(workloads, "sichash").sizes, jobs, jobs),
        ].map((sizes, seed) => make(typed, sizes, load, jobs + 100 * load + seed));
      // Large tenders take long and differ little, so each load gets only one of the workloads.
      const some = (load: number, turn: number): Tender[] =>
        at(load).filter((_, one) => jobs < 2000 || one === turn);
      const [, probe] = at(0.25);
      const isSmall = jobs === JOBS[0];
      const isSolved = jobs < 2000 || make === bySpeeds || (make === byGpuMemory && jobs > 2000);
      return [
        name,
        count(jobs),
        meanAndWorst([0.1, 0.25, 0.5].flatMap(some).map(overGreedy)),
        meanAndWorst(some(0.8, 1).map(overGreedy)),
        isSmall ? ratio(allocateTender(probe).value.toNumber() / solve(probe)) : "",
        isSolved ? ratio(greedyOf(probe).bound.toNumber() / solve(probe, true), 4) : "",
      ];
    }),
  );
  return markdownTable(
    [
      "Market",
      "Jobs",
      "Loads to 0.5: mean (worst)",
      "Load 0.8",
      "`vcg` / HiGHS",
      "Bound / relaxation",
    ],
    rows,
  );
}
