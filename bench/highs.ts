import { indices } from "../src/exact/search.js";
import type { Tender } from "../src/index.js";
import { fieldsOf } from "./tenders.js";

const HIGHS_SECONDS = 5;

/** Beyond this many pairs of a job and a machine, HiGHS overruns its time limit by far. */
export const HIGHS_PAIRS = 50_000;

type Solver = (sizes: readonly string[], speeds: readonly string[]) => number | undefined;

/** The makespan that HiGHS finds on the assignment model within its time limit, if any. */
export async function loadHighsSolver(): Promise<Solver> {
  const minimise = await loadHighs();
  return (sizes, speeds) => {
    const model = [
      "Minimize\n makespan\nSubject To",
      ...sizes.map((_, job) => `${speeds.map((_, machine) => pair(job, machine)).join(" + ")} = 1`),
      ...speeds.map((speed, machine) => {
        const work = sizes.map((size, job) => `${size} ${pair(job, machine)}`).join(" + ");
        return `${work} - ${speed} makespan <= 0`;
      }),
      "Binary",
      ...sizes.flatMap((_, job) => speeds.map((_, machine) => pair(job, machine))),
      "End",
    ];
    const makespan = minimise(model);
    return Number.isFinite(makespan) && makespan > 0 ? makespan : undefined;
  };
}

/**
 * The least value that HiGHS finds within its time limit, for a tender with a reserve whose only need is
 * memory. Relaxed, jobs may be split among the rows that could run them whole.
 */
export async function loadHighsTenderSolver(): Promise<
  (tender: Tender, relaxed?: boolean) => number
> {
  const minimise = await loadHighs();
  return ({ jobs, machines, deadline, reserve, baseSpeeds }, relaxed = false) => {
    const rows = relaxed
      ? machines
      : machines.flatMap((row) =>
          indices(Number(row.count ?? 1)).map(() => ({ ...row, count: 1 })),
        );
    // Jobs that may be split differ only in their time on each row, so like ones are merged.
    const groups = new Map<string, { size: number; slowness: number[] }>();
    for (const [job, { size, type = "", needs }] of jobs.map(fieldsOf).entries()) {
      const slowness = rows.map(({ speed, speeds, has }) => {
        const each = Number(baseSpeeds?.[type] ?? 1) / Number(speeds?.[type] ?? speed);
        const lacks = Number(needs?.memory) > Number(has?.memory);
        return lacks || each * Number(size) > Number(deadline) ? 0 : each;
      });
      const key = String(relaxed ? slowness : job);
      groups.set(key, { size: Number(size) + (groups.get(key)?.size ?? 0), slowness });
    }
    // Times and costs are scaled to about 1, which suits the solver's tolerances.
    const all = [...groups.values()];
    const scale = (all.reduce((sum, { size }) => sum + size, 0) * Number(reserve)) / 1e6;
    const term = (factor: number, job: number, row: number): string =>
      `${factor.toFixed(12)} ${pair(job, row)}`;
    const terms = (row: number, factor: number): string[] =>
      all.flatMap(({ size, slowness }, job) =>
        slowness[row] ? term(size * slowness[row] * factor, job, row) : [],
      );
    const choices = all.map(({ slowness }, job) =>
      [...slowness, 1].flatMap((each, row) => (each ? pair(job, row) : [])),
    );
    const costs = [
      ...rows.flatMap(({ price }, row) => terms(row, Number(price) / scale)),
      ...all.map(({ size }, job) => term((size * Number(reserve)) / scale, job, rows.length)),
    ];
    const model = [
      `Minimize\n ${costs.join(" + ")}\nSubject To`,
      ...choices.map((own) => `${own.join(" + ")} = 1`),
      ...rows.flatMap(({ count = 1 }, row) => {
        const times = terms(row, 1e3 / Number(deadline)).join(" + ");
        return times ? `${times} <= ${1e3 * Number(count)}` : [];
      }),
      ...(relaxed ? [] : ["Binary", ...choices.flat()]),
      "End",
    ];
    return (minimise(model) * scale) / 3600;
  };
}

const pair = (job: number, machine: number): string => `x${job}_${machine}`;

async function loadHighs(): Promise<(model: readonly string[]) => number> {
  const { default: load } = (await import("highs")) as unknown as {
    default: () => Promise<{ solve(model: string, options: object): { ObjectiveValue: number } }>;
  };
  const highs = await load();
  const options = { time_limit: HIGHS_SECONDS, output_flag: false };
  return (model) => highs.solve(model.join("\n"), options).ObjectiveValue;
}
