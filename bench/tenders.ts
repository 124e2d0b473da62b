/** Tenders made from a workload and a price list. */

import {
  allocateTender,
  type Offer,
  type Tender,
  type TenderJob,
  TruebidError,
} from "../src/index.js";
import { dice, logNormalSizes } from "./workloads.js";

export interface PriceList {
  readonly name: string;
  readonly offers: readonly Offer[];
}

export function generatedPrices(count: number, owners: number): PriceList {
  const [speeds, rates] = [logNormalSizes(count, 1, 2), logNormalSizes(count, 0.6, 3)];
  const offers = speeds.map((speed, row) => ({
    owner: `owner-${row % owners}`,
    speed,
    price: ((Number(speed) * Number(rates[row])) / 100).toFixed(4),
  }));
  return { name: "generated", offers };
}

/** The load is the work over the market's capacity. The reserve is twice the dearest offer. */
export function atLoad(jobs: readonly TenderJob[], offers: readonly Offer[], load: number): Tender {
  const supply = offers.reduce(
    (sum, { speed, count = 1 }) => sum + Number(speed) * Number(count),
    0,
  );
  const work = jobs.reduce((sum: number, job) => sum + Number(fieldsOf(job).size), 0);
  const dearest = Math.max(...offers.map(({ price, speed }) => Number(price) / Number(speed)));
  return {
    jobs,
    machines: offers,
    deadline: (work / load / supply).toPrecision(6),
    reserve: (2 * dearest).toPrecision(4),
  };
}

/** The same without the jobs that no machine can run in that time, which every method leaves unplaced. */
export function tenderAt(sizes: readonly string[], offers: readonly Offer[], load: number): Tender {
  const tender = atLoad(sizes, offers, load);
  const longest = Math.max(...offers.map(({ speed }) => Number(speed))) * Number(tender.deadline);
  return { ...tender, jobs: sizes.filter((size) => Number(size) < longest) };
}

type JobFields = Extract<TenderJob, { size: unknown }>;

export function fieldsOf(job: TenderJob): JobFields {
  return typeof job === "object" && "size" in job ? job : { size: job };
}

/** Its prices become list prices, and each cost is drawn between the share `least` of that and all of it. */
export function listed(tender: Tender, least: number, seed: number): Tender {
  const { fraction } = dice(seed);
  const machines = tender.machines.map((offer) => ({
    ...offer,
    listPrice: offer.price,
    price: (Number(offer.price) * (least + (1 - least) * fraction())).toPrecision(6),
  }));
  return { ...tender, machines };
}

export function greedyOf(tender: Tender): ReturnType<typeof allocateTender> {
  return allocateTender({ ...tender, mechanism: "cheapest-first" });
}

export function overGreedy(tender: Tender): number {
  return allocateTender(tender).value.div(greedyOf(tender).value).toNumber();
}

/** Undefined where the tender is refused for want of a reserve. */
export function unlessRefused<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof TruebidError && error.code === "cannot-finish") return undefined;
    throw error;
  }
}
