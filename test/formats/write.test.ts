import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { explain } from "../../src/audit/explain.js";
import { allocate, clear } from "../../src/bids/engine/clear.js";
import { related } from "../../src/bids/kind.js";
import { Rational } from "../../src/exact/rational.js";
import { toCsv as sheetToCsv } from "../../src/formats/write/csv.js";
import { toJson } from "../../src/formats/write/json.js";
import { toTable as viewToTable } from "../../src/formats/write/table.js";
import {
  displayAmounts,
  displayApart,
  displayColumn,
  displayNumber,
  displayPayment,
  displayPrices,
} from "../../src/text/display.js";
import { clearTwoValue } from "../../src/two-value/clear.js";
import { twoValue } from "../../src/two-value/kind.js";

const q = Rational.from;
const rowsOf = (csv) =>
  Papa.parse(csv, { header: true, skipEmptyLines: true, delimiter: "," }).data;
const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));

const viewOf = (result) => ("bid" in result.machines[0] ? related : twoValue).view(result);
const toTable = (result) => viewToTable(viewOf(result));
const toCsv = (result) => sheetToCsv(viewOf(result).byMachine());
const toJobCsv = (result) => sheetToCsv(viewOf(result).byJob());

const ROUND = { jobs: [3, 2, 2], machines: [4, 5], mechanism: "optimal" };
const TWO_VALUE = {
  jobs: [
    { low: 1, high: 3 },
    { low: 1, high: 3 },
    { low: 1, high: 3 },
  ],
  machines: [{ low: ["j1", "j2", "j3"] }, { low: ["j3"] }],
};

describe("numbers for people", () => {
  it.each([
    ["0", "0"],
    ["25/6", "4.16667"],
    ["-1/3", "-0.333333"],
    ["123456789.4", "123456789"],
    ["1e-9", "1e-9"],
    ["1.23456789e30", "1.23457e30"],
    ["9.9999999e29", "1e30"],
  ])("shows %s as %s", (value, shown) => {
    expect(displayNumber(q(value))).toBe(shown);
  });

  it("never shows a payment as less than it is, nor as much more", () => {
    const term = fc.bigInt({ min: 1n, max: 10n ** 12n });
    const payments = fc
      .tuple(term, term, fc.integer({ min: -20, max: 20 }))
      .map(([above, below, exponent]) => Rational.of(above, below).mul(`1e${exponent}`));
    const property = fc.property(fc.array(payments, { minLength: 1, maxLength: 3 }), (values) => {
      const column = displayColumn(values, "up");
      for (const [row, value] of values.entries()) {
        for (const shown of [column[row], displayPayment(value)]) {
          expect(value.le(shown) && value.mul("1.01").ge(shown)).toBe(true);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("gives a column the same places in every row, and no more than it needs", () => {
    expect(displayColumn(["100/3", "2", "0"].map(q))).toEqual(["33.3333", "2.0000", "0.0000"]);
    expect(displayColumn(["12", "2.5"].map(q))).toEqual(["12.0", "2.5"]);
  });

  it("keeps two close numbers apart", () => {
    expect(displayApart(q("1"), q("1.00000000001"))).toEqual(["1", "1.00000000001"]);
  });
});

describe("money", () => {
  it.each([
    [
      ["31.17943", "0.2278", "0"],
      ["31.18", "0.23", "0.00"],
    ],
    [
      ["30", "4"],
      ["30", "4"],
    ],
    [["55.001"], ["55.00"]],
    [
      ["0.04162", "0.5"],
      ["0.042", "0.500"],
    ],
    [["0.000312345"], ["0.000312"]],
    [
      ["1200.5", "0.00031234", "-2e-9"],
      ["1200.50", "0.000312", "-2e-9"],
    ],
  ])("%j reads %j", (amounts, shown) => {
    expect(displayAmounts(amounts.map((amount) => q(amount)))).toEqual(shown);
  });

  it("keeps three digits of the smallest price", () => {
    expect(displayPrices([q("32.7726"), q("0.0052")])).toEqual(["32.7726", "0.0052"]);
    expect(displayPrices([q("2.6"), q("100/73")])).toEqual(["2.60", "1.37"]);
  });

  it("never reads as zero, and a payment never as less than it is", () => {
    const amount = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
    const property = fc.property(fc.array(amount, { minLength: 1 }), (amounts) => {
      const exact = amounts.map((value) => q(value));
      for (const shown of [...displayAmounts(exact), ...displayPrices(exact)]) {
        expect(q(shown).isZero()).toBe(false);
      }
      expect(displayAmounts(exact, "up").every((shown, row) => exact[row].le(shown))).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("the table", () => {
  it("shows each machine, the value against its bound, and payment against cost", () => {
    expect(toTable(clear({ ...ROUND, reserve: 8 }))).toMatchInlineSnapshot(`
      "3 jobs on 2 machines, by optimal

      machine  jobs  bid  work  load  payment  profit  runs
      m1          2    4     4    16    29.00   13.00  j2, j3
      m2          1    5     3    15    22.67    7.67  j1

      makespan       16, equal to the bound: no schedule does better
      guarantee      optimal
      total cost     31
      total payment  51.67, 1.67 times cost
      reserve        8
      "
    `);
  });

  it("points to the reserve only where payments are high for want of one", () => {
    const round = { ...ROUND, jobs: [20, 1, 1] };
    expect(toTable(clear(round))).toContain("--reserve");
    expect(toTable(clear({ ...round, reserve: 1000 }))).not.toContain("--reserve");
    expect(toTable(allocate(round))).not.toContain("payment");
  });

  it("marks a machine above the reserve", () => {
    const table = toTable(clear({ ...ROUND, reserve: "4.5" }));
    expect(table).toMatch(/^m2 .*\(above the reserve\)$/m);
    expect(table).toContain("4.5, which excludes 1 machine");
  });

  it("shows expected values and shares where they exist", () => {
    expect(toTable(clear({ ...ROUND, mechanism: "archer-tardos" }))).toContain("expected payment");
    expect(toTable(clearTwoValue({ ...TWO_VALUE, mechanism: "spread" }))).toMatch(
      /expected shares\n.*j1 [\d.]+%/,
    );
    expect(toTable(clearTwoValue({ ...TWO_VALUE, mechanism: "equal-ratio" }))).toMatch(
      /shares\n.*j1 [\d.]+%/,
    );
  });

  it.each(["1e-9", "1/7", "1e12", "1e30"])(
    "fits 100 columns with long names at scale %s",
    (scale) => {
      const jobs = Array.from({ length: 300 }, (_, job) => ({
        id: `tests/${"deep/".repeat(30)}case-${job}`,
        size: q(scale).mul(job + 1),
      }));
      const machines = [3, 7, 11].map((speed) => ({ id: `${"rack-".repeat(20)}${speed}`, speed }));
      const table = toTable(clear({ jobs, machines, mechanism: "quota" }));
      expect(widest(table)).toBeLessThanOrEqual(100);
      expect(table).toMatch(/rack-11 /);
      expect(table).not.toMatch(/\d\/\d/);
    },
  );

  it("spells out control and bidi characters", () => {
    const jobs = [{ id: "a\x1b[2J", size: 1 }];
    const table = toTable(clear({ ...ROUND, jobs, machines: [{ id: "b\u202e\n", bid: 1 }, 2] }));
    expect(table).toMatch(/^b\\u202e\\u000a .* a\\u001b\[2J$/m);
  });
});

describe("CSV", () => {
  it("holds decimals, with payments rounded upwards", () => {
    const [row] = rowsOf(toCsv(clear({ ...ROUND, jobs: ["1/3"], machines: ["0.5", 1] })));
    expect(row).toMatchObject({
      work: "0.333333333333333",
      payment: "0.333333333333334",
      jobs: "j1",
    });
  });

  it("keeps a name from being read as a formula, or from breaking its row", () => {
    const ids = ["=1+1", "+1", "-1", "@A1", " =1", 'a,"b"\nc', "\t=1", "__proto__"];
    const safe = ["'=1+1", "'+1", "'-1", "'@A1", "' =1", 'a,"b"\nc', "\\u0009=1", "__proto__"];
    const jobs = ids.map((id) => ({ id, size: 1 }));
    const result = allocate({
      jobs,
      machines: ids.map((id) => ({ id, bid: 1 })),
      mechanism: "lpt",
    });
    expect(rowsOf(toCsv(result)).map(({ machine, jobs }) => [machine, jobs])).toEqual(
      safe.map((id) => [id, id]),
    );
    expect(rowsOf(toJobCsv(result))).toEqual(safe.map((id) => ({ job: id, machine: id })));
  });

  it("points to the list by job where a machine's jobs overflow a cell", () => {
    const result = allocate({ jobs: new Array(6000).fill(1), machines: [1], mechanism: "lpt" });
    expect(rowsOf(toCsv(result))).toMatchObject([
      { job_count: "6000", jobs: expect.stringContaining("--by-job") },
    ]);
    expect(rowsOf(toJobCsv(result))).toHaveLength(6000);
  });

  it("gives each share of a fractional schedule a row", () => {
    const rows = rowsOf(toJobCsv(clearTwoValue({ ...TWO_VALUE, mechanism: "equal-ratio" })));
    expect(rows.reduce((sum, { share }) => sum + Number(share), 0)).toBeCloseTo(3, 12);
  });
});

describe("an explanation", () => {
  const told = (round, id) => explain(round, id).join(" ");

  it("adds up the payment from the prices of the units of work", () => {
    expect(told({ ...ROUND, reserve: 8 }, "m1")).toMatch(
      /got 2 jobs: 4 of the 7 units.*1 at 5, 3 at 8\. That makes 29, a profit of 13/,
    );
  });

  it("tells an idle machine the bid below which it would have had work", () => {
    expect(told({ ...ROUND, machines: [4, 100] }, "m2")).toMatch(/no work.*a bid below 14\./);
  });

  it("covers a machine above the reserve, a lottery, and rounds with no payments", () => {
    expect(told({ ...ROUND, reserve: 4 }, "m2")).toContain("above the reserve of 4");
    expect(told({ ...ROUND, mechanism: "archer-tardos" }, "m1")).toContain("one draw of a lottery");
    expect(told({ ...ROUND, mechanism: "lpt" }, "m1")).toContain("no payment would make honesty");
    expect(told({ ...ROUND, objective: "cover" }, "m1")).toContain("needs a reserve");
  });
});

it("refuses a result whose JSON would be longer than a string can be", () => {
  const tooLong = { toJSON: () => "9".repeat(2 ** 30) };
  expect(() => toJson({ payment: tooLong })).toThrow(/too long to write as JSON/);
});
