/** Today's `clear` beside that of the release, which is built from git for the purpose. */

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { indices } from "../../src/exact/search.js";
import { type BenchData, draw } from "../data.js";
import { type Market, type Measurement, measure } from "../measure.js";
import { count, duration, markdownTable, ratio } from "../table.js";
import { logNormalSizes, machineSpeeds } from "../workloads.js";

const RELEASE = "d0187ed";
const RUNS = 3;

const GENERATED = [
  { jobs: 400_000, machines: 400 },
  { jobs: 1_000_000, machines: 1000 },
];
const NAMED = [
  { name: "wf-blast", machines: 10 },
  { name: "wf-montage", machines: 20 },
];

export function release({ workloads, speedPool }: BenchData): string {
  if (spawnSync("git", ["cat-file", "-e", `${RELEASE}^{commit}`]).status !== 0) {
    return `Skipped: commit ${RELEASE} is not in this checkout.`;
  }
  const scratch = mkdtempSync(join(tmpdir(), "truebid-release-"));
  try {
    const archive = join(scratch, "source.tar");
    execFileSync("git", ["archive", "--output", archive, RELEASE, "src"]);
    execFileSync("tar", ["-xf", archive, "-C", scratch]);
    const builds = [
      bundle(scratch, join(scratch, "then.mjs")),
      bundle(".", join(scratch, "now.mjs")),
    ];
    const rows = GENERATED.map(({ jobs, machines }) => {
      const speeds = machineSpeeds(machines, 1).map(({ speed }) => speed);
      return row(
        `${count(jobs)} log-normal jobs`,
        { sizes: logNormalSizes(jobs, 1, 1), speeds },
        builds,
      );
    });
    const missing: string[] = [];
    for (const { name, machines } of NAMED) {
      const sizes = workloads.find((workload) => workload.name === name)?.sizes;
      if (sizes) rows.push(row(name, { sizes, speeds: draw(speedPool, machines, 1) }, builds));
      else missing.push(name);
    }
    const header = [
      "Jobs",
      "Machines",
      RELEASE,
      "Now",
      "Times faster",
      "MB then, now",
      "Value / bound then, now",
    ];
    const skipped = `\n\nSkipped, for want of their files: ${missing.join(", ")}.`;
    return markdownTable(header, rows) + (missing.length > 0 ? skipped : "");
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Both are bundled alike, with the libraries of this checkout. */
function bundle(root: string, path: string): string {
  const flags = ["--bundle", "--format=esm", "--platform=node", "--log-level=warning"];
  execFileSync(
    resolve("node_modules/.bin/esbuild"),
    [join(root, "src/index.ts"), ...flags, `--outfile=${path}`],
    { env: { ...process.env, NODE_PATH: resolve("node_modules") } },
  );
  return path;
}

/** The builds take turns, so that a busy spell slows both. Each figure is a median. */
function row(name: string, market: Market, builds: readonly string[]): string[] {
  const runs = indices(RUNS).map(() =>
    builds.map((path) => measure({ ...market, run: "build", path })),
  );
  const medians = (figure: (run: Measurement) => number): number[] =>
    builds.map(
      (_, build) => runs.map((run) => figure(run[build])).sort((a, b) => a - b)[RUNS >> 1],
    );
  const [then, now] = medians(({ seconds }) => seconds);
  return [
    name,
    count(market.speeds.length),
    duration(then),
    duration(now),
    ratio(then / now, 1),
    medians(({ megabytes }) => megabytes)
      .map(count)
      .join(", "),
    medians(({ value = 0, bound = 0 }) => value / bound)
      .map((gap) => ratio(gap, 4))
      .join(", "),
  ];
}
