import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** A file imports only from its own layer and those before it. */
const LAYERS = [
  /^(error-class|errors|limits|call-worker)\.ts/,
  /^exact\//,
  /^model\//,
  /^text\//,
  /^formats\//,
  /^report\//,
  /^game\//,
  /^kinds\/kind\.ts/,
  /^bids\/model\//,
  /^bids\/parts\//,
  /^bids\/mechanisms\//,
  /^bids\/engine\//,
  /^(bids|two-value|tender)\//,
  /^kinds\/(registry|by-kind)\.ts/,
  /^audit\//,
  /^files\//,
  /^async\//,
  /^explorer\//,
  /^sealed\//,
  /^auction-pages\//,
  /^server\//,
  /^cli\//,
  /^index\.ts/,
];

/** Beside the registry, these name a kind's types or serve one kind alone, which is no dispatch. */
const PUBLIC_FACES = [
  "kinds/registry.ts",
  "index.ts",
  "audit/audit.ts",
  "kinds/by-kind.ts",
  "cli/commands/plan.ts",
  "cli/commands/settle.ts",
  "cli/curves.ts",
];

const paths = readdirSync("src", { recursive: true }).filter((path) => /\.\w+$/.test(path));
const textOf = (path) => readFileSync(posix.join("src", path), "utf8");
const specifiersOf = (path) =>
  [...textOf(path).matchAll(/(?:from|import\()\s*"([^"]+)"/g)].map(([, specifier]) => specifier);
const sources = paths.filter((path) => path.endsWith(".ts"));
const imports = new Map(
  sources.map((path) => [
    path,
    specifiersOf(path)
      .filter((specifier) => /^\..*\.js$/.test(specifier))
      .map((specifier) => posix.join(posix.dirname(path), specifier).replace(/js$/, "ts")),
  ]),
);
const edges = [...imports].flatMap(([from, targets]) => targets.map((to) => [from, to]));
const layerOf = (path) => LAYERS.findIndex((layer) => layer.test(path));
const kindOf = (path) => /^(bids|two-value|tender)\//.exec(path)?.[1];

test("every file has a layer, and imports point one way", () => {
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
  expect(edges.length).toBeGreaterThan(sources.length);
  expect(edges.filter(([from, to]) => layerOf(from) < layerOf(to))).toEqual([]);
});

test("only the registry and the public faces reach into a kind", () => {
  const inward = edges.filter(([from, to]) => kindOf(to) && kindOf(to) !== kindOf(from));
  expect(inward.filter(([from]) => !PUBLIC_FACES.includes(from))).toEqual([
    // A two-value round tolerates the options of a round of bids.
    ["two-value/round.ts", "bids/mechanisms/registry.ts"],
  ]);
});

test("no files import each other in a circle", () => {
  const left = new Map(imports);
  for (let size = -1; size !== left.size; ) {
    size = left.size;
    for (const [path, targets] of left) if (!targets.some((to) => left.has(to))) left.delete(path);
  }
  expect([...left.keys()]).toEqual([]);
});

test("only the command, the server and the threads for Node know of Node", () => {
  const usesNode = (path) => specifiersOf(path).some((specifier) => specifier.startsWith("node:"));
  expect(
    sources.filter((path) => usesNode(path) && !/^(cli\/|server\/|async\/node)/.test(path)),
  ).toEqual([]);
});

test("few files outside its folder mention the two-value kind", () => {
  const outside = paths.filter((path) => !path.includes("two-value/"));
  expect(outside.filter((path) => /two.?value/i.test(textOf(path))).length).toBeLessThanOrEqual(8);
});
