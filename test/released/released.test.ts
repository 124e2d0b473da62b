/** `verify` recomputes stored results, so no released mechanism may change a byte of its own. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { digestsOf } from "./rounds.js";

/** Recorded from commit d0187ed. Mechanisms, objectives and options added since are not run. */
const records = JSON.parse(readFileSync(new URL("fixtures/digests.json", import.meta.url), "utf8"));

const firstEdition = {
  ...library,
  allocate: (round) => library.allocate({ ...round, edition: 1 }),
  clear: (round) => library.clear({ ...round, edition: 1 }),
};

test.each(records)("$model mechanism $name gives the released bytes", (record) => {
  expect(digestsOf(firstEdition, record)).toEqual(record.digests);
});

test("the records hold results of every mechanism, and of every choice of auto", () => {
  const ran = ({ digests }) =>
    Object.values(digests)
      .filter((digest) => !digest.startsWith("refused"))
      .map((digest) => digest.split(" ")[0]);
  expect(records.filter((record) => ran(record).length < 4)).toEqual([]);
  const autos = records.filter(({ name }) => name === "auto");
  expect(autos.map((record) => [...new Set(ran(record))].sort())).toEqual([
    ["lanes", "lpt-star", "optimal", "portfolio", "quota", "snc"],
    ["spread", "two-values"],
  ]);
});
