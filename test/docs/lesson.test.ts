/** Runs the commands of docs/lesson.md, follows its links, and checks the sums done in its text. */

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sceneIn } from "../../src/explorer/share.js";
import { Stage } from "../../src/explorer/worker/stage.js";
import { draftFrom, roundOf } from "../../src/explorer/worker/typed-round.js";
import { allocate, clear, clearTender, workCurve } from "../../src/index.js";
import { flowing, fromRoot, MAIN } from "../cli/run.js";

const read = (path) => readFileSync(fromRoot(path), "utf8");
const example = (name) => JSON.parse(read(`examples/${name}.json`));
const PAGE = read("docs/lesson.md");

const transcripts = [...PAGE.matchAll(/^\$ truebid (.*)\n([\s\S]*?)(?=^\$ |^```)/gm)];

/** The paragraph that starts with each link, and the address that its label stands for. */
const links = [...PAGE.matchAll(/^\[Play (\w+)\]\[([\w-]+)\].*(?:\n.+)*/gm)].map(
  ([paragraph, owner, label]) => ({
    label,
    owner,
    verdict: paragraph.match(/_(This lie [^_]*)_/)[1],
    url: new URL(PAGE.match(new RegExp(`^\\[${label}\\]: (.*)`, "m"))[1]),
  }),
);

test("every command and every link of the page is tested", () => {
  expect(transcripts).toHaveLength(PAGE.match(/^\$ /gm).length);
  expect(links.map(({ label }) => label)).toEqual(Object.keys(OPENS));
  expect(links).toHaveLength(PAGE.match(/http:/g).length);
});

test.each(transcripts.map(([, ...parts]) => parts))("truebid %s", (line, shown) => {
  const options = { cwd: fromRoot("."), encoding: "utf8" };
  const { status, stdout } = spawnSync(process.execPath, [MAIN, ...line.split(" ")], options);
  const literal = (text) => flowing(text.trim()).replace(/[^\w ]/g, "\\$&");
  // A shown number must not pass as the start of a longer one.
  const parts = shown.split("...").map((text) => literal(text).replace(/\d$/, "$&(?!\\.?\\d)"));
  expect(flowing(stdout).trim()).toMatch(new RegExp(`^${parts.join(".*")}$`));
  expect(status).toBe(shown.startsWith("Violation") ? 1 : 0);
});

/** Each link's round, and its lie as the text gives it: a bid or price of 6, or job E hidden. */
const OPENS = {
  "second-price": ["lesson/one-job", { mechanism: "optimal" }],
  "gaming-lpt": ["gamed", { mechanism: "lpt" }],
  "lpt-star": ["gamed", { mechanism: "lpt-star" }],
  area: ["gamed", { mechanism: "optimal", reserve: 8 }],
  vcg: ["lesson/four-hours", { mechanism: "vcg" }],
  "two-values": ["lesson/cached", { mechanism: "two-values" }, { percent: 100, flips: [4] }],
};

test.each(links)("the link $label opens its round, with the verdict quoted", (link) => {
  const [name, settings, lie = { percent: 150, flips: [] }] = OPENS[link.label];
  const round = { ...example(name), ...settings };
  const scene = sceneIn(link.url.hash);
  const [, port] = read("src/cli/commands/explore.ts").match(/USUAL_PORT = (\d+)/);
  expect(link.url.origin + link.url.pathname).toBe(`http://127.0.0.1:${port}/`);
  expect(draftFrom(roundOf(scene.draft))).toEqual(draftFrom(round));
  expect([round.machines[scene.owner].id, scene.lie]).toEqual([link.owner, lie]);
  let verdict = "";
  new Stage().show(scene, ({ panels }) => {
    verdict = panels?.verdict ?? verdict;
  });
  expect(verdict).toContain(link.verdict);
});

describe("the text", () => {
  const jobs = [3, 2, 2];
  const column = ({ machines }, key) => machines.map((machine) => String(machine[key]));

  test("traces LPT in step 2", () => {
    const loadsAt = (bid) =>
      column(allocate({ jobs, machines: [bid, 5], mechanism: "lpt" }), "load");
    expect([loadsAt(4.5), loadsAt(6)]).toEqual([
      ["13.5", "20"],
      ["24", "15"],
    ]);
  });

  test("draws the work curves of step 4 and answer 1", () => {
    const round = { ...example("gamed"), mechanism: "optimal", reserve: 8 };
    const steps = (id) => workCurve(round, id).pieces.map(({ work, to }) => `${work} to ${to}`);
    expect(steps("north").slice(-2)).toEqual(["4 to 5", "3 to 8"]);
    expect(steps("south").slice(-2)).toEqual(["3 to 20/3", "2 to 8"]);
    expect(column(clear(round), "payment")).toEqual(["29", "68/3"]);
  });

  test("pays the cartel of answer 2 and the owners of answer 3", () => {
    expect(
      String(clear({ jobs: [1], machines: [4, 7, 7], mechanism: "optimal" }).totalPayment),
    ).toBe("7");
    const tender = { ...example("lesson/four-hours"), mechanism: "vcg", deadline: "2h" };
    const paid = clearTender(tender).owners.map(({ cost, profit }) => `${cost} + ${profit}`);
    expect(paid).toEqual(["8 + 6", "10 + 4", "0 + 0"]);
  });
});
