import { allocate } from "../../src/index.js";
import type { BenchData, KnownOptimum } from "../data.js";
import { floatLpt } from "../greedy.js";
import { markdownTable, meanAndWorst } from "../table.js";

export function optima(data: BenchData): string {
  const shapeOf = ({ sizes, machines }: KnownOptimum): string =>
    `${sizes.length} jobs, ${machines} machines`;
  const rows = [...new Set(data.optima.map(shapeOf))].map((shape) => {
    const runs = data.optima
      .filter((instance) => shapeOf(instance) === shape)
      .map(({ sizes, machines, optimum }) => {
        const ones = new Array<string>(machines).fill("1");
        const { value, mechanism } = allocate({ jobs: sizes, machines: ones });
        return {
          mechanism,
          auto: value.toNumber() / optimum,
          lpt: floatLpt(sizes, ones) / optimum,
        };
      });
    return [
      shape,
      [...new Set(runs.map(({ mechanism }) => `\`${mechanism}\``))].join(", "),
      meanAndWorst(runs.map(({ auto }) => auto)),
      meanAndWorst(runs.map(({ lpt }) => lpt)),
    ];
  });
  return markdownTable(["Instances", "Chosen", "`auto` / optimum", "LPT / optimum"], rows);
}
