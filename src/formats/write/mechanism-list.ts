import type { MechanismInfo } from "../../model/mechanism-info.js";
import { joinBlocks, TABLE_WIDTH, wrap } from "../../text/layout.js";

const GROUPS: readonly [string, (mechanism: MechanismInfo) => boolean][] = [
  ["Rounds of bids", ({ model, truthful }): boolean => model === "related" && truthful],
  ["Two-value rounds", ({ model, truthful }): boolean => model === "two-value" && truthful],
  [
    "Not truthful (for audit, compare and clear --no-payments)",
    ({ truthful }): boolean => !truthful,
  ],
];

/** One entry for each mechanism: its name, its objectives and its summary. */
export function toMechanismList(mechanisms: readonly MechanismInfo[]): string {
  const nameWidth = Math.max(...mechanisms.map(({ name }) => name.length));
  const entry = ({ name, objectives, summary }: MechanismInfo): string[] =>
    wrap(`${summary} [${objectives.join(", ")}]`, `  ${name.padEnd(nameWidth)}  `, TABLE_WIDTH);
  const groups = GROUPS.map(([title, belongs]) => [
    title,
    ...mechanisms.filter(belongs).flatMap(entry),
  ]);
  return joinBlocks(...groups, ["For a guarantee, reach and source, run: truebid mechanisms NAME"]);
}

export function toMechanismDetails(
  mechanisms: readonly MechanismInfo[],
  spellOption: (option: string) => string,
): string {
  const blocks = mechanisms.map((mechanism) => {
    const { name, model, summary, truthfulness, options } = mechanism;
    const facts = {
      rounds: model === "related" ? "one bid for each machine" : "two-value",
      objectives: mechanism.objectives.join(", "),
      truthful: { deterministic: "yes", "in expectation": "in expectation", none: "no" }[
        truthfulness
      ],
      guarantee: mechanism.guarantee,
      reach: mechanism.reach,
      options: options.map(spellOption).join(", ") || "none",
      source: mechanism.citation,
    };
    const lines = Object.entries(facts).flatMap(([label, text]) =>
      wrap(text, `  ${label.padEnd(12)}`),
    );
    return [...wrap(`${name}: ${summary}`), ...lines];
  });
  return joinBlocks(...blocks);
}
