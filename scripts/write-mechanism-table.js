// Rewrites the tables in docs/mechanisms.md from the built library's registry.
import { readFileSync, writeFileSync } from "node:fs";
import { mechanisms, tenderMechanisms, twoValueMechanisms } from "../dist/index.js";

const PAGE = "docs/mechanisms.md";

const COLUMNS = {
  Mechanism: ({ name }) => `\`${name}\``,
  Method: ({ summary }) => summary,
  Objectives: ({ objectives, model }) =>
    objectives.join(", ") + (model === "tender" ? ", in tenders" : ""),
  Guarantee: ({ guarantee }) => guarantee,
  Truthful: ({ truthfulness }) => truthfulness,
  Reach: ({ reach }) => reach,
  Source: ({ citation }) => citation,
};

const all = [...mechanisms, ...twoValueMechanisms, ...tenderMechanisms];
const truthfulFor = (kind) => all.filter(({ model, truthful }) => truthful && model === kind);

/** By the name in the page's marker. Each leaves out a column that would say the same throughout. */
const TABLES = {
  bids: tableOf(truthfulFor("related")),
  "two-value": tableOf(truthfulFor("two-value"), "Objectives"),
  tenders: tableOf(truthfulFor("tender"), "Objectives"),
  baselines: tableOf(
    all.filter(({ truthful }) => !truthful),
    "Truthful",
  ),
};

function tableOf(listed, leftOut) {
  const header = Object.keys(COLUMNS).filter((column) => column !== leftOut);
  const rows = listed.map((mechanism) => header.map((column) => COLUMNS[column](mechanism)));
  return [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |\n`)
    .join("");
}

writeFileSync(
  PAGE,
  readFileSync(PAGE, "utf8").replace(
    /(<!-- table: (\S+) -->\n).*?(<!-- end -->)/gs,
    (_, start, name, end) => start + TABLES[name] + end,
  ),
);
