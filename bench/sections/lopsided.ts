/** `auto` against greedy where speeds lie far apart. */

import { indices } from "../../src/exact/search.js";
import type { BenchData } from "../data.js";
import { FLEET_NAMES, type FleetSetting, fleetSpeeds } from "../fleets.js";
import { autoOverGreedy, OBJECTIVES } from "../greedy.js";
import { count, markdownTable, meanAndWorst } from "../table.js";
import { logNormalSizes } from "../workloads.js";

const MACHINE_COUNTS = [10, 30, 100, 300, 1000];
const DRAWS = 2;

/** From here a round takes seconds, so each fleet is drawn once, for workloads that can fill it. */
const MANY_MACHINES = 300;

/** Longer workloads are all fine ones, on which the speeds make no difference. */
const MOST_JOBS = 10_000;

/** Log-normal workloads that grow with the fleet, since few jobs a machine are the hardest. */
const GROWING = [
  { perMachine: 1.1, spread: 1.5 },
  { perMachine: 3, spread: 1 },
  { perMachine: 4, spread: 0.4 },
  { perMachine: 4, spread: 2.2 },
];

interface Run {
  readonly objective: string;
  readonly fleet: string;
  readonly machines: number;
  readonly ratio: number;
}

export function lopsided({ workloads, coreMarks = [] }: BenchData): string {
  const fleets = FLEET_NAMES.filter((name) => name !== "CoreMark" || coreMarks.length > 0);
  const runs = MACHINE_COUNTS.flatMap((machines) => {
    const growing = GROWING.map(({ perMachine, spread }, seed) =>
      logNormalSizes(Math.ceil(perMachine * machines), spread, seed),
    );
    const given = workloads.map(({ sizes }) => sizes).filter(({ length }) => length <= MOST_JOBS);
    const fills = ({ length }: readonly string[]): boolean =>
      machines < MANY_MACHINES || length > 2 * machines;
    return [...given, ...growing]
      .filter(fills)
      .flatMap((sizes, workload) =>
        runsOn({ sizes, machines, pool: coreMarks }, fleets, machines * 100 + workload),
      );
  });
  const row = (name: string, chosen: readonly Run[]): string[] => [
    name,
    count(chosen.length),
    ...OBJECTIVES.map((wanted) =>
      meanAndWorst(
        chosen.filter(({ objective }) => objective === wanted).map(({ ratio }) => ratio),
      ),
    ),
  ];
  return markdownTable(
    ["Markets", "Rounds", ...OBJECTIVES],
    [
      ...fleets.map((name) =>
        row(
          name,
          runs.filter(({ fleet }) => fleet === name),
        ),
      ),
      ...MACHINE_COUNTS.map((size) =>
        row(
          `${count(size)} machines`,
          runs.filter(({ machines }) => machines === size),
        ),
      ),
      row("all", runs),
    ],
  );
}

function runsOn(setting: FleetSetting, fleets: readonly string[], seed: number): Run[] {
  const { sizes, machines } = setting;
  // With fewer jobs than machines, every cover is 0.
  const hasCover = sizes.filter((size) => Number(size) > 0).length >= machines;
  return OBJECTIVES.filter((objective) => hasCover || objective !== "cover").flatMap(
    (objective) => {
      const ratioOn = autoOverGreedy(objective, sizes, machines);
      return fleets.flatMap((fleet, at) => {
        const drawn = indices(machines < MANY_MACHINES ? DRAWS : 1).map((draw) =>
          fleetSpeeds(fleet, setting, (seed * 10 + at) * DRAWS + draw),
        );
        return drawn.map((speeds) => ({ objective, fleet, machines, ratio: ratioOn(speeds) }));
      });
    },
  );
}
