import { errorAt, quote, suggest } from "../../../errors.js";
import type { MechanismInfo } from "../../../model/mechanism-info.js";
import { namesOf, type Option, SEED } from "../../../model/options.js";
import type { Mechanism } from "../model/mechanism.js";
import type { Objective } from "../model/objective.js";
import { EPSILON, type OptionName } from "../model/options.js";
import { approachAverage, leastLoadedGreedy, lptCover } from "./baselines/cover-greedy.js";
import { grahamPtas, greedy, ptasGc } from "./baselines/greedy.js";
import { lpt } from "./baselines/lpt.js";
import { ssncMulti, ssncRoundedSizes, ssncRoundedSpeeds } from "./baselines/ssnc-variants.js";
import { ownMechanisms } from "./own/index.js";
import { coverDp, horowitzSahni } from "./papers/black-box/classic-fptas.js";
import { coverFptas, monotoneFptas } from "./papers/black-box/monotone-fptas.js";
import { biasedGreedy } from "./papers/cover/biased-greedy.js";
import { coverPtas } from "./papers/cover/cover-ptas.js";
import { roundRobin } from "./papers/cover/round-robin.js";
import { snc } from "./papers/cover/snc.js";
import { sncTwo, ssnc } from "./papers/cover/two-machines.js";
import { archerTardos } from "./papers/makespan/archer-tardos/index.js";
import { lptStar } from "./papers/makespan/lpt-star.js";
import { monotonePtas } from "./papers/makespan/monotone-ptas.js";
import { monotoneRf, monotoneRfPrinted } from "./papers/makespan/monotone-rf.js";
import { optGc } from "./papers/makespan/opt-gc.js";
import { uniform } from "./papers/makespan/uniform.js";
import { optimal } from "./papers/optimal.js";
import { unifiedPtas } from "./papers/unified-ptas/unified-ptas.js";

export const relatedMechanisms: readonly Mechanism[] = [
  ...ownMechanisms,
  optimal,
  unifiedPtas,
  // Makespan
  lptStar,
  monotoneRf,
  monotonePtas,
  monotoneFptas,
  uniform,
  optGc,
  archerTardos,
  // Cover
  coverPtas,
  coverFptas,
  snc,
  sncTwo,
  ssnc,
  roundRobin,
  // Untruthful baselines
  lpt,
  greedy,
  grahamPtas,
  ptasGc,
  horowitzSahni,
  monotoneRfPrinted,
  coverDp,
  biasedGreedy,
  leastLoadedGreedy,
  lptCover,
  approachAverage,
  ssncMulti,
  ssncRoundedSpeeds,
  ssncRoundedSizes,
];

/** In the order of results and of `--help`. One that two mechanisms share stands with the later. */
export const relatedOptions: readonly Option[] = [
  EPSILON,
  SEED,
  ...relatedMechanisms.flatMap(({ declares = [] }) => declares),
].filter((option, index, all) => all.lastIndexOf(option) === index);

export const OPTION_NAMES = namesOf(relatedOptions) as readonly OptionName[];

export function findMechanism(wanted: string | Mechanism): Mechanism {
  if (typeof wanted !== "string") return wanted;
  const mechanism = relatedMechanisms.find(({ name }) => name === wanted);
  if (mechanism !== undefined) return mechanism;
  const names = relatedMechanisms.map(({ name }) => name);
  const problem = `${quote(wanted)} is not a mechanism for a round of bids. ${suggest(wanted, names)}`;
  throw errorAt("unknown-mechanism", ["mechanism"], problem);
}

export function serves({ objectives }: Mechanism, { kind }: Objective): boolean {
  return objectives.includes(kind === "norm" ? "norms" : kind);
}

export function describeMechanism(mechanism: Mechanism): MechanismInfo {
  const { name, objectives, truthfulness, summary, guarantee, reach, citation } = mechanism;
  return {
    name,
    model: "related",
    objectives,
    truthful: truthfulness !== "none",
    truthfulness,
    summary,
    guarantee,
    reach,
    citation,
    options: OPTION_NAMES.filter((option) => option in (mechanism.defaults ?? {})),
  };
}
