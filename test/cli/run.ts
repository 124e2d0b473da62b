import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const MAIN = fromRoot("dist/cli/main.js");

/** A fresh folder that holds the given files, and the built command to run in it. */
export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "truebid-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const write = (name, content) =>
    writeFileSync(join(cwd, name), typeof content === "string" ? content : JSON.stringify(content));
  for (const [name, content] of Object.entries(files)) write(name, content);
  const words = (line) => (Array.isArray(line) ? line : line.split(" "));
  return {
    cwd,
    write,
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    list: () => readdirSync(cwd).sort(),
    run: (line, input = "") =>
      spawnSync(process.execPath, [MAIN, ...words(line)], { cwd, input, encoding: "utf8" }),
    start(line) {
      const child = spawn(process.execPath, [MAIN, ...words(line)], { cwd });
      onTestFinished(() => void child.kill("SIGKILL"));
      return child;
    },
  };
}

/** Every refusal is exit 2, nothing on standard output, and one line on standard error. */
export function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(/^error: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
}

/** Undoes the line breaks of a paragraph. */
export const flowing = (text) => text.replace(/\s+/g, " ");

export const ROUND = {
  jobs: [
    { id: "render", size: 3 },
    { id: "encode", size: 2 },
    { id: "index", size: 2 },
  ],
  machines: [
    { id: "north", bid: 4 },
    { id: "south", bid: 5 },
  ],
};

export const TABLES = {
  "jobs.csv": "job,size\nrender,3\nencode,2\nindex,2\n",
  "machines.csv": "machine,bid\nnorth,4\nsouth,5\n",
};

export const TWO_VALUE_ROUND = {
  jobs: [
    { id: "train", low: 2, high: 5 },
    { id: "tune", low: 2, high: 5 },
    { id: "serve", low: 2, high: 5 },
  ],
  machines: [
    { id: "a", low: ["train", "tune"] },
    { id: "b", low: [] },
  ],
};

/** As GNU parallel writes it. Each run is a command, and perhaps what sets it apart. */
export function jobLog(...runs) {
  const lines = runs.map(([command, { host = ":", seconds = 1, exit = 0, signal = 0 } = {}], at) =>
    [
      at + 1,
      host,
      "1700000000.000",
      seconds.toFixed(3).padStart(10),
      0,
      0,
      exit,
      signal,
      command,
    ].join("\t"),
  );
  return `Seq\tHost\tStarttime\tJobRuntime\tSend\tReceive\tExitval\tSignal\tCommand\n${lines.join("\n")}\n`;
}
