import { seededRandom } from "../../../exact/random.js";
import { indices } from "../../../exact/search.js";
import { type KindPage, lines, preset } from "../../../game/kind-page.js";
import type { Tender } from "../round.js";
import { fromBoxes, standInFor, toBoxes } from "./boxes.js";
import { PriceGame } from "./price-game.js";

const HEADING = /^\s*[^\n]*\bspeed\b[^\n]*\bprice\b|^\s*[^\n]*\bprice\b[^\n]*\bspeed\b/i;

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
  fromBoxes,
  standInFor,
  toBoxes,
  open: (tender) => new PriceGame(tender),
};
