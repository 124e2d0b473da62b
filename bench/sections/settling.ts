import { clearTender, settleTender, type Tender } from "../../src/index.js";
import { type BenchData, draw } from "../data.js";
import { duration, markdownTable, ratio } from "../table.js";
import { generatedPrices, tenderAt } from "../tenders.js";

const JOBS = 1_000_000;
const RUNS = 3;

/** The least CPU time of a few runs, in seconds. */
function timeOf(task: () => unknown): number {
  const times = Array.from({ length: RUNS }, () => {
    const before = process.cpuUsage();
    task();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  });
  return Math.min(...times);
}

export function settling({ workloads }: BenchData): string {
  const sizes = draw(workloads[0].sizes, JOBS, 1);
  const rows = [10, 1000].flatMap((offers) => {
    const bare = tenderAt(sizes, generatedPrices(offers, offers).offers, 0.25);
    const jobs = sizes.map((size, job) => ({ id: `job-${job}`, size }));
    const listed = bare.machines.map((offer) => ({ ...offer, listPrice: offer.price ?? 0 }));
    const tenders: Record<string, Tender> = {
      reserve: { ...bare, jobs },
      "list prices": { ...bare, jobs, machines: listed, reserve: undefined },
    };
    return Object.entries(tenders).map(([charge, tender]) => {
      const clearing = timeOf(() => clearTender(tender));
      const added = [1, 0].map((share) => {
        const done = jobs.slice(0, share * JOBS).map(({ id }) => id);
        return ratio(timeOf(() => settleTender(tender, { done })) / clearing - 1, 2);
      });
      return [String(offers), charge, duration(clearing), ...added];
    });
  });
  return markdownTable(["Owners", "Charged at", "Clearing", "All done", "None done"], rows);
}
