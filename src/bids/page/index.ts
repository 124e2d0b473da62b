import { Rational } from "../../exact/rational.js";
import type { KindPage } from "../../game/kind-page.js";
import { type Box, boxText, entriesOf, jobsText } from "../../game/typed-table.js";
import { isFields } from "../../model/fields.js";
import { parseRound, type Round } from "../engine/round.js";
import { LATEST_EDITION } from "../model/edition.js";
import { BidGame } from "./bid-game.js";
import { FEATURED, FROM_PAPERS } from "./presets.js";

export const page: KindPage<Round> = {
  hints: ({ machines }) => ({
    jobs: "name, size",
    machines: /^\s*[^\n]*\bspeed\s*(\n|$)/i.test(machines.slice(0, 200))
      ? "name, true speed"
      : "name, true cost",
  }),
  reserveHint: "the highest bid accepted",
  lies: "slider",
  objectives: ["makespan", "cover", "l2", "l3", "l4"],
  // Links of the first release cannot be told from those of the second, which opened them as its own.
  editions: { latest: LATEST_EDITION, unnamed: 2 },
  featured: FEATURED,
  fromPapers: FROM_PAPERS,
  recognises: () => true,
  fromBoxes: (jobs, machines) => ({
    jobs: entriesOf(jobs, "jobs", ["size"]),
    machines: entriesOf(machines, "machines", [
      machines.headings.at(-1) === "speed" ? "speed" : "bid",
    ]),
  }),
  toBoxes,
  open: (round) => new BidGame(round),
};

function toBoxes(round: Round): Record<Box, string> {
  const { jobs, machineIds, bids } = parseRound(round);
  const speeds = round.machines.every((machine) => isFields(machine) && "speed" in machine);
  return {
    jobs: jobsText(round.jobs, jobs.ids),
    machines: boxText(`machine, ${speeds ? "speed" : "bid"}`, machineIds, (machine) => [
      speeds ? Rational.ONE.div(bids[machine]) : bids[machine],
    ]),
  };
}
