import { indices } from "../../src/exact/search.js";
import { allocateTender, clearTender, type Offer, type Tender } from "../../src/index.js";
import { type BenchData, draw, type NamedWorkload, named } from "../data.js";
import { loadHighsTenderSolver } from "../highs.js";
import { count, markdownTable, mean, meanAndWorst, ratio } from "../table.js";
import { greedyOf, listed, type PriceList, tenderAt, unlessRefused } from "../tenders.js";
import { dice, integerSizes, logNormalSizes } from "../workloads.js";

const LOADS = [0.1, 0.25, 0.5];
const TIGHT = 0.8;
const SAVING_LOADS = [0.1, 0.5, TIGHT];
const LARGE_LIST = 100;

interface Figures {
  readonly overGreedy: number;
  readonly overBound: number;
  readonly paid: number;
  /** Whether it leaves more jobs unplaced than cheapest-first does. */
  readonly placesFewer: boolean;
}

export function tenderCost({ workloads, priceLists }: BenchData): string {
  const lists = priceLists.filter(({ offers }) => offers.length >= LARGE_LIST);
  const rows = workloads.map((workload) => {
    const [loose, tight] = [LOADS, [TIGHT]].map((loads) => figuresAt(workload, lists, loads));
    const worst = (all: Figures[]): string =>
      ratio(all.length > 0 ? Math.max(...all.map(({ overGreedy }) => overGreedy)) : undefined, 4);
    const fewer = (all: Figures[]): string =>
      `${all.filter(({ placesFewer }) => placesFewer).length} of ${all.length}`;
    const paid = loose.map((figures) => figures.paid).sort((a, b) => a - b);
    return [
      workload.name,
      ratio(mean(loose.map(({ overGreedy }) => overGreedy)), 4),
      worst(loose),
      fewer(loose),
      ratio(Math.max(...loose.map(({ overBound }) => overBound))),
      `${ratio(paid[0], 2)}, ${ratio(paid[paid.length >> 1], 2)}, ${ratio(paid.at(-1), 2)}`,
      worst(tight),
      fewer(tight),
    ];
  });
  const header = [
    "Workload",
    "Mean",
    "Worst",
    "Places fewer",
    "Worst over the bound",
    "Paid / cost: least, median, most",
    "Worst at 0.8",
    "Places fewer at 0.8",
  ];
  return markdownTable(header, rows);
}

function figuresAt(
  { sizes }: NamedWorkload,
  lists: readonly PriceList[],
  loads: readonly number[],
): Figures[] {
  const tenders = lists.flatMap(({ offers }) => loads.map((load) => tenderAt(sizes, offers, load)));
  return tenders
    .filter(({ jobs }) => jobs.length >= sizes.length / 2)
    .map((tender) => {
      const result = clearTender(tender);
      const greedy = greedyOf(tender);
      return {
        overGreedy: result.value.div(greedy.value).toNumber(),
        overBound: result.value.div(result.bound).toNumber(),
        paid: result.totalPayment.div(result.totalCost).toNumber(),
        placesFewer: result.unplaced.length > greedy.unplaced.length,
      };
    });
}

export function sample({ offers }: PriceList, size: number, seed: number): Offer[] {
  return draw(
    offers.map((_, row) => String(row)),
    size,
    seed,
  ).map((row) => ({ ...offers[Number(row)], id: undefined }));
}

export async function tenderHighs({ workloads, priceLists }: BenchData): Promise<string> {
  const solve = await loadHighsTenderSolver();
  const list = named(priceLists, "gpu-clouds");
  const rows = [10, 30, 240].map((jobs) => {
    const tenders = workloads.map(({ sizes }, seed) =>
      tenderAt(draw(sizes, jobs, seed), sample(list, 12, seed), 0.3),
    );
    const best = tenders.map((tender) => solve(tender));
    const over = (mechanism: string): string => {
      const ratios = tenders.map(
        (tender, at) => allocateTender({ ...tender, mechanism }).value.toNumber() / best[at],
      );
      return `${ratio(mean(ratios), 4)}, ${ratio(Math.max(...ratios), 4)}`;
    };
    return [`${jobs} jobs, 12 offers`, over("vcg"), over("cheapest-first")];
  });
  return markdownTable(
    ["Tender", "`vcg` / HiGHS: mean, worst", "`cheapest-first` / HiGHS: mean, worst"],
    rows,
  );
}

export function tenderSaving({ workloads, priceLists }: BenchData): string {
  const chosen = new Set(
    ["generated-coarse", "pytest-pgmpy", "sichash", "wf-blast"].map((name) =>
      named(workloads, name),
    ),
  );
  const rows = priceLists.map(({ name, offers }) => {
    const paid = (least: number, loads: readonly number[]): string =>
      meanAndWorst(
        [...chosen].flatMap(({ sizes }, seed) =>
          loads.flatMap((load) => {
            const tender = listed(tenderAt(sizes, offers, load), least, seed);
            if (tender.jobs.length < sizes.length / 2) return [];
            const { totalPayment, totalCost, value, listCost } = clearTender(tender);
            return totalPayment.add(value).sub(totalCost).toNumber() / Number(listCost?.toNumber());
          }),
        ),
      );
    return [name, ...SAVING_LOADS.map((load) => paid(0.6, [load])), paid(0.85, [0.25])];
  });
  return markdownTable(
    ["Price list", ...SAVING_LOADS.map((load) => `Load ${load}`), "Costs of 85 to 100%"],
    rows,
  );
}

const SHAPES: readonly ((jobs: number, seed: number) => string[])[] = [
  (jobs) => new Array(jobs).fill("300"),
  (jobs, seed) => integerSizes(jobs, 5, seed).map((one) => (one === "1" ? "1000" : "70")),
  (jobs, seed) => integerSizes(jobs, 1000, seed),
  ...[0.15, 0.8, 2].map(
    (spread) => (jobs: number, seed: number) => logNormalSizes(jobs, spread, seed),
  ),
];

const FLEETS: Record<string, (row: number, chance: number) => number> = {
  "All equal": () => 1,
  "From 1 to 1,000": (_, chance) => Math.round(1000 ** chance),
  "1 or 1,000": (row) => (row % 4 === 0 ? 1000 : 1),
};

function fleetTender(speeds: string, machines: number, seed: number): Tender {
  const { pick, fraction } = dice(seed);
  const load = pick([0.1, 0.3, 0.6, TIGHT, TIGHT]);
  const jobs = Math.max(
    20,
    Math.min(150_000, Math.round(machines * load * pick([2, 3, 5, 10, 40]))),
  );
  const [rows, apart] = [Math.min(machines, pick([3, 10, 40, 200])), pick([1.5, 3, 10])];
  const offers = indices(rows).map((row) => {
    const speed = FLEETS[speeds](row, fraction());
    const count = Math.ceil(Math.floor(machines / rows) / (speed === 1000 ? pick([1, 300]) : 1));
    return {
      owner: `owner-${row % 30}`,
      speed,
      count,
      price: (speed * apart ** fraction()).toFixed(4),
    };
  });
  return tenderAt(SHAPES[seed % SHAPES.length](jobs, seed), offers, load);
}

export function tenderFleets(): string {
  const rows = Object.keys(FLEETS).flatMap((speeds, kind) =>
    [
      [30, 24],
      [400, 12],
      [20_000, 3],
    ].map(([machines, draws]) => {
      const ratios: number[] = [];
      let [fewer, finished, refused] = [0, 0, 0];
      for (const seed of indices(draws)) {
        const tender = fleetTender(speeds, machines, 602 * kind + machines + seed);
        if (tender.jobs.length === 0) continue;
        const [ours, greedy] = [allocateTender(tender), greedyOf(tender)];
        ratios.push(ours.value.div(greedy.value).toNumber());
        if (greedy.unplaced.length > 0) continue;
        finished++;
        if (ours.unplaced.length > 0) fewer++;
        if (!unlessRefused(() => allocateTender({ ...tender, reserve: undefined }))) refused++;
      }
      return [
        speeds,
        count(machines),
        meanAndWorst(ratios),
        `${finished} of ${ratios.length}`,
        count(fewer),
        count(refused),
      ];
    }),
  );
  return markdownTable(
    [
      "Speeds",
      "Machines, up to",
      "Mean (worst)",
      "`cheapest-first` places all",
      "`vcg` does not",
      "Refused without a reserve",
    ],
    rows,
  );
}
