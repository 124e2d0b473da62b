import type { Offer, Tender } from "../../src/index.js";
import { type BenchData, draw, named } from "../data.js";
import { measure } from "../measure.js";
import { count, duration, markdownTable, ratio } from "../table.js";
import { listed, tenderAt } from "../tenders.js";
import { byGpuMemory, byServerMemory, bySpeeds } from "../typed-tenders.js";
import { sample } from "./tenders.js";

const LOAD = 0.25;

export function tenderTime({ workloads, priceLists, speedPool, typed }: BenchData): string {
  const [karri, sichash] = ["karri-berlin", "sichash"].map((name) => named(workloads, name));
  const [gpus, spot] = ["gpu-clouds", "gcp-spot"].map((name) => named(priceLists, name));
  const pass = measure({ run: "lpt", sizes: karri.sizes, speeds: draw(speedPool, 100, 1) }).seconds;
  const row = (label: string, tender: Tender, hasFirstEdition: boolean = false): string[] => {
    const { seconds, megabytes } = measure({ run: "tender", tender });
    const secondsOf = (other: Tender): number => measure({ run: "tender", tender: other }).seconds;
    return [
      label,
      count(tender.jobs.length),
      duration(seconds),
      ratio(seconds / pass, 1),
      count(megabytes),
      ratio(secondsOf(listed(tender, 0.6, 1)) / pass, 1),
      hasFirstEdition ? ratio(seconds / secondsOf({ ...tender, edition: 1 }), 2) : "",
    ];
  };
  const plain = (label: string, sizes: readonly string[], offers: readonly Offer[]): string[] =>
    row(label, tenderAt(sizes, offers, LOAD), true);
  const [tenth, tenfold] = [0.1, 10].map((times) =>
    draw(karri.sizes, Math.floor(times * karri.sizes.length), 1),
  );
  return markdownTable(
    [
      "Tender",
      "Jobs",
      "Time",
      "LPT passes",
      "MB",
      "Passes with list prices",
      "Time over edition 1's",
    ],
    [
      plain(`${sichash.name}, on 12 offers`, draw(sichash.sizes, 240, 1), sample(gpus, 12, 1)),
      plain(
        `${sichash.name}, on ${gpus.name} with 8 of each`,
        sichash.sizes,
        gpus.offers.map((offer) => ({ ...offer, count: 8 })),
      ),
      plain(`a tenth of ${karri.name}, on ${spot.name}`, tenth, spot.offers),
      plain(`${karri.name}, on ${spot.name}`, karri.sizes, spot.offers),
      plain("ten times as many jobs", tenfold, spot.offers),
      plain(
        `${karri.name}, with each offer an owner`,
        karri.sizes,
        spot.offers.map((offer) => ({ ...offer, owner: undefined })),
      ),
      row(
        "26 types, on 120 machines of 12 owners",
        bySpeeds(typed, draw(sichash.sizes, 500, 1), LOAD, 1),
      ),
      row(
        "GPU memory, with 8 of each",
        byGpuMemory(typed, draw(sichash.sizes, 20_000, 1), LOAD, 1),
      ),
      row("AWS memory, a tenth of the jobs", byServerMemory(typed, tenth, LOAD, 1)),
      row("AWS memory", byServerMemory(typed, karri.sizes, LOAD, 1)),
      row("AWS memory, ten times the jobs", byServerMemory(typed, tenfold, LOAD, 1)),
    ],
  );
}
