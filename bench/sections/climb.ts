/** Hill-climbs towards the rounds on which `auto` is furthest behind greedy. */

import { seededRandom } from "../../src/exact/random.js";
import { indices } from "../../src/exact/search.js";
import { allocate } from "../../src/index.js";
import { autoOverGreedy, OBJECTIVES } from "../greedy.js";
import { roundOf } from "../measure.js";
import { markdownTable, ratio } from "../table.js";

/** New jobs need a new rule, whereas new speeds are cheap to try. */
const CLIMBS = [
  { machines: 12, jobSteps: 30, speedSteps: 60 },
  { machines: 50, jobSteps: 20, speedSteps: 40 },
  { machines: 250, jobSteps: 10, speedSteps: 25 },
];
const CLASSES = 5;

/** Numbers that fall into classes: each has a share of them, about one value, on a log scale. */
type Mixture = readonly { share: number; value: number; spread: number }[];

interface Found {
  readonly sizes: readonly string[];
  readonly speeds: readonly string[];
  readonly ratio: number;
}

export function climb(): string {
  const rows = OBJECTIVES.flatMap((objective) =>
    CLIMBS.map((setting, seed) => {
      const worst = climbFrom(objective, setting, seed);
      const { mechanism } = allocate({ ...roundOf(worst), objective });
      const span = (numbers: readonly string[]): string =>
        Math.round(
          Math.max(...numbers.map(Number)) / Math.min(...numbers.map(Number)),
        ).toLocaleString("en-US");
      return [
        objective,
        `${worst.sizes.length} jobs, ${setting.machines} machines`,
        span(worst.sizes),
        span(worst.speeds),
        `\`${mechanism}\``,
        ratio(worst.ratio),
      ];
    }),
  );
  return markdownTable(
    ["Objective", "Round", "Largest / least job", "Fastest / slowest", "Chosen", "Worst found"],
    rows,
  );
}

export function climbFrom(
  objective: string,
  setting: (typeof CLIMBS)[number],
  seed: number,
): Found {
  const { machines, jobSteps, speedSteps } = setting;
  const uniform = seededRandom(seed).fraction;
  const fresh = (): Mixture =>
    indices(CLASSES).map(() => ({
      share: -4 * uniform(),
      value: 5 * uniform(),
      spread: uniform() ** 3,
    }));
  const nudge = (): number => 4 * (uniform() - 0.5) * uniform();
  const mutate = (mixture: Mixture): Mixture =>
    mixture.map((part) =>
      uniform() < 0.5
        ? part
        : {
            share: part.share + nudge(),
            value: part.value + nudge(),
            spread: Math.abs(part.spread + nudge() / 4),
          },
    );

  let best = {
    jobs: fresh(),
    perMachine: 3,
    fleet: fresh(),
    found: undefined as Found | undefined,
  };
  for (let step = 0; step < jobSteps; step++) {
    const jobs = step < jobSteps / 4 ? fresh() : mutate(best.jobs);
    const perMachine = Math.min(40, Math.max(1, best.perMachine * Math.exp(nudge())));
    const sizes = numbersOf(jobs, Math.round(perMachine * machines));
    const ratioOn = autoOverGreedy(objective, sizes, machines);
    let [fleet, reached] = [best.fleet, 0];
    for (let move = 0; move < speedSteps; move++) {
      const tried = move === 0 ? fleet : move < speedSteps / 5 ? fresh() : mutate(fleet);
      const speeds = numbersOf(tried, machines);
      const found = { sizes, speeds, ratio: ratioOn(speeds) };
      if (found.ratio >= reached) [fleet, reached] = [tried, found.ratio];
      if (found.ratio > (best.found?.ratio ?? 0)) best = { jobs, perMachine, fleet, found };
    }
  }
  return best.found as Found;
}

/** Class by class, so that like machines stand together, which suits lanes least. */
function numbersOf(mixture: Mixture, count: number): string[] {
  const total = mixture.reduce((sum, { share }) => sum + Math.exp(share), 0);
  let before = 0;
  return mixture.flatMap(({ share, value, spread }) => {
    const from = Math.round((count * before) / total);
    before += Math.exp(share);
    const length = Math.round((count * before) / total) - from;
    return indices(length).map((at) => Math.exp(value + (2 * spread * at) / length).toPrecision(4));
  });
}
