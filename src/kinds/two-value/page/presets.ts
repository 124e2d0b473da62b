import { lines, type Preset, preset } from "../../../game/kind-page.js";

export const FEATURED: readonly Preset[] = [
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

export const FROM_PAPERS: readonly Preset[] = [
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
