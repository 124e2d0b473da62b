import { errorAt, quote } from "../../../errors.js";
import { seededRandom } from "../../../exact/random.js";
import { indices } from "../../../exact/search.js";
import { type KindPage, lines, preset } from "../../../game/kind-page.js";
import {
  type Box,
  boxText,
  entriesOf,
  jobsText,
  nameCell,
  type TypedTable,
  unquoted,
} from "../../../game/typed-table.js";
import { parseTender, type Tender } from "../round.js";
import { PriceGame } from "./price-game.js";

const COLUMNS = ["machine", "owner", "speed", "price", "count", "available"];
const HEADING = /^\s*[^\n]*\bspeed\b[^\n]*\bprice\b|^\s*[^\n]*\bprice\b[^\n]*\bspeed\b/i;
/** A machine that is not offered, or that is available until the deadline. */
const BLANK = "-";

/** Made-up render times, in seconds at speed 100. */
function shots(count: number): string {
  const { fraction } = seededRandom(12);
  const shot = (index: number): string =>
    `shot${101 + index}, ${600 + 60 * Math.floor(110 * fraction() * fraction())}`;
  return lines("job, size", ...indices(count).map(shot));
}

export const page: KindPage<Tender> = {
  hints: () => ({
    jobs: "name, seconds at the base speed",
    machines: "a price is the true cost of an hour",
  }),
  reserveHint: "for an hour at the base speed",
  lies: "slider",
  objectives: ["cost"],
  featured: [
    preset(
      "Tender",
      "A made-up studio wants 60 shots by a deadline, at the least cost. Owners have fleets and hourly prices. " +
        "Then switch the mechanism to cheapest-first, and ask for more.",
      0,
      {
        deadline: "4h",
        baseSpeed: "100",
        reserve: "2",
        jobs: shots(60),
        machines: lines(
          "machine, owner, speed, price, count",
          "north-big, north, 300, 2.1, 1",
          "north-small, north, 100, 0.8, 2",
          "east-big, east, 250, 2.4, 2",
          "campus, campus, 80, 0.5, 3",
          "attic, attic, 60, 0.7, 1",
          "harbour, harbour, 200, 2.6, 4",
        ),
      },
    ),
  ],
  fromPapers: [],
  recognises: ({ machines }) => HEADING.test(machines.slice(0, 200)),
  fromBoxes: (jobs, machines) => ({
    jobs: entriesOf(jobs, "jobs", ["size"]),
    machines: offersOf(machines),
  }),
  toBoxes,
  open: (tender) => new PriceGame(tender),
};

function offersOf({ headings, rows }: TypedTable): object[] {
  if (headings.length === 0 || headings.some((heading) => !COLUMNS.includes(heading))) {
    const problem = `the first line of a tender names its columns, from these: ${COLUMNS.join(", ")}.`;
    throw errorAt("invalid-round", ["machines"], problem);
  }
  return rows.map(({ cells }, index) => {
    if (cells.length !== headings.length) {
      const problem = `${quote(cells.join(", "))} is not of the form "${headings.join(", ")}". Write ${BLANK} for a blank.`;
      throw errorAt("invalid-round", ["machines", index], problem);
    }
    const entry = (heading: string, at: number): unknown[] =>
      heading === "machine" || heading === "owner"
        ? [heading === "machine" ? "id" : heading, unquoted(cells[at])]
        : [heading, cells[at] === BLANK ? null : cells[at]];
    return Object.fromEntries(headings.map(entry));
  });
}

function toBoxes(tender: Tender): Record<Box, string> {
  const { jobs, rows, owners, prices } = parseTender(tender);
  const width = rows.some(({ available }) => available) ? COLUMNS.length : COLUMNS.length - 1;
  const cellsOf = (row: number): unknown[] => {
    const { owner, speed, count, available } = rows[row];
    return [nameCell(owners[owner]), speed, prices[row] ?? BLANK, count, available ?? BLANK].slice(
      0,
      width - 1,
    );
  };
  return {
    jobs: jobsText(tender.jobs, jobs.ids),
    machines: boxText(
      COLUMNS.slice(0, width).join(", "),
      rows.map(({ id }) => id),
      cellsOf,
    ),
  };
}
