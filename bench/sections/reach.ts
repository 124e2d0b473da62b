import { execFileSync } from "node:child_process";
import { SAMPLES, schemeCases } from "../cases/schemes.js";
import { type BenchData, draw } from "../data.js";
import { measure, REACH_CASES } from "../measure.js";
import { count, duration, markdownTable, ratio } from "../table.js";

export function reach(data: BenchData): string {
  return `${edgesOfReach()}\n\n${schemesOnWorkloads(data)}`;
}

function edgesOfReach(): string {
  const rows = REACH_CASES.map(({ mechanism, round }, index) => {
    const {
      seconds,
      megabytes,
      value = 0,
      bound = 0,
      paymentOverCost,
    } = measure({ run: "reach", index });
    const figures = [
      duration(seconds),
      count(megabytes),
      ratio(value / bound),
      ratio(paymentOverCost, 1),
    ];
    return [`\`${mechanism}\``, round, ...figures];
  });
  return markdownTable(["Mechanism", "Round", "Time", "MB", "Value / bound", "Paid / cost"], rows);
}

/** What `clear-each.js` prints. A refused round has no run. */
interface Report {
  readonly runs: readonly ({ seconds: number; gap: number; guarantee?: number } | null)[];
  readonly megabytes: number;
}

/** Each row gives the worst figures over the workloads, which share one process. */
function schemesOnWorkloads({ workloads, speedPool }: BenchData): string {
  const rows = schemeCases.map(({ jobs: sample, machines: machineCount, ...settings }) => {
    const speeds = draw(speedPool, machineCount, 2);
    const machines = speeds.map((speed) => ({ speed }));
    const highestBid = 1 / Math.min(...speeds.map(Number));
    const reserve = settings.objective === "cover" ? (5 * highestBid).toPrecision(2) : undefined;
    const rounds = workloads
      .map(({ sizes }) => ({ ...settings, jobs: SAMPLES[sample](sizes), machines, reserve }))
      .filter(({ jobs }) => jobs !== undefined);
    const { runs, megabytes }: Report = JSON.parse(
      execFileSync(process.execPath, ["bench/clear-each.js"], {
        input: JSON.stringify(rounds),
        encoding: "utf8",
      }),
    );
    const cleared = runs.filter((run) => run !== null);
    const worst = (key: "seconds" | "gap" | "guarantee"): number =>
      Math.max(...cleared.map((run) => run[key] ?? 0));
    const { mechanism, objective, epsilon } = settings;
    const words = [
      sample,
      `${count(machineCount)} machines`,
      objective,
      epsilon && `epsilon ${epsilon}`,
    ];
    // A custom objective has no guarantee, and only a weak bound.
    const ratios = [worst("gap"), worst("guarantee")].map((one) =>
      objective === "custom" ? "" : ratio(one),
    );
    return [
      `\`${mechanism}\``,
      words.filter(Boolean).join(", "),
      `${cleared.length} of ${runs.length}`,
      duration(worst("seconds")),
      count(megabytes),
      ...ratios,
    ];
  });
  const headings = [
    "Workloads cleared",
    "Longest time",
    "MB",
    "Worst ratio to the bound",
    "Worst guarantee",
  ];
  return markdownTable(["Mechanism", "Round", ...headings], rows);
}
