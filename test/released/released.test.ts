/** `verify` recomputes stored results, so no released mechanism may change a byte of its own. */

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { digestsOf } from "./rounds.js";

/** A file for each release; digests.json is of commit d0187ed. record.js makes them. */
const FOLDER = new URL("fixtures/", import.meta.url);
const releases = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [
    name,
    JSON.parse(readFileSync(new URL(name, FOLDER), "utf8")),
  ]),
);

describe.each(Object.keys(releases))("%s", (name) => {
  test.each(releases[name])("$model mechanism $name gives the released bytes", (record) => {
    const settings = record.model === "two-value" ? {} : { edition: record.edition ?? 1 };
    expect(digestsOf(library, record, settings)).toEqual(record.digests);
  });
});

const ran = ({ digests }) =>
  Object.values(digests)
    .filter((digest) => !digest.startsWith("refused"))
    .map((digest) => digest.split(" ")[0]);

test("the records hold results of every mechanism", () => {
  const records = Object.values(releases).flat();
  expect(records.filter((record) => ran(record).length < 4)).toEqual([]);
  const { mechanisms, twoValueMechanisms, tenderMechanisms } = library;
  const isPinned = ({ model, name }) =>
    records.some((record) => record.model === model && record.name === name);
  const all = [...mechanisms, ...twoValueMechanisms, ...tenderMechanisms];
  expect(all.filter((mechanism) => !isPinned(mechanism))).toEqual([]);
});

test.each([
  ["digests.json", ["lanes", "lpt-star", "optimal", "portfolio", "quota", "snc"]],
  ["f3f83b3.json", ["blend", "optimal", "quota"]],
])("%s holds every choice of auto", (name, choices) => {
  const autos = releases[name].filter(({ name }) => name === "auto");
  expect(autos.map((record) => [...new Set(ran(record))].sort())).toEqual([
    choices,
    ["spread", "two-values"],
  ]);
});
