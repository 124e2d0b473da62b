/** Every program in the manual and in the exports' comments is strict TypeScript. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXPORTS, unexportedTypes } from "../../scripts/exports.js";
import { fromRoot } from "../cli/run.js";
import { compiled } from "../package/compile.js";

const read = (page) => readFileSync(fromRoot(page), "utf8");
const pages = readdirSync(fromRoot("docs")).filter((name) => name.endsWith(".md"));

/** A program that imports truebid, and perhaps right after it a plain block with what it prints. */
const EXAMPLE = /^```[jt]s\n(import [\s\S]*?)^```\n(?:\n```\n([^`]*)```)?/gm;

test("the manual's programs compile, and print what it shows", () => {
  const examples = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    [...read(page).matchAll(EXAMPLE)].map(([, code, shown], at) => ({
      name: `${page.replace(/\W/g, "-")}-${at + 1}.ts`,
      code,
      shown,
    })),
  );
  const { errors, run } = compiled(
    Object.fromEntries(examples.map(({ name, code }) => [name, code])),
  );
  expect(errors).toBe("");
  const printing = examples.filter(({ shown }) => shown !== undefined);
  expect(printing.length).toBeGreaterThan(5);
  for (const { name, shown } of printing) expect(run(name), name).toBe(shown);
});

const values = EXPORTS.filter(({ keyword }) => keyword !== "interface" && keyword !== "type");

test("each export has an example that compiles, and a function its parameters and errors", () => {
  const lacking = values.flatMap(({ name, keyword, comment }) =>
    (keyword === "function" ? ["@param", "@throws", "@example"] : ["@example"])
      .filter((tag) => !comment.includes(tag))
      .map((tag) => `${name} ${tag}`),
  );
  expect(lacking).toEqual([]);
  const imports = values.map(({ entry, name }) => `import { ${name} } from "${entry}";`).join("");
  const codeIn = (comment) =>
    comment.split("@example")[1].replace(/^(```|import .*"truebid).*/gm, "");
  const files = values.map(({ name, comment }) => [
    `${name}.ts`,
    `${imports}{${codeIn(comment)}\n}`,
  ]);
  const { errors, run } = compiled(Object.fromEntries(files));
  expect(errors).toBe("");
  // Those of truebid/sealed need a server.
  for (const { entry, name } of values.filter(({ entry }) => entry !== "truebid/sealed"))
    expect(run(`${name}.ts`), `${name} of ${entry}`).not.toMatch(/^Node\.js v/m);
});

test("every type that an export mentions is exported", () => {
  expect(EXPORTS.map(({ name }) => name)).toContain("Difference");
  expect(unexportedTypes()).toEqual([]);
});

test("the reference is up to date (npm run docs)", () => {
  const options = { cwd: fromRoot("."), encoding: "utf8" };
  expect(read("docs/reference.md")).toBe(
    execFileSync(process.execPath, ["scripts/reference.js"], options),
  );
});
