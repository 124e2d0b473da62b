import { type KindPage, lines, type Preset, preset } from "../../game/kind-page.js";
import { type Box, boxText, entriesOf, nameCell, unquoted } from "../../game/typed-table.js";
import { parseTwoValueRound, type TwoValueRound } from "../round.js";
import { FlipGame } from "./flip-game.js";

const FEATURED: readonly Preset[] = [
  preset(
    "Two values",
    "Each job is fast where its data is cached and slow elsewhere. Owners report what they have cached.",
    0,
    {
      jobs: lines(
        "job, low, high",
        ...["genome", "climate", "census", "traffic", "sky-survey", "protein"].map(
          (job) => `${job}, 2, 5`,
        ),
      ),
      machines: lines(
        "machine, low",
        "north, climate, traffic",
        "east, genome, climate, census, sky-survey",
        "south, traffic, protein",
      ),
    },
  ),
];

const FROM_PAPERS: readonly Preset[] = [
  preset(
    "Two-value lower bound",
    "From Lavi and Swamy: no deterministic truthful rule is optimal both here and when one " +
      "machine flips all seven jobs.",
    1,
    {
      jobs: lines("job, low, high", ...[..."ABCDEFG"].map((job) => `${job}, 2, 5`)),
      machines: lines("machine, low", "first, A, B, C, D, E", "second, A, B, C, D, E"),
    },
  ),
];

const JOBS_HEADING = /^\s*([^\n]*[ \t,;])?low[ \t,;]+high[ \t\r]*(\n|$)/i;

export const page: KindPage<TwoValueRound> = {
  hints: () => ({ jobs: "name, low time, high time", machines: "name, then its low jobs" }),
  lies: "flips",
  objectives: ["makespan"],
  featured: FEATURED,
  fromPapers: FROM_PAPERS,
  recognises: ({ jobs }) => JOBS_HEADING.test(jobs.slice(0, 200)),
  fromBoxes: (jobs, machines) => ({
    jobs: entriesOf(jobs, "jobs", ["low", "high"]),
    machines: machines.rows.map(({ cells }) => {
      const [id, ...low] = cells.map(unquoted);
      return { id, low };
    }),
  }),
  toBoxes,
  open: (round) => new FlipGame(round),
};

function toBoxes(round: TwoValueRound): Record<Box, string> {
  const { data, machineIds } = parseTwoValueRound(round);
  const { jobs, machines } = round;
  return {
    jobs: boxText("job, low, high", data.jobIds, (job) => [jobs[job].low, jobs[job].high]),
    machines: boxText("machine, low", machineIds, (machine) => machines[machine].low.map(nameCell)),
  };
}
