import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { verify } from "../../src/audit/verify.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";

const ROUND = { jobs: [3, 2, 2], machines: [4, 5] };
const SETTINGS = { mechanism: "optimal", reserve: 8 };
const FIXTURES = new URL("fixtures/", import.meta.url);

function storedWith(change = () => {}) {
  const stored = JSON.parse(JSON.stringify(clear({ ...ROUND, ...SETTINGS })));
  change(stored);
  return stored;
}

describe("verify accepts", () => {
  const stored = readdirSync(FIXTURES, { recursive: true }).filter((name) =>
    name.endsWith(".json"),
  );
  it.each(stored)("the stored result %s", (name) => {
    const { round, result } = JSON.parse(readFileSync(new URL(name, FIXTURES), "utf8"));
    const { verified, difference } = verify(round, result);
    expect({ verified, difference }).toEqual({ verified: true });
  });

  it("a result as returned, and a schedule without payments", () => {
    expect(verify(ROUND, clear(ROUND)).verified).toBe(true);
    expect(verify(ROUND, allocate({ ...ROUND, mechanism: "lpt" })).verified).toBe(true);
  });

  it("numbers spelled otherwise, and notes worded otherwise", () => {
    const stored = storedWith((result) => {
      Object.assign(result, { formatVersion: "1", value: 16, notes: ["reworded"] });
      result.machines[0].bid = "8/2";
    });
    expect(verify({ ...ROUND, reserve: "8.0" }, stored).verified).toBe(true);
  });

  it("a round with a setting that its mechanism does not read", () => {
    expect(verify({ ...ROUND, epsilon: "0.1" }, storedWith()).verified).toBe(true);
  });

  it("a result for an objective of the user's", () => {
    const round = { ...ROUND, objective: (load) => load.mul(load), mechanism: "unified-ptas" };
    expect(verify(round, JSON.parse(JSON.stringify(clear(round)))).verified).toBe(true);
  });
});

describe("verify names", () => {
  it.each([
    ["machines[1].payment", (result) => Object.assign(result.machines[1], { payment: "1" })],
    ["machines[1].profit", (result) => Object.assign(result.machines[1], { profit: "much" })],
    ["machines[0].jobs[1]", (result) => result.machines[0].jobs.pop()],
    ["machines[1]", (result) => result.machines.pop()],
    ["machines", (result) => Object.assign(result, { machines: null })],
    ["totalPayment", (result) => delete result.totalPayment],
    ["guarantee", (result) => Object.assign(result, { guarantee: null })],
    ["mechanism", (result) => Object.assign(result, { mechanism: "quota" })],
    ["bonus", (result) => Object.assign(result, { bonus: "5" })],
    ["options.mechanism", (result) => Object.assign(result.options, { mechanism: "lpt" })],
    ["options.reserve", (result) => Object.assign(result.options, { reserve: "-1" })],
    ["objective", (result) => Object.assign(result, { objective: "speed" })],
  ])("a change at %s", (place, change) => {
    expect(verify(ROUND, storedWith(change))).toMatchObject({
      verified: false,
      difference: { place },
    });
  });

  it("a changed bid before its effects", () => {
    const { difference } = verify({ ...ROUND, machines: [4, 7] }, storedWith());
    expect(difference).toMatchObject({ place: "machines[1].bid", stored: '"5"', expected: '"7"' });
  });

  it("a setting of the round that the result contradicts, or leaves out", () => {
    const placeFor = (settings, stored) =>
      verify({ ...ROUND, ...settings }, stored).difference.place;
    expect(placeFor({ reserve: 9 }, storedWith())).toBe("options.reserve");
    expect(placeFor({ objective: "cover" }, storedWith())).toBe("objective");
    expect(placeFor({ reserve: 8 }, clear(ROUND))).toBe("options.reserve");
  });

  it("the digits at which two long numbers part", () => {
    const round = { ...ROUND, jobs: [`1.${"1".repeat(90)}`] };
    const stored = JSON.parse(JSON.stringify(clear(round)));
    stored.totalCost += "7";
    expect(verify(round, stored).difference.stored).toMatch(/^"\.\.\.4+7"$/);
  });
});

describe("verify refuses", () => {
  it.each([[null], [[]], [{}], [{ formatVersion: 2 }]])("%j as a result", (stored) => {
    expect(() => verify(ROUND, stored)).toThrow(
      expect.objectContaining({ code: "invalid-result" }),
    );
  });

  it("a round that is at fault itself", () => {
    expect(() => verify({ ...ROUND, jobs: [-1] }, storedWith())).toThrow(/negative/);
    expect(() => verify(null, storedWith())).toThrow(/The round is null/);
  });
});
