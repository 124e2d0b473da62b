/** The built command, as a server and as its clients. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { fromRoot, MAIN } from "../cli/run.js";
import { machinesOf, PRICES, TERMS } from "./rounds.js";

/** The check of the package names an installed copy. */
const COMMAND = process.env.TRUEBID_COMMAND ?? MAIN;

export const until = (condition) => vi.waitUntil(condition, { timeout: 200_000, interval: 10 });

/** A fresh folder with the files of the example, where the commands' clock stands still unless `realTime`. */
export function workplace({ realTime = false } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "truebid-sealed-"));
  const children = [];
  const path = (name) => join(cwd, name);
  const write = (name, text) => writeFileSync(path(name), text);
  onTestFinished(async () => {
    await Promise.all(children.map((child) => child.kill()));
    rmSync(cwd, { recursive: true });
  });

  function start(words, { node = [], wrapper = [], command = COMMAND } = {}) {
    const clock = realTime ? [] : ["--require", fromRoot("test/sealed/clock.cjs")];
    const [program, ...rest] = [...wrapper, process.execPath, ...clock, ...node, command, ...words];
    const env = { ...process.env, TRUEBID_TEST_CLOCK: path("clock") };
    const child = spawn(program, rest, { cwd, env });
    const run = {
      stdout: "",
      stderr: "",
      status: undefined,
      ended: once(child, "close").then(([status]) => Object.assign(run, { status })),
      kill: (signal = "SIGKILL") => void child.kill(signal) ?? run.ended,
    };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].on("data", (chunk) => {
        run[stream] += chunk;
      });
    }
    children.push(run);
    return run;
  }

  // Well in the past, so that by a browser's own clock every announced time has come.
  let now = Date.now() - 3_600_000;
  function pass(milliseconds) {
    now += milliseconds;
    write("clock.new", String(now));
    renameSync(path("clock.new"), path("clock"));
  }
  pass(0);

  const rows = (...lines) => `${lines.map((cells) => cells.join()).join("\n")}\n`;
  const offers = TERMS.machines.map(({ id, owner = id, speed }) => {
    return [id, owner, speed, PRICES[owner][machinesOf(owner).indexOf(id)]];
  });
  write("jobs.csv", rows(["job", "size"], ...TERMS.jobs.map(({ id, size }) => [id, size])));
  write("offers.csv", rows(["machine", "owner", "speed", "price"], ...offers));
  for (const [owner, prices] of Object.entries(PRICES)) {
    const own = machinesOf(owner).map((id, at) => [id, prices[at]]);
    write(`${owner}.csv`, rows(["machine", "price"], ...own.reverse()));
  }

  const place = {
    path,
    write,
    pass,
    setClock: (time) => pass(time - now),
    start,
    read: (name) => readFileSync(path(name), "utf8"),
    run: (line, options = undefined) => start(line.split(" "), options).ended,
    /** Every byte that the server has stored. */
    stored: () =>
      readdirSync(path("data"))
        .map((name) => readFileSync(path(`data/${name}`), "latin1"))
        .join(),
    launch: (port = 0, options = {}) =>
      start(["serve", "--data", "data", "--port", String(port)], options),
    async serve(port = 0, options = {}) {
      const server = place.launch(port, options);
      await until(() => server.stdout.endsWith("\n") || server.status !== undefined);
      if (server.status !== undefined) throw new Error(server.stderr);
      const url = server.stdout.trim();
      return Object.assign(server, { url, port: new URL(url).port });
    },
  };
  return place;
}

const TENDER = "jobs.csv offers.csv --deadline 2h --base-speed 100 --reserve 2";
export const openLine = (url, round = TENDER) =>
  `open ${round} --server ${url} --token-file data/operator-token --bidding 2s --reveal 2s --json`;

export async function open({ run }, url, round = TENDER) {
  const { status, stdout, stderr } = await run(openLine(url, round));
  expect(status, stderr).toBe(0);
  const opened = JSON.parse(stdout);
  return {
    ...opened,
    links: Object.fromEntries(opened.invitations.map(({ owner, url }) => [owner, url])),
  };
}
