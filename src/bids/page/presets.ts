import { seededRandom } from "../../exact/random.js";
import { indices } from "../../exact/search.js";
import { lines, type Preset, preset } from "../../game/kind-page.js";

function lettered(...sizes: readonly (number | string)[]): string {
  return lines("job, size", ...sizes.map((size, job) => `${"ABCDEFGH"[job]}, ${size}`));
}

/** Made-up render times: many short shots and a few long ones, fine enough for `auto` to pick quota. */
function shots(count: number): string {
  const { fraction } = seededRandom(5);
  const shot = (index: number): string =>
    `shot${101 + index}, ${(1 + Math.floor(300 * fraction() * fraction())) / 10}`;
  return lines("job, size", ...indices(count).map(shot));
}

export const FEATURED: readonly Preset[] = [
  preset(
    "Render farm",
    "A made-up studio rents six machines to render 120 shots. A truthful mechanism makes honesty the best bid.",
    2,
    {
      jobs: shots(120),
      machines: lines(
        "machine, bid",
        "gpu-rack, 0.5",
        "cloud-spot, 0.8",
        "workstation, 1",
        "campus-lab, 1.25",
        "old-server, 1.6",
        "laptop, 2.5",
      ),
    },
  ),
  preset(
    "Gaming LPT",
    "LPT is the textbook scheduler, and it can be gamed: bid about 35% high and get more work. " +
      "Then switch the mechanism, under Expert settings, to lpt-star and try again.",
    0,
    {
      mechanism: "lpt",
      jobs: lettered(21, 16, 12, 12),
      machines: lines("machine, bid", "alpha, 1", "beta, 1.1", "gamma, 1.3"),
    },
  ),
];

export const FROM_PAPERS: readonly Preset[] = [
  preset(
    "Monotone-RF, as printed",
    "MachineFigure 1 of Andelman, Azar and Sorani, read to the letter, lets two machines swap places as a " +
      "bid rises. This counter-example is truebid's; monotone-rf has the order that their proof needs.",
    1,
    {
      mechanism: "monotone-rf-printed",
      jobs: lettered(12, 3, 2, 2),
      machines: lines("machine, bid", "first, 1", "second, 1.1", "third, 1.6", "fourth, 2.2"),
    },
  ),
  preset(
    "Gaming Biased-Greedy",
    "From Epstein and van Stee: the slow machine with two jobs gets less work by looking faster. " +
      "So a fast owner gains by looking slow.",
    1,
    {
      mechanism: "biased-greedy",
      jobs: lettered(3, 3, 2, 2),
      machines: lines("machine, speed", "first, 10", "second, 10", "third, 9"),
    },
  ),
  preset(
    "SSNC on three machines",
    "From Epstein and van Stee: SSNC is monotone on two machines, but on three the fastest can " +
      "win work by slowing down.",
    0,
    {
      mechanism: "ssnc-multi",
      jobs: lettered(8, 7, 3, 3, 1),
      machines: lines("machine, speed", "fast, 4", "middle, 2", "slow, 1"),
    },
  ),
  preset(
    "Round Robin at its worst",
    "From Epstein and van Stee: Round Robin is truthful, but covers only a third of what three " +
      "machines could. The reserve keeps the payments finite.",
    0,
    {
      mechanism: "round-robin",
      reserve: "2",
      jobs: lettered(3, 3, 1, 1, 1),
      machines: lines("machine, bid", "first, 1", "second, 1", "third, 1"),
    },
  ),
];
