import { KINDS } from "../kinds/registry.js";
import type { MechanismInfo } from "../model/mechanism-info.js";
import { joinBlocks, TABLE_WIDTH, wrap } from "../text/layout.js";
import { flagFor } from "./flags.js";

/** One entry for each mechanism: its name, its objectives and its summary. */
export function toMechanismList(): string {
  const mechanisms = KINDS.flatMap((kind) => kind.mechanisms);
  const nameWidth = Math.max(...mechanisms.map(({ name }) => name.length));
  const entry = ({ name, objectives, summary }: MechanismInfo): string[] =>
    wrap(`${summary} [${objectives.join(", ")}]`, `  ${name.padEnd(nameWidth)}  `, TABLE_WIDTH);
  const groups = KINDS.map((kind) => [
    kind.title,
    ...kind.mechanisms.filter(({ truthful }) => truthful).flatMap(entry),
  ]);
  const baselines = [
    "Not truthful (for audit, compare and clear --no-payments)",
    ...mechanisms.filter(({ truthful }) => !truthful).flatMap(entry),
  ];
  const footer = "For a guarantee, reach and source, run: truebid mechanisms NAME";
  return joinBlocks(...groups, baselines, [footer]);
}

export function toMechanismDetails(mechanisms: readonly MechanismInfo[]): string {
  const blocks = mechanisms.map((mechanism) => {
    const { name, model, summary, truthfulness, options } = mechanism;
    const facts = {
      rounds: KINDS.find((kind) => kind.name === model)?.rounds ?? model,
      objectives: mechanism.objectives.join(", "),
      truthful: { deterministic: "yes", "in expectation": "in expectation", none: "no" }[
        truthfulness
      ],
      guarantee: mechanism.guarantee,
      reach: mechanism.reach,
      options: options.map(flagFor).join(", ") || "none",
      source: mechanism.citation,
    };
    const lines = Object.entries(facts).flatMap(([label, text]) =>
      wrap(text, `  ${label.padEnd(12)}`),
    );
    return [...wrap(`${name}: ${summary}`), ...lines];
  });
  return joinBlocks(...blocks);
}
