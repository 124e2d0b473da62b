import { expect, test } from "vitest";
import { checkProperties } from "../support/properties.js";
import { testRegistry } from "../support/registry-suite.js";

testRegistry("makespan", { winners: true, runs: 8 });
testRegistry("cover", { winners: true, runs: 8 });
testRegistry("l2", { winners: true, runs: 6 });

test.each(["uniform", "opt-gc"])("%s has every property with winners and whole speeds", (name) => {
  const secondPhase = name === "opt-gc" ? "uniform" : undefined;
  const results = checkProperties(
    { mechanism: name, objective: "makespan", maxSpeed: 4, secondPhase },
    { winners: true, admissibleBids: ["1/4", "1/3", "1/2", "1"] },
  );
  expect(results.some(({ totalPayment, totalCost }) => totalPayment.gt(totalCost))).toBe(true);
});

test("the rounds have ties at the boundary, lone winners, no losers, and cover with no reserve", () => {
  const results = checkProperties(
    { mechanism: "round-robin", objective: "cover" },
    { winners: true, runs: 40 },
  );
  const isTied = ({ machines }) =>
    machines.some(
      (out) => out.excluded && machines.some((m) => !m.excluded && m.bid.equals(out.bid)),
    );
  expect(results.slice(0, 8).some(isTied)).toBe(true);
  expect(results.some(({ options }) => options.winners === 1)).toBe(true);
  expect(results.some(({ options, machines }) => options.winners === machines.length)).toBe(true);
  expect(results.some(({ options }) => options.reserve === undefined)).toBe(true);
});
