import { seededRandom } from "../../src/exact/random.js";
import { indices } from "../../src/exact/search.js";
import { allocate, clear } from "../../src/index.js";
import { type BenchData, draw } from "../data.js";
import { floatLpt } from "../greedy.js";
import { type Market, roundOf } from "../measure.js";
import { duration, markdownTable, mean, meanAndWorst } from "../table.js";

const MACHINE_COUNTS = [4, 10, 32, 100];
const DRAWS = 6;
const SAMPLES = 20;
const FEWEST_JOBS_PER_MACHINE = 3;

/** Mean makespans over LPT's on the small rounds of one workload. */
export interface SmallRounds {
  readonly name: string;
  readonly auto: number;
  readonly lptStar: number;
}

export function quality({ workloads, speedPool }: BenchData): {
  table: string;
  small: SmallRounds[];
} {
  const small: SmallRounds[] = [];
  const rows = workloads.map(({ name, sizes }) => {
    const whole = MACHINE_COUNTS.map((machines) =>
      sizes.length < FEWEST_JOBS_PER_MACHINE * machines
        ? []
        : indices(DRAWS).map((seed) => ({ sizes, speeds: draw(speedPool, machines, seed) })),
    );
    const samples = indices(SAMPLES).map((seed) => smallRound(sizes, speedPool, seed));
    const ratios = [...whole, samples].map((markets) =>
      markets.map((market) => overLpt(market, "auto")),
    );
    const lptStar = mean(samples.map((market) => overLpt(market, "lpt-star")));
    small.push({ name, auto: mean(ratios[whole.length]), lptStar });
    const timed = [...whole.flatMap((markets) => markets.slice(0, 1)), ...samples.slice(0, DRAWS)];
    return [name, ...ratios.map(meanAndWorst), duration(Math.max(...timed.map(secondsToClear)))];
  });
  const header = [
    "Workload",
    ...MACHINE_COUNTS.map((count) => `${count} machines`),
    "Small rounds",
    "Slowest clear",
  ];
  return { table: markdownTable(header, rows), small };
}

/** 30 to 400 jobs, as often few as many, on 5 to 30 machines. */
function smallRound(sizes: readonly string[], speedPool: readonly string[], seed: number): Market {
  const { fraction } = seededRandom(seed);
  const machines = 5 + Math.floor(26 * fraction());
  const fewest = Math.max(30, FEWEST_JOBS_PER_MACHINE * machines);
  const jobs = Math.round(fewest * (400 / fewest) ** fraction());
  return { sizes: draw(sizes, jobs, 1000 + seed), speeds: draw(speedPool, machines, 2000 + seed) };
}

function overLpt(market: Market, mechanism: string): number {
  const { value } = allocate({ ...roundOf(market), mechanism });
  return value.toNumber() / floatLpt(market.sizes, market.speeds);
}

function secondsToClear(market: Market): number {
  const start = performance.now();
  clear(roundOf(market));
  return (performance.now() - start) / 1000;
}
