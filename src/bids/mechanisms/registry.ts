/** Every mechanism for a round of bids. `auto`, the default, is the place to start reading. */

import { errorAt, quote, suggest } from "../../errors.js";
import type { MechanismInfo } from "../../model/mechanism-info.js";
import { namesOf, type Option, SEED } from "../../model/options.js";
import type { Mechanism } from "../model/mechanism.js";
import type { Objective } from "../model/objective.js";
import { EPSILON, type OptionName } from "../model/options.js";
import { auto } from "./auto.js";
import {
  approachAverage,
  biasedGreedy,
  leastLoadedGreedy,
  lptCover,
  ssncMulti,
  ssncRoundedSizes,
  ssncRoundedSpeeds,
} from "./baselines/cover.js";
import { grahamPtas, greedy, lpt, ptasGc } from "./baselines/makespan.js";
import { blend } from "./blend/blend.js";
import { lanes } from "./lanes/lanes.js";
import { archerTardos } from "./papers/archer-tardos.js";
import { coverPtas } from "./papers/cover-ptas.js";
import { coverDp, coverFptas, horowitzSahni, monotoneFptas } from "./papers/fptas.js";
import { lptStar } from "./papers/lpt-star.js";
import { monotonePtas } from "./papers/monotone-ptas.js";
import { monotoneRf, monotoneRfPrinted } from "./papers/monotone-rf.js";
import { optGc } from "./papers/opt-gc.js";
import { optimal } from "./papers/optimal.js";
import { roundRobin } from "./papers/round-robin.js";
import { snc, sncTwo, ssnc } from "./papers/snc.js";
import { unifiedPtas } from "./papers/unified-ptas.js";
import { uniform } from "./papers/uniform.js";
import { portfolio } from "./portfolio.js";
import { quota } from "./quota/quota.js";

export const relatedMechanisms: readonly Mechanism[] = [
  // Our own. The default comes first.
  auto,
  quota,
  blend,
  lanes,
  portfolio,
  // Every objective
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
