/** npm run bench -- [FOLDER] [--only SECTION,...] [--write]. See docs/benchmarks.md. */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { qualityChart } from "./chart.js";
import { type BenchData, loadData } from "./data.js";
import { CHILD_FLAG, runChild } from "./measure.js";
import { climb } from "./sections/climb.js";
import { fewSizes } from "./sections/few-sizes.js";
import { lopsided } from "./sections/lopsided.js";
import { objectives } from "./sections/objectives.js";
import { optima } from "./sections/optima.js";
import { peers } from "./sections/peers.js";
import { quality } from "./sections/quality.js";
import { reach } from "./sections/reach.js";
import { scaling } from "./sections/scaling.js";
import { sealed } from "./sections/sealed.js";
import { settling } from "./sections/settling.js";
import { startup } from "./sections/startup.js";
import { tenderNeeds } from "./sections/tender-needs.js";
import { tenderClimb, tenderSteering } from "./sections/tender-searches.js";
import { tenderTime } from "./sections/tender-time.js";
import { tenderCost, tenderFleets, tenderHighs, tenderSaving } from "./sections/tenders.js";
import { duration } from "./table.js";

const PAGE = "docs/benchmarks.md";
const CHART = "docs/images/quality.svg";

const SECTIONS: Record<string, (data: BenchData, write: boolean) => string | Promise<string>> = {
  machine: () =>
    `Measured with Node ${process.versions.node} on ${cpus()[0].model}, ${cpus().length} cores.`,
  peers,
  quality(data: BenchData, write: boolean): string {
    const { table, small } = quality(data);
    if (write) writeFileSync(CHART, qualityChart(small));
    return table;
  },
  lopsided,
  climb,
  "few-sizes": fewSizes,
  optima,
  objectives,
  "tender-saving": tenderSaving,
  "tender-cost": tenderCost,
  "tender-highs": tenderHighs,
  "tender-fleets": tenderFleets,
  "tender-climb": tenderClimb,
  "tender-steering": tenderSteering,
  "tender-needs": tenderNeeds,
  "tender-time": tenderTime,
  settling,
  scaling,
  sealed,
  startup,
  reach,
};

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: "string" }, write: { type: "boolean", default: false } },
  });
  const known = Object.keys(SECTIONS);
  const names = values.only?.split(",") ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`--only: no section "${unknown}". Use ${known.join(", ")}.`);
  const data = await loadData(positionals[0]);
  for (const name of names) {
    if (name === "optima" && data.optima.length === 0) continue;
    console.log(`\n## ${name}\n`);
    const start = performance.now();
    const text = await SECTIONS[name](data, values.write);
    console.log(`${text}\n\nThe section took ${duration((performance.now() - start) / 1000)}.`);
    if (!values.write) continue;
    const section = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
    writeFileSync(
      PAGE,
      readFileSync(PAGE, "utf8").replace(section, (_, start, end) => `${start}${text}\n${end}`),
    );
  }
}

await (process.argv.includes(CHILD_FLAG) ? runChild() : main());
