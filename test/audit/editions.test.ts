import { describe, expect, test } from "vitest";
import { indices } from "../../src/exact/search.js";
import { allocate, clear, clearTwoValue, verify } from "../../src/index.js";

/** The editions deal its bundles differently. */
const ROUND = {
  jobs: [...indices(24).map((job) => 4 + (job % 5)), ...new Array(60).fill(1)],
  machines: [4, 3, 2],
  mechanism: "quota",
};

const stored = (edition) => JSON.parse(JSON.stringify(clear({ ...ROUND, edition })));
const relabelled = (result, edition) => ({ ...result, options: { ...result.options, edition } });
const placeOf = (round, result) => verify(round, result).difference?.place;

describe("a round", () => {
  test("gets edition 2 unless it asks, and only edition 1 goes unrecorded", () => {
    expect(stored(undefined).options).toEqual({ mechanism: "quota", edition: 2 });
    expect(stored(1).options).toEqual({ mechanism: "quota" });
    expect(allocate(ROUND).options.edition).toBe(2);
    expect(stored(1).machines).not.toEqual(stored(2).machines);
    expect([stored(1).formatVersion, stored(2).formatVersion]).toEqual([1, 1]);
  });

  test("may spell its edition as any number", () => {
    expect([null, "2", 2n, "2.0"].map(stored)).toEqual(new Array(4).fill(stored(2)));
    expect(stored("1")).toEqual(stored(1));
  });

  test.each([
    [3, /newer than this truebid, which has editions 1 to 2/],
    [0, /whole number from 1/],
    [-1, /whole number from 1/],
    [1.5, /whole number from 1/],
    ["latest", /is not a number/],
    [true, /is not a number/],
  ])("is refused with edition %j", (edition, message) => {
    expect(() => clear({ ...ROUND, edition })).toThrow(
      expect.objectContaining({ path: ["edition"], message: expect.stringMatching(message) }),
    );
  });
});

describe("verify", () => {
  test.each([1, 2])("recomputes a result of edition %i in that edition", (edition) => {
    expect(verify(ROUND, stored(edition)).verified).toBe(true);
    expect(verify({ ...ROUND, edition: `${edition}` }, stored(edition)).verified).toBe(true);
  });

  test("accepts edition 1 spelled out", () => {
    expect(verify(ROUND, relabelled(stored(1), 1)).verified).toBe(true);
    expect(verify({ ...ROUND, edition: 1 }, relabelled(stored(1), "1")).verified).toBe(true);
  });

  test("holds a result to the edition of its round", () => {
    expect(placeOf({ ...ROUND, edition: 1 }, stored(2))).toBe("options.edition");
    expect(placeOf({ ...ROUND, edition: 2 }, stored(1))).toBe("options.edition");
  });

  test("refuses a result that claims the other edition", () => {
    expect(placeOf(ROUND, relabelled(stored(1), 2))).toMatch(/^machines/);
    expect(placeOf(ROUND, relabelled(stored(2), undefined))).toMatch(/^machines/);
  });

  test.each([3, 0, "x", {}])("names a stored edition of %j", (edition) => {
    expect(placeOf(ROUND, relabelled(stored(2), edition))).toBe("options.edition");
  });

  test("says to upgrade for a result of a later edition", () => {
    expect(verify(ROUND, relabelled(stored(2), 3)).difference.expected).toContain("upgrade");
  });

  test("blames the round for an edition that does not exist, and not the result", () => {
    expect(() => verify({ ...ROUND, edition: 3 }, relabelled(stored(2), 3))).toThrow(/newer/);
    expect(() => verify({ ...ROUND, edition: "x" }, stored(2))).toThrow(/not a number/);
  });

  test("needs no edition for a kind of round that has none", () => {
    const round = { jobs: [{ low: 1, high: 2 }], machines: [{ low: ["j1"] }, { low: [] }] };
    expect(verify(round, clearTwoValue(round)).verified).toBe(true);
    expect(placeOf(round, relabelled(clearTwoValue(round), 2))).toBe("options.edition");
  });
});
