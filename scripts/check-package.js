// Installs truebid as users do, from a tarball and from a git URL, and uses it outside the checkout.
// The git install takes what is committed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const checkout = resolve(".");
const scratch = mkdtempSync(join(tmpdir(), "truebid-package-"));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const lint = (tool, ...args) =>
  execFileSync(join(checkout, "node_modules/.bin", tool), args, { stdio: "inherit" });

const PROGRAM = `import { clear, type Mechanism, type Result, type Round } from "truebid";
import { clearAsync } from "truebid/async";
import { readRound, renderReport } from "truebid/files";
export type Own = Mechanism["prepare"];
const { round } = await readRound<Round>(["size\\n5", "bid\\n3\\n2"]);
const result: Result = clear(round);
const again: Result = await clearAsync({ jobs: [5], machines: [3, 2] });
console.log(result.totalPayment.toString(), again.totalPayment.toFixed(2), (await renderReport(round, result)).length > 0);
`;

function checkInstall(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  run(project, "npm", "install", "--loglevel=error", source);

  cpSync(join(checkout, "examples"), project, { recursive: true });
  const command = join(project, "node_modules/.bin/truebid");
  const files = ["jobs.csv", "machines.csv"];
  writeFileSync(join(project, "result.json"), run(project, command, "clear", ...files, "--json"));
  assert.match(run(project, command, "clear", ...files, "--html", "report.html"), /alder/);
  run(project, command, "verify", ...files, "result.json");
  assert.ok(existsSync(join(project, "node_modules/truebid/dist/explorer/index.html")));

  writeFileSync(join(project, "use.ts"), PROGRAM);
  run(
    project,
    join(checkout, "node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "use.ts",
  );
  assert.equal(run(project, process.execPath, "use.js"), "15 15.00 true\n");
  console.log(`The ${name} install works.`);
  return command;
}

/** The whole auctions of the test suite, with the command and in Chromium, on the installed copy. */
function checkAuctions(command) {
  const tests = ["test/server/command.test.ts", "test/browser/auction.test.ts"];
  execFileSync(
    join(checkout, "node_modules/.bin/vitest"),
    ["run", ...tests, "-t", "whole auction"],
    {
      env: { ...process.env, TRUEBID_COMMAND: command },
      stdio: "inherit",
    },
  );
}

try {
  const packed = run(checkout, "npm", "pack", "--silent", "--pack-destination", scratch);
  const tarball = join(scratch, packed.trim().split("\n").at(-1));
  lint("publint", "run", tarball, "--strict");
  // The package is an ES module, which CommonJS loads with import().
  lint("attw", tarball, "--profile", "esm-only", "--no-definitely-typed");
  checkAuctions(checkInstall("tarball", tarball));
  checkInstall("git", `git+${pathToFileURL(checkout)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
