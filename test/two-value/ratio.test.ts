import { describe, expect, it } from "vitest";
import { Rational } from "../../src/exact/rational.js";
import { indices } from "../../src/exact/search.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import { algorithmTwo } from "./as-printed.js";
import { alike, allRows, dice, roundOf, textsOf, tuples, withRatio } from "./support.js";

const rising = (values) => values.map(Number).sort((a, b) => a - b);

/** These are the same however ties are broken. */
function expectAsPrinted(result, printed) {
  expect(result.parameters.threshold).toBe(String(printed.threshold));
  expect(rising(textsOf(result, "load"))).toEqual(rising(printed.loads));
  expect(textsOf(result, "profit").map(Number)).toEqual(
    printed.loads.map((load, machine) => printed.payment(machine) - load),
  );
}

describe("the equal-ratio routine", () => {
  it("has the threshold, loads and profits of Algorithm 2 as printed", () => {
    const { roll, profile } = dice(1);
    for (let trial = 0; trial < 300; trial++) {
      const [jobs, low] = [roll(1, 30), roll(1, 4)];
      const high = low + roll(0, 7);
      const reports = profile(roll(1, 6), jobs);
      const result = clearTwoValue(roundOf(alike(jobs, low, high), reports));
      expectAsPrinted(result, algorithmTwo(reports.split("/"), low, high));
    }
  });

  it.each([32, 33, 70])("still has them with %i machines", (machines) => {
    const reports = dice(machines).profile(machines, 150, 0.05);
    const result = clearTwoValue(roundOf(alike(150, 2, 3), reports));
    expectAsPrinted(result, algorithmTwo(reports.split("/"), 2, 3));
  });

  it("gives equal-ratio the result of Algorithm 2 on the jobs cut into pieces", () => {
    const { roll, profile } = dice(2);
    for (let trial = 0; trial < 200; trial++) {
      const sizes = [1, ...indices(roll(0, 6)).map(() => roll(1, 9))];
      const ratio = roll(1, 4);
      const reports = profile(roll(1, 5), sizes.length);
      const round = roundOf(withRatio(sizes, ratio), reports, { mechanism: "equal-ratio" });
      const cut = reports
        .split("/")
        .map((row) => sizes.map((size, job) => row[job].repeat(size)).join(""));
      expectAsPrinted(clearTwoValue(round), algorithmTwo(cut, 1, ratio));
    }
  });

  it("moves work along a chain through every machine", () => {
    // Job k is low on machines k and k + 1, and the last job only on the first machine.
    const count = 300;
    const rows = indices(count).map((machine) =>
      indices(count)
        .map((job) => (job < count - 1 ? machine === job || machine === job + 1 : machine === 0))
        .map((low) => (low ? "L" : "H"))
        .join(""),
    );
    expect(String(clearTwoValue(roundOf(alike(count, 1, 2), rows.join("/"))).value)).toBe("1");
  });

  it.each(["equal-ratio", "equal-ratio-optimal"])(
    "lets %s cut jobs into 10^190 pieces",
    (mechanism) => {
      const pairs = withRatio(["1e-95", "7e94", "3e94", "1e95"], 3);
      const result = clearTwoValue(roundOf(pairs, "LLHH/HLLH/HHHH", { mechanism }));
      expect(result.value.toNumber() / 1e95).toBeCloseTo(4 / 3, 12);
      expect(result.value.sub(result.bound).le("3e-95")).toBe(true);
    },
  );

  it("pays a single machine the sum of the high times", () => {
    const round = roundOf(withRatio([1, 2, 4], 3), "LHL", { mechanism: "equal-ratio-optimal" });
    expect(textsOf(clearTwoValue(round), "payment")).toEqual(["21"]);
  });

  it("pays for a huge high time only where a job has one low machine", () => {
    for (const rows of tuples(allRows(3), 3)) {
      const result = clearTwoValue(roundOf(alike(3, 1, 1000), rows.join("/")));
      const alone = (row) =>
        indices(3).filter(
          (job) => row[job] === "L" && rows.filter((each) => each[job] === "L").length === 1,
        );
      const rents = rows.map((row) => String(Rational.from(999).mul(alone(row).length)));
      expect(textsOf(result, "profit")).toEqual(rents);
    }
  });
});
