/** What a buyer would do if prices could be trusted: the cheapest machine takes the largest jobs that fit. */

import { firstFit, Remaining } from "../pool.js";
import type { Market, Search } from "../rule.js";
import { machinesWithout, type Placement, type PublicData, type Rule, UNPLACED } from "../rule.js";

export function cheapestFirst(data: PublicData): Rule {
  return {
    parameters: {},
    exhaustive: false,
    search({ order, outside }: Market): Search {
      const run = (machines: readonly number[]): Placement | undefined => {
        const placement = fillInTurn(data, machines);
        return outside || placement.unplaced === 0n ? placement : undefined;
      };
      return { best: run(order), without: (owner) => run(machinesWithout(order, data, owner)) };
    },
    canFinish: (machines) => fillInTurn(data, machines).unplaced === 0n,
  };
}

function fillInTurn({ workload, capacities }: PublicData, order: readonly number[]): Placement {
  const { sizes } = workload;
  const jobs = new Remaining(sizes.length);
  const assignment = new Int32Array(sizes.length).fill(UNPLACED);
  const works = new Map<number, bigint>();
  let unplaced = workload.total;
  for (const machine of order) {
    let room = capacities[machine];
    for (
      let job = jobs.from(firstFit(sizes, room));
      job < jobs.count;
      job = jobs.from(firstFit(sizes, room))
    ) {
      jobs.strike(job);
      assignment[job] = machine;
      room -= sizes[job];
    }
    if (room < capacities[machine]) works.set(machine, capacities[machine] - room);
    unplaced -= capacities[machine] - room;
  }
  return { works, unplaced, assignment: () => assignment };
}
