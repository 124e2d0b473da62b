import { seededRandom } from "../../exact/random.js";
import { indices } from "../../exact/search.js";
import { type KindPage, lines, preset } from "../../game/kind-page.js";
import { LATEST_TENDER_EDITION, type Tender } from "../round.js";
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

const FEATURED = [
  preset(
    "Tender",
    "A made-up studio wants 28 shots rendered in 3 hours. It could rent machines at their public " +
      "list prices, but first asks each owner what an hour really costs.",
    0,
    {
      deadline: "3h",
      margin: "10%",
      baseSpeed: "100",
      jobs: shots(28),
      machines: lines(
        "machine, owner, speed, price, list price",
        "north-new, north, 200, 5.20, 11.00",
        "north-old, north, 200, 7.80, 11.50",
        "east, east, 200, 8.40, 10.50",
        "campus-1, campus, 100, 2.50, 5.00",
        "campus-2, campus, 100, 3.00, 5.00",
        "harbour, harbour, 300, 10.50, 16.50",
      ),
    },
  ),
  preset(
    "GPUs",
    "A made-up lab trains 10 models. Each job needs some memory, and a machine's speed depends on " +
      "the type of job. The plan leaves time for every job to run 10% long.",
    0,
    {
      deadline: "8h",
      margin: "10%",
      baseMachine: "acme-40",
      jobs: lines(
        "job, size, type, needs: memory",
        ...[7200, 5400, 9000, 6300].map((size, at) => `photos-${at + 1}, ${size}, vision, 12 GB`),
        ...[10800, 7200, 9000].map((size, at) => `chat-${at + 1}, ${size}, text, 32 GB`),
        ...[14400, 10800, 12600].map((size, at) => `large-${at + 1}, ${size}, text, 70 GB`),
      ),
      machines: lines(
        "machine, owner, speed, price, list price, speed: vision, speed: text, has: memory",
        "acme-80, acme, 200, 2.20, 3.90, 160, 240, 80 GB",
        "acme-40, acme, 100, 1.10, 1.80, 100, 100, 40 GB",
        "borealis-80, borealis, 180, 2.60, 3.60, 150, 210, 80 GB",
        "campus-16, campus, 50, 0.45, 0.90, 70, 30, 16 GB",
        "delta-48, delta, 110, 1.20, 2.00, 130, 95, 48 GB",
      ),
    },
  ),
];

export const page: KindPage<Tender> = {
  hints: () => ({
    jobs: "name, seconds at the base speed",
    machines: "a price is the true cost of an hour",
  }),
  reserveHint: "for an hour at the base speed",
  lies: "slider",
  objectives: ["cost"],
  editions: { latest: LATEST_TENDER_EDITION, unnamed: 1 },
  featured: FEATURED,
  fromPapers: [],
  recognises: ({ machines }) => HEADING.test(machines.slice(0, 200)),
  fromBoxes,
  standInFor,
  toBoxes,
  open: (tender) => new PriceGame(tender),
};
