/**
 * Runs a page of the manual from top to bottom, in one shell and a fresh folder. A `sh` block must
 * succeed. A `console` block must also print what it shows, where "..." stands for anything, and so
 * must a `python` block that a plain block follows.
 */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { readDuration } from "../../src/model/duration.js";
import { flowing, folderWith, fromRoot, MAIN } from "./run.js";

export const textOf = (page) => readFileSync(fromRoot(page), "utf8");

export const PAGES = [
  "README.md",
  ...readdirSync(fromRoot("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^( *)```(\w*)\n([\s\S]*?)^\1```/gm)].map(
    ([, indent, language, text]) => ({
      language,
      text: text.replace(new RegExp(`^${indent}`, "gm"), ""),
    }),
  );

/** Each has `commands`, and perhaps the output `shown`. */
export function stepsOf(page) {
  return blocksOf(page).flatMap(({ language, text }, at, blocks) => {
    if (language === "sh") return { commands: text };
    if (language === "python") {
      const shown = blocks[at + 1]?.language === "" ? blocks[at + 1].text : undefined;
      return { commands: `python3 - <<'END'\n${text}END`, shown };
    }
    if (language !== "console") return [];
    const prompted = text.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm);
    return Array.from(prompted, ([, commands, shown]) => ({ commands, shown }));
  });
}

/** Such pages need programs that `.ci/run` installs, and that `npm test` does without. */
export const needsTools = (page) =>
  stepsOf(page).some(({ commands }) => /\b(parallel|python3|sqlite3)\b/.test(commands));

/** The files that the manual supposes its reader to have, beside those in fixtures/manual/files. */
const OWN_FILES = {
  "jobs.csv": "renders.csv",
  "offers.csv": "offers.csv",
  "machines.csv": "machines.csv",
  "round.json": "gamed.json",
};

/** The link of the first owner in what `truebid open` printed last. */
const INVITATION = `$(grep -o 'http[^ "]*#[^ "]*' "$HOME/opened" | sed -n 1p)`;

/** Gives the folder, for a look at what the page left in it. */
export async function runPage(page) {
  const folder = folderWith();
  const { cwd } = folder;
  const home = join(cwd, ".home");
  mkdirSync(home);
  cpSync(fromRoot("examples"), join(cwd, "examples"), { recursive: true });
  cpSync(fromRoot("test/cli/fixtures/manual/files"), cwd, { recursive: true });
  for (const [name, example] of Object.entries(OWN_FILES))
    folder.write(name, textOf(`examples/${example}`));
  const steps = stepsOf(page);
  const script = steps.map(({ commands, shown }, at) => {
    if (shown === undefined) return runnable(commands);
    const streams = /^(error|warning|note): /m.test(shown) ? "2>&1" : "";
    const refused = /^error: /m.test(shown) ? "|| [ $? = 2 ]" : "";
    return `{ ${runnable(commands)}\n} >"$HOME/${at}.out" ${streams} ${refused}`;
  });
  const { status, stderr } = await inShell(script.join("\n"), cwd, home);
  expect(status, stderr).toBe(0);
  for (const [at, { commands, shown }] of steps.entries()) {
    if (shown !== undefined) expectShown(folder.read(`.home/${at}.out`), shown, commands);
  }
  return folder;
}

/** npm's commands would run this test again, so they are only looked up. No other host is called. */
function runnable(commands) {
  expect(commands).not.toMatch(/\/\/(?!127\.0\.0\.1:7825)\w|--host|--sshlogin| -S /);
  const { scripts } = JSON.parse(textOf("package.json"));
  for (const [, name] of commands.matchAll(/\bnpm (?:run )?([\w:-]+)/g)) {
    expect(["ci", "install", "pack", ...Object.keys(scripts)]).toContain(name);
  }
  return commands
    .replaceAll("$INVITATION", () => INVITATION)
    .replace(/^npm .*/gm, ":")
    .replace(/^(truebid serve .*) &/gm, "$1");
}

async function inShell(script, cwd, home) {
  const clock = join(home, "clock");
  const setClock = (time) => {
    writeFileSync(`${clock}.new`, String(time));
    renameSync(`${clock}.new`, clock);
  };
  // The server's clock stands so far back that by the owners' clocks the close has come.
  const [, bidding = "1s"] = /--bidding (\S+)/.exec(script) ?? [];
  const closesAt = Date.now() - 3_600_000;
  setClock(closesAt - 1000 * readDuration(bidding, []).toNumber());
  const env = {
    ...process.env,
    PATH: [
      fromRoot("test/cli/fixtures/manual/bin"),
      dirname(process.execPath),
      process.env.PATH,
    ].join(delimiter),
    HOME: home,
    MAIN,
    CLOCK: fromRoot("test/sealed/clock.cjs"),
    TRUEBID_TEST_CLOCK: clock,
  };
  const strict = `set -eo pipefail; trap 'echo "failed: $BASH_COMMAND" >&2' ERR`;
  const stdio = ["ignore", "ignore", "pipe"];
  const shell = spawn("bash", ["-c", `${strict}\n${script}`], { cwd, env, stdio, detached: true });
  onTestFinished(() => {
    try {
      process.kill(-shell.pid, "SIGKILL");
    } catch {
      // The page left nothing running.
    }
  });
  let stderr = "";
  shell.stderr.on("data", (chunk) => {
    stderr += chunk;
    if (stderr.includes("Waiting for the close")) setClock(closesAt);
  });
  const [status] = await once(shell, "exit");
  return { status, stderr };
}

function expectShown(printed, shown, commands) {
  if (!shown.includes("...")) return expect(printed, commands).toBe(shown);
  const literal = (text) => flowing(text.trim()).replace(/[^\w ]/g, "\\$&");
  // A shown number must not pass as the start of a longer one.
  const parts = shown.split("...").map((text) => literal(text).replace(/\d$/, "$&(?!\\.?\\d)"));
  expect(flowing(printed).trim(), commands).toMatch(new RegExp(`^${parts.join(".*")}$`));
}
