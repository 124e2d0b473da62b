import { expect, test } from "vitest";
import { clearTender, verify } from "../../src/index.js";
import { withDecimals } from "../../src/model/decimals.js";
import { flowing, folderWith } from "../cli/run.js";

const OPEN = {
  jobs: [{ size: 3000, type: "train", needs: { memory: 40 } }, 1800, 700],
  machines: [
    { id: "a", speed: 100, speeds: { train: 70 }, has: { memory: 80 }, price: 2, listPrice: 3 },
    { id: "b", speed: 150, speeds: { train: 90 }, has: { memory: 40 }, price: 1, listPrice: 4 },
  ],
};
const TERMS = { deadline: "1h", reserve: 9, margin: "20%", baseMachine: "a" };
const ROUND = { ...OPEN, ...TERMS };
const asStored = (result) => JSON.parse(JSON.stringify(result));
const stored = asStored(clearTender(ROUND));
const withOptions = (change) => ({ ...stored, options: { ...stored.options, ...change } });
const placeOf = (round, result) => verify(round, result).difference?.place;

test("a tender's result supplies the settings that the round leaves open", () => {
  expect(stored.options).toMatchObject({ margin: "0.2", baseSpeeds: { train: "70" }, edition: 2 });
  const spelled = { ...OPEN, margin: 0.2, baseSpeed: 100, baseSpeeds: { train: "70.0" } };
  for (const round of [OPEN, ROUND, spelled]) expect(placeOf(round, stored)).toBeUndefined();
  expect(placeOf(OPEN, asStored(withDecimals(clearTender(ROUND), 2)))).toBeUndefined();
});

test.each([
  [{ margin: "0.1" }, "options.margin"],
  [{ margin: undefined }, "options.margin"],
  [{ baseSpeed: "101" }, "options.baseSpeed"],
  [{ baseSpeeds: { train: "71" } }, "options.baseSpeeds.train"],
  [{ baseSpeeds: { train: "70", other: "1" } }, "options.baseSpeeds.other"],
])("a result is held to the round's settings: %j", (change, place) => {
  expect(placeOf(ROUND, withOptions(change))).toBe(place);
});

test("settings that cannot work are a difference, and not the round's fault", () => {
  expect(placeOf(OPEN, withOptions({ baseSpeeds: 5 }))).toBe("options.baseSpeeds");
  expect(placeOf(OPEN, withOptions({ edition: undefined }))).toMatch(/^options\./);
});

test("a result without an edition is of edition 1", () => {
  const machines = OPEN.machines.map(({ speed, price }) => ({ speed, price }));
  const round = { jobs: [3000, 1800, 700], machines, deadline: "1h", reserve: 9, baseSpeed: 100 };
  const first = asStored(clearTender({ ...round, edition: 1 }));
  expect(first.options.edition).toBeUndefined();
  expect(placeOf(round, first)).toBeUndefined();
  expect(placeOf({ ...round, edition: 2 }, first)).toBe("options.edition");
});

test("the command prints every setting", () => {
  const { run } = folderWith({ "round.json": ROUND, "result.json": stored });
  expect(flowing(run("verify round.json result.json").stdout)).toContain(
    'baseSpeed 100, baseSpeeds {"train":"70"}, margin 0.2',
  );
});
