import type { Tender } from "../src/index.js";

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

/** The least value that HiGHS finds within its time limit, for a tender of bare sizes with a reserve. */
export async function loadHighsTenderSolver(): Promise<(tender: Tender) => number> {
  const minimise = await loadHighs();
  return ({ jobs, machines, deadline, reserve }) => {
    // Sizes and costs are scaled to about 1, which suits the solver's tolerances.
    const work = jobs.reduce((sum: number, size) => sum + Number(size), 0);
    const shares = jobs.map((size) => Number(size) / work);
    const rates = [
      ...machines.map(({ price, speed }) => Number(price) / Number(speed) / Number(reserve)),
      1,
    ];
    const terms = (machine: number, factor: number): string =>
      shares
        .map((share, job) => `${(share * factor).toFixed(12)} ${pair(job, machine)}`)
        .join(" + ");
    const model = [
      `Minimize\n ${rates.map((rate, machine) => terms(machine, 1e6 * rate)).join(" + ")}\nSubject To`,
      ...jobs.map((_, job) => `${rates.map((_, machine) => pair(job, machine)).join(" + ")} = 1`),
      ...machines.map(
        ({ speed }, machine) =>
          `${terms(machine, 1e3)} <= ${(1e3 * Number(speed) * Number(deadline)) / work}`,
      ),
      "Binary",
      ...jobs.flatMap((_, job) => rates.map((_, machine) => pair(job, machine))),
      "End",
    ];
    return (minimise(model) * work * Number(reserve)) / 3600e6;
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
