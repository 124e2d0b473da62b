import { errorAt, quote, suggest } from "../../errors.js";
import type { MechanismInfo } from "../../model/mechanism-info.js";
import type { PublicData } from "../public-data.js";
import type { Rule, Shopping } from "../rule.js";
import { cheapestFirst } from "./cheapest-first.js";
import { vcgRange } from "./vcg.js";

export interface TenderMechanism {
  readonly name: string;
  /** Whether it pays by VCG. Otherwise each owner is paid as bid. */
  readonly truthful: boolean;
  readonly summary: string;
  readonly guarantee: string;
  readonly citation: string;
  prepare(data: PublicData, edition: number, shopping: Shopping | undefined): Rule;
}

const vcg: TenderMechanism = {
  name: "vcg",
  truthful: true,
  summary:
    "The cheapest of a set of schedules fixed before the prices; pays each owner what it saves. The default.",
  guarantee: "optimal on small tenders; otherwise none",
  citation: "Vickrey, Clarke and Groves; Nisan and Ronen; truebid",
  prepare: vcgRange,
};

const MECHANISMS: readonly TenderMechanism[] = [
  vcg,
  {
    name: "cheapest-first",
    truthful: false,
    summary: "In a tender, fills the cheapest machines first, and pays as bid.",
    guarantee: "none",
    citation: "folklore",
    prepare: cheapestFirst,
  },
];

/**
 * Every mechanism for a tender, the untruthful baseline included.
 *
 * @example
 * tenderMechanisms.map(({ name }) => name); // ["vcg", "cheapest-first"]
 */
export const tenderMechanisms: readonly MechanismInfo[] = MECHANISMS.map(
  ({ name, truthful, summary, guarantee, citation }) => ({
    name,
    model: "tender",
    objectives: ["cost"],
    truthful,
    truthfulness: truthful ? "deterministic" : "none",
    summary,
    guarantee,
    reach: "any tender",
    citation,
    options: [],
  }),
);

export function findTenderMechanism(wanted: string): TenderMechanism {
  const mechanism = wanted === "auto" ? vcg : MECHANISMS.find(({ name }) => name === wanted);
  if (mechanism !== undefined) return mechanism;
  const names = ["auto", ...MECHANISMS.map(({ name }) => name)];
  const problem = `${quote(wanted)} is not a mechanism for a tender. ${suggest(wanted, names)}`;
  throw errorAt("unknown-mechanism", ["mechanism"], problem);
}
