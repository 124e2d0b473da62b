import { allocateTender, clearTender, type Offer, type Tender } from "../../src/index.js";
import { type BenchData, draw, type NamedWorkload } from "../data.js";
import { loadHighsTenderSolver } from "../highs.js";
import { measure } from "../measure.js";
import { count, duration, markdownTable, mean, ratio } from "../table.js";
import { type PriceList, tenderAt } from "../tenders.js";

const LOADS = [0.1, 0.25, 0.5];
const TIGHT = 0.8;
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
      const greedy = allocateTender({ ...tender, mechanism: "cheapest-first" });
      return {
        overGreedy: result.value.div(greedy.value).toNumber(),
        overBound: result.value.div(result.bound).toNumber(),
        paid: result.totalPayment.div(result.totalCost).toNumber(),
        placesFewer: result.unplaced.length > greedy.unplaced.length,
      };
    });
}

function sample({ offers }: PriceList, size: number, seed: number): Offer[] {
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
    const best = tenders.map(solve);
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

function named<Named extends { name: string }>(all: readonly Named[], name: string): Named {
  return all.find((one) => one.name === name) ?? all[0];
}

export function tenderTime({ workloads, priceLists, speedPool }: BenchData): string {
  const [karri, sichash] = ["karri-berlin", "sichash"].map((name) => named(workloads, name));
  const [gpus, spot] = ["gpu-clouds", "gcp-spot"].map((name) => named(priceLists, name));
  const pass = measure({ run: "lpt", sizes: karri.sizes, speeds: draw(speedPool, 100, 1) }).seconds;
  const row = (label: string, sizes: readonly string[], offers: readonly Offer[]): string[] => {
    const tender: Tender = tenderAt(sizes, offers, 0.25);
    const { seconds, megabytes } = measure({ run: "tender", tender });
    return [
      label,
      count(sizes.length),
      duration(seconds),
      ratio(seconds / pass, 1),
      count(megabytes),
    ];
  };
  return markdownTable(
    ["Tender", "Jobs", "Time", "LPT passes", "MB"],
    [
      row(`${sichash.name}, on 12 offers`, draw(sichash.sizes, 240, 1), sample(gpus, 12, 1)),
      row(
        `${sichash.name}, on ${gpus.name} with 8 of each`,
        sichash.sizes,
        gpus.offers.map((offer) => ({ ...offer, count: 8 })),
      ),
      row(
        `a tenth of ${karri.name}, on ${spot.name}`,
        draw(karri.sizes, Math.floor(karri.sizes.length / 10), 1),
        spot.offers,
      ),
      row(`${karri.name}, on ${spot.name}`, karri.sizes, spot.offers),
      row("ten times as many jobs", draw(karri.sizes, 10 * karri.sizes.length, 1), spot.offers),
      row(
        `${karri.name}, with each offer an owner`,
        karri.sizes,
        spot.offers.map((offer) => ({ ...offer, owner: undefined })),
      ),
    ],
  );
}
