import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(join("dist", path), "utf8");
const built = readdirSync("dist", { recursive: true }).filter((path) => /\.\w+$/.test(path));

test("the notices hold the licences of the library's, the command's and the page's packages", () => {
  const inLibrary = read("index.js").match(/(?<=^\/\/ node_modules\/)[\w.-]+(?=\/)/gm);
  for (const name of [...inLibrary, "commander", "d3-scale", "d3-array"]) {
    expect(read("THIRD-PARTY-NOTICES.txt")).toContain(`\n${name} `);
  }
});

test("the page's folder has notices of its own", () => {
  const notices = read("explorer/THIRD-PARTY-NOTICES.txt");
  expect(notices).toMatch(/d3-scale .*\(ISC\)\n\nCopyright/);
  expect(notices).not.toContain("commander");
});

test("the library and the command's first file carry nothing of the auction server or its clients", () => {
  const marks = { "cli/serve.js": "secure_delete", "cli/sealed.js": "truebid/1/" };
  for (const [file, mark] of Object.entries(marks)) {
    expect(read(file)).toContain(mark);
    for (const lean of ["index.js", "cli/main.js"]) expect(read(lean)).not.toContain(mark);
  }
  expect(read("THIRD-PARTY-NOTICES.txt")).toContain("\nhono ");
  expect(read("auction-pages/THIRD-PARTY-NOTICES.txt")).toContain("\n@noble/curves ");
});

test("no built file names a path outside the project", () => {
  const leaks = (text) => text.includes(process.cwd()) || /\.\.\/\S*node_modules/.test(text);
  expect(built.filter((path) => leaks(read(path)))).toEqual([]);
});
