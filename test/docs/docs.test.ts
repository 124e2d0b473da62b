import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { mechanisms, twoValueMechanisms } from "../../src/index.js";
import { fromRoot } from "../cli/run.js";

const read = (page) => readFileSync(fromRoot(page), "utf8");
const pages = readdirSync(fromRoot("docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

test("the README shows what npm start prints last", () => {
  const [, line, shown] = read("README.md").match(/^\$ truebid (.*)\n([^`]*)```/m);
  const args = ["dist/cli/main.js", ...line.split(" ")];
  const commands = JSON.parse(read("package.json")).scripts.start.split(" && ");
  expect(commands.at(-1)).toBe(`node ${args.join(" ")}`);
  expect(execFileSync(process.execPath, args, { cwd: fromRoot("."), encoding: "utf8" })).toBe(
    shown,
  );
});

test("the README leads to every page in one step", () => {
  expect(pages.filter((page) => !read("README.md").includes(`](${page}`))).toEqual([]);
});

test("the table of mechanisms is up to date (npm run docs)", () => {
  const rows = read("docs/mechanisms.md").split("\n");
  const stale = [...mechanisms, ...twoValueMechanisms].filter(
    ({ name, summary, guarantee, reach }) =>
      rows.every((row) =>
        [`\`${name}\``, summary, guarantee, reach].some((cell) => !row.includes(`| ${cell} |`)),
      ),
  );
  expect(stale).toEqual([]);
});

test.each(["README.md", ...pages])("every link in %s leads somewhere", (page) => {
  const anchorsOf = (target) =>
    [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = path === "" ? page : join(dirname(page), path);
      return !existsSync(fromRoot(target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
