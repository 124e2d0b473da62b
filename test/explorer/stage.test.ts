import { describe, expect, test } from "vitest";
import { clear } from "../../src/bids/engine/clear.js";
import { relatedMechanisms } from "../../src/bids/mechanisms/registry.js";
import { draftOf } from "../../src/explorer/draft.js";
import { FEATURED, FROM_PAPERS } from "../../src/explorer/kind-pages.js";
import { readDropped } from "../../src/explorer/worker/dropped-files.js";
import { Stage } from "../../src/explorer/worker/stage.js";
import { roundOf } from "../../src/explorer/worker/typed-round.js";
import { TRUTH } from "../../src/game/game.js";
import { figure } from "../../src/report/figures.js";
import { twoValueMechanisms } from "../../src/two-value/registry.js";

const draft = (given) => draftOf((field) => given[field]);
const presetNamed = (name) => FEATURED.find(({ title }) => title === name);
const PERCENTS = [10, 50, 63, 80, 99, 100, 101, 125, 150, 200, 250];

function show(stage, scene) {
  const shown = { panels: {} };
  stage.show({ owner: 0, lie: TRUTH, ...scene }, (update) => {
    Object.assign(shown, update, { panels: { ...shown.panels, ...update.panels } });
  });
  expect(Object.values(shown.panels).join()).not.toMatch(/NaN|Infinity|undefined/);
  return shown;
}

function framesOf(scene, lies = PERCENTS.map((percent) => ({ percent }))) {
  const stage = new Stage();
  return lies.map((lie) => show(stage, { ...scene, lie: { ...TRUTH, ...lie } }).panels);
}

describe("no lie is shown to win", () => {
  const truthful = relatedMechanisms.filter(({ truthfulness }) => truthfulness !== "none");
  test.each(truthful.map(({ name }) => name))("under %s", (mechanism) => {
    const given = { jobs: "9 7 4 3 1", machines: "1 1.5", mechanism, reserve: "3", epsilon: "1" };
    for (const owner of [0, 1]) {
      const verdicts = framesOf({ draft: draft(given), owner }).map(({ verdict }) => verdict);
      expect(verdicts.join()).not.toContain("wins");
      expect(verdicts[PERCENTS.indexOf(100)]).toContain("telling the truth");
    }
  });

  test.each(twoValueMechanisms.map(({ name }) => name))("under two-value %s", (mechanism) => {
    const lies = [[0], [3], [0, 1, 2], [2, 4, 5]].map((flips) => ({ flips }));
    const frames = framesOf({ draft: { ...presetNamed("Two values").draft, mechanism } }, lies);
    for (const { verdict } of frames) expect(verdict).toMatch(/loses|gains nothing/);
  });
});

test.each(["optimal", "lpt-star", "quota"])(
  "a lie is paid what clear pays it, under %s",
  (name) => {
    const given = draft({ jobs: "9 7 4 4 3 2 1 1", machines: "1 1.5 2", mechanism: name });
    for (const [index, { standing }] of framesOf({ draft: given }).entries()) {
      const machines = [`${Math.max(50, PERCENTS[index])}/100`, "1.5", "2"];
      const [{ payment, work }] = clear({ ...roundOf(given), machines }).machines;
      const shown = (label) => Number(standing.match(new RegExp(`${label}</dt><dd>([^<]*)`))[1]);
      expect(shown("Work")).toBe(Number(figure(work)));
      expect(shown("Payment")).toBeCloseTo(payment.toNumber(), 1);
      expect(shown("True profit")).toBeCloseTo(payment.sub(work).toNumber(), 1);
    }
  },
);

test.each([...FEATURED, ...FROM_PAPERS])(
  "$title has a winning lie just if untruthful",
  (preset) => {
    const mechanism = relatedMechanisms.find(({ name }) => name === preset.draft.mechanism);
    const percent = show(new Stage(), preset).bidRange?.bestLie;
    expect(percent !== undefined).toBe(mechanism?.truthfulness === "none");
    if (percent === undefined) return;
    expect(framesOf(preset, [{ percent }])[0].verdict).toContain("This lie wins");
    // A win at the very next position would be an artefact of sampling at a tie.
    expect(Math.abs(percent - 100)).toBeGreaterThan(5);
  },
);

test.each(FEATURED.slice(0, 2))(
  "$title saves the buyer money, and lying either way loses",
  (preset) => {
    const stage = new Stage();
    const { panels } = show(stage, preset);
    expect(panels.headline).toMatch(/saves \d/);
    for (const percent of [20, 200]) {
      const { verdict } = show(stage, { ...preset, lie: { ...TRUTH, percent } }).panels;
      expect(verdict).toContain("This lie loses");
    }
  },
);

test("a lone table is read with the needs and types on screen, and the terms stay", async () => {
  const shown = presetNamed("GPUs").draft;
  const drop = async (name, text) => {
    const file = { name, bytes: new TextEncoder().encode(text) };
    return (await readDropped([file], {}, shown)).draft;
  };
  expect(await drop("jobs.csv", "job,seconds,type,memory\na,60,text,20GB\n")).toEqual({
    ...shown,
    jobs: "job, size, type, needs: memory\na, 60, text, 20 GB",
  });
  expect((await drop("jobs.csv", "job,seconds\na,60\n")).jobs).toBe("job, size\na, 60");
  expect(
    await drop("offers.csv", "machine,speed,price,speed: text,memory\nm,1,2,3,80GB\n"),
  ).toEqual({
    ...shown,
    machines: "machine, owner, speed, price, speed: text, has: memory\nm, m, 1, 2, 3, 80 GB",
  });
});

test("a lie that gains nothing is said to keep the same work only if it does", () => {
  const given = { jobs: "3 3 1 1 1", machines: "1 1 1", mechanism: "round-robin", reserve: "2" };
  const [low, high] = framesOf({ draft: draft(given) }, [{ percent: 80 }, { percent: 150 }]);
  expect(low.verdict).toContain("the same work");
  expect(high.verdict).toMatch(/gains nothing.*Your work changes/s);
});

test.each([
  ["idle", { machines: "50 1 1" }],
  ["above the reserve", { machines: "50 1 1", reserve: "2" }],
  [
    "above the reserve of a lottery",
    { machines: "50 1", reserve: "2", mechanism: "archer-tardos" },
  ],
  ["alone below the reserve", { machines: "1 5", reserve: "1.2" }],
  ["held to whole speeds", { machines: "1/3 1/2", mechanism: "uniform", maxSpeed: "4" }],
  ["without work to win", { jobs: "0", machines: "1 2" }],
  ["among 200 machines", { jobs: "3 ".repeat(300), machines: "1 ".repeat(200), mechanism: "lpt" }],
])("an owner who is %s can use the whole slider", (_, given) => {
  const scene = { draft: draft({ jobs: "5 4 3", mechanism: "optimal", ...given }) };
  for (const frame of framesOf(scene)) expect(frame.profit).toContain("<svg");
});

test("only the moving panels are sent again while the bid moves", () => {
  const [, second] = framesOf(presetNamed("Render farm"));
  const moving = ["curve", "profit", "schedule", "standing", "verdict"];
  expect(Object.keys(second).sort()).toEqual(moving);
});

test("the saving is the difference in total payment", () => {
  const given = draft({ jobs: "5 4 3", machines: "1 2 9", mechanism: "optimal" });
  const paid = (reserve) => clear(roundOf({ ...given, reserve })).totalPayment;
  const { reserveEffect: saving } = show(new Stage(), { draft: { ...given, reserve: "3" } }).panels;
  expect(saving).toContain(`Saves ${figure(paid("").sub(paid("3")))}`);
  expect(saving).toContain("shuts out 1 machine");
  const cover = { ...given, reserve: "3", objective: "cover" };
  expect(show(new Stage(), { draft: cover }).panels.reserveEffect).toContain("would be infinite");
});
