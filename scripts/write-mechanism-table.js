// Rewrites the table in docs/mechanisms.md from the built library's registry.
import { readFileSync, writeFileSync } from "node:fs";
import { mechanisms, tenderMechanisms, twoValueMechanisms } from "../dist/index.js";

const PAGE = "docs/mechanisms.md";
const ROUNDS = { related: "", "two-value": ", two-value rounds", tender: ", tenders" };

const rows = [...mechanisms, ...twoValueMechanisms, ...tenderMechanisms].map((mechanism) => [
  `\`${mechanism.name}\``,
  mechanism.summary,
  mechanism.objectives.join(", ") + ROUNDS[mechanism.model],
  mechanism.guarantee,
  mechanism.truthful ? mechanism.truthfulness : "**no**",
  mechanism.reach,
  mechanism.citation,
]);
const header = ["Mechanism", "Method", "Objectives", "Guarantee", "Truthful", "Reach", "Source"];
const table = [header, header.map(() => "---"), ...rows].map(
  (cells) => `| ${cells.join(" | ")} |\n`,
);

const page = readFileSync(PAGE, "utf8");
writeFileSync(
  PAGE,
  page.replace(
    /(<!-- table -->\n).*(<!-- end -->)/s,
    (_, start, end) => start + table.join("") + end,
  ),
);
