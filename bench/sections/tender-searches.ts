/** Seeded searches for tenders on which the range does badly, and for owners who can steer it. */

import { indices } from "../../src/exact/search.js";
import { clearTender, type Offer, type Tender } from "../../src/index.js";
import type { BenchData } from "../data.js";
import { count, markdownTable, ratio } from "../table.js";
import { greedyOf, overGreedy, tenderAt } from "../tenders.js";
import { byGpuMemory, bySpeeds } from "../typed-tenders.js";
import { type Dice, dice, logNormalSizes } from "../workloads.js";

const APART = 10;

/** Every figure is from 0 to 1, so that one kind of step serves for all. */
interface Point {
  readonly load: number[];
  readonly sizes: number[];
  readonly speeds: number[];
  readonly rates: number[];
  readonly counts: number[];
}

function tenderOf({ load, sizes, speeds, rates, counts }: Point): Tender {
  const offers = speeds.map((each, row) => {
    const speed = Math.round(10 * 30 ** each);
    const price = (speed * APART ** rates[row]).toFixed(2);
    return { speed, price, count: Math.round(4 ** counts[row]) };
  });
  return tenderAt(
    sizes.map((each) => (10 * 100 ** each).toFixed(0)),
    offers,
    0.05 + 0.75 * load[0],
  );
}

/**
 * All but three rows are cheap, and each is available for exactly what cheapest-first puts on it. So any
 * other packing spills on to a dear row. With needs, every third job can use only every other row.
 */
function plantedOf({ sizes, speeds, rates }: Point, hasNeeds: boolean): Tender {
  const seconds = sizes.map((each) => Math.round(100 + 900 * each));
  const work = seconds.reduce((sum, size) => sum + size, 0);
  const cheap = speeds.length - 3;
  const machines = speeds.map((each, row) => ({
    speed: 1,
    price: row < cheap ? (1 + rates[row] / 1000).toFixed(5) : APART,
    available: Math.round((work / cheap) * (0.6 + 0.9 * each)),
    has: { memory: 2 - (row % 2) },
  }));
  const jobs = seconds.map((size, job) => ({
    size,
    needs: { memory: hasNeeds && job % 3 === 0 ? 2 : 1 },
  }));
  const tender = { jobs, machines, deadline: work, reserve: APART };
  const filled = greedyOf(tender).machines;
  return {
    ...tender,
    machines: machines.map((offer, row) => ({
      ...offer,
      available: (row < cheap && filled[row].runs[0]?.time) || offer.available,
    })),
  };
}

const KINDS: Record<string, { make: (point: Point) => Tender; steps: number }> = {
  Drawn: { make: tenderOf, steps: 700 },
  Planted: { make: (point) => plantedOf(point, false), steps: 150 },
  "Planted, with needs": { make: (point) => plantedOf(point, true), steps: 60 },
};

function pointOf(rows: number, jobs: number, { fraction }: Dice): Point {
  const spread = fraction();
  const some = (length: number): number[] => indices(length).map(fraction);
  const sizes = some(jobs).map((each) => each * spread);
  return { load: some(1), sizes, speeds: some(rows), rates: some(rows), counts: some(rows) };
}

function climbed({ make, steps }: (typeof KINDS)[string], rows: number, jobs: number): number {
  const random = dice(1000 * rows + jobs);
  const { pick, fraction } = random;
  let [best, worst] = [pointOf(rows, jobs, random), 0];
  for (const step of indices(steps)) {
    const next = step < steps / 10 ? pointOf(rows, jobs, random) : structuredClone(best);
    for (const _ of indices(pick([1, 2, 4]))) {
      const figures = pick([
        next.load,
        next.sizes,
        next.speeds,
        next.rates,
        next.rates,
        next.counts,
      ]);
      const at = pick(indices(figures.length));
      figures[at] = Math.max(
        0,
        Math.min(1, figures[at] + pick([0.05, 0.5, 3]) * (fraction() - 0.5)),
      );
    }
    const tender = make(next);
    const found = tender.jobs.length < jobs / 2 ? 0 : overGreedy(tender);
    if (found >= worst) [best, worst] = [next, found];
  }
  return worst;
}

export function tenderClimb(): string {
  const shapes = [
    [10, 20],
    [10, 40],
    [20, 20],
    [20, 150],
  ];
  return markdownTable(
    ["Tenders", ...shapes.map(([rows, jobs]) => `${rows} rows, ${jobs} jobs`)],
    Object.entries(KINDS).map(([name, kind]) => [
      name,
      ...shapes.map(([rows, jobs]) => ratio(climbed(kind, rows, jobs))),
    ]),
  );
}

const [MARKETS, TRIES] = [4, 3];

/** What an owner might list in place of one row. It can deliver all that it offers, at the same cost. */
const CHANGES: Record<string, (offer: Offer, deadline: number, random: Dice) => Offer[]> = {
  "A `null` row": (offer, _, { pick }) => {
    const times = pick([0.01, 0.1, 1, 10, 1000]);
    const scaled = (speed: unknown): string => (Number(speed) * times).toPrecision(6);
    const speeds =
      offer.speeds &&
      Object.fromEntries(
        Object.entries(offer.speeds).map(([type, speed]) => [type, scaled(speed)]),
      );
    const count = pick([1, 20, 1000]);
    return [
      offer,
      { ...offer, id: "more", price: null, speed: scaled(offer.speed), speeds, count },
    ];
  },
  "Fewer machines": (offer, _, { fraction }) => {
    const count = Math.floor(Number(offer.count) * Math.sqrt(fraction()));
    return [count > 0 ? { ...offer, count } : { ...offer, price: null }];
  },
  "Less time": (offer, deadline, { fraction }) => [
    { ...offer, available: (deadline * (1 - 0.9 * fraction() ** 3)).toPrecision(6) },
  ],
  "A row split or renamed": (offer, _, { fraction }) => {
    const kept = Math.floor(Number(offer.count) * fraction());
    const parts = [
      { ...offer, count: kept },
      { ...offer, id: `part-${fraction()}`, count: Number(offer.count) - kept },
    ];
    return parts.filter(({ count }) => count > 0);
  },
};

/** For each kind of change, the most that it gains an owner, as a share of the value. */
function gainsIn(tender: Tender, seed: number): number[] {
  const random = dice(seed);
  const honest = clearTender(tender);
  const working = indices(tender.machines.length).filter(
    (row) => honest.machines[row].runs.length > 0,
  );
  const gain = (change: (typeof CHANGES)[string]): number => {
    const row = random.pick(random.pick([working, working, indices(tender.machines.length)]));
    const told = change(tender.machines[row], Number(tender.deadline), random);
    const machines = tender.machines.toSpliced(row, 1, ...told);
    const [before, after] = [honest, clearTender({ ...tender, machines })].map(({ owners }) =>
      Number(owners.find(({ id }) => id === honest.machines[row].owner)?.profit.toNumber()),
    );
    return (after - before) / honest.value.toNumber();
  };
  return Object.values(CHANGES).map((change) =>
    Math.max(0, ...indices(TRIES).map(() => gain(change))),
  );
}

export function tenderSteering({ typed }: BenchData): string {
  const plain = (jobs: number, seed: number): Tender => {
    const { pick, fraction } = dice(seed);
    const offers = indices(pick([4, 6, 12, 30])).map((row) => {
      const speed = Math.round(30 ** fraction());
      const price = (speed * 3 ** fraction()).toFixed(3);
      return { id: `row-${row}`, owner: `owner-${row % 10}`, speed, price, count: pick([1, 2, 6]) };
    });
    return tenderAt(logNormalSizes(jobs, pick([0.3, 1]), seed), offers, pick([0.1, 0.3, 0.5]));
  };
  const withNeeds = (jobs: number, seed: number): Tender =>
    [bySpeeds, byGpuMemory][seed % 2](
      typed,
      logNormalSizes(jobs, 1, seed),
      dice(seed).pick([0.1, 0.3, 0.5]),
      seed,
    );
  const row = (label: string, make: typeof plain, jobs: number, edition: number): string[] => {
    const markets = make === plain ? 2 * MARKETS : MARKETS;
    const gains = indices(markets).map((seed) =>
      gainsIn({ ...make(jobs, jobs + seed), edition }, seed),
    );
    const most = Object.keys(CHANGES).map((_, at) => Math.max(...gains.map((each) => each[at])));
    return [label, count(jobs), String(edition), ...most.map((gain) => `${ratio(100 * gain, 2)}%`)];
  };
  return markdownTable(
    ["Tenders", "Jobs", "Edition", ...Object.keys(CHANGES)],
    [
      ...[30, 300].flatMap((jobs) => [2, 1].map((edition) => row("Plain", plain, jobs, edition))),
      ...[60, 300].map((jobs) => row("With types or needs", withNeeds, jobs, 2)),
    ],
  );
}
