import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { integerSizes, logNormalSizes } from "../../bench/workloads.js";
import {
  allocateTender,
  audit,
  clear,
  clearTender,
  compare,
  explain,
  Rational,
  verify,
} from "../../src/index.js";
import { displayTime } from "../../src/text/display.js";
import { checkPayments, checkSchedule, load, offer, plain, refusalOf } from "./support.js";

const EXAMPLE = load("examples/tender.json");
const TWO = { jobs: [3600, 3600], machines: [offer("a", 1, 1), offer("b", 1, 3)], deadline: "2h" };
const fleet = (jobs, deadline) => ({
  jobs,
  machines: [
    offer("a", 3, 2, { count: 3 }),
    offer("b", 1, 1, { count: 5 }),
    offer("c", 2, 3, { count: 6 }),
  ],
  deadline,
});

describe("payments", () => {
  test("the winner is paid what the work would cost without it", () => {
    expect(plain(clearTender(TWO))).toMatchObject({
      kind: "tender",
      mechanism: "vcg",
      value: "2",
      finish: "7200",
      machines: [{ runs: [{ jobs: ["j1", "j2"], time: "7200" }] }, { runs: [] }],
      owners: [
        { id: "a", cost: "2", payment: "6", profit: "4" },
        { id: "b", cost: "0", payment: "0", profit: "0" },
      ],
    });
  });

  test("an indispensable owner is paid the reserve, or the tender is refused in its name", () => {
    const tight = { ...TWO, deadline: "1h" };
    expect(plain(clearTender({ ...tight, reserve: 5 }).owners)).toMatchObject([
      { payment: "5", indispensable: true },
      { payment: "5", indispensable: true },
    ]);
    expect(refusalOf(() => clearTender(tight))).toMatchObject({
      code: "reserve-required",
      message: expect.stringContaining('"a" is indispensable'),
    });
    expect(String(allocateTender(tight).value)).toBe("4");
  });

  test.each([2, 40])(
    "ties go to the earlier machine, and to a machine over the reserve, with %i jobs",
    (count) => {
      const machines = [offer("a", 2, 2), offer("b", 1, 1)];
      const result = clearTender({
        jobs: Array(count).fill(1),
        machines,
        deadline: 100,
        reserve: 1,
      });
      expect(result.machines.map(({ runs }) => runs[0]?.jobs.length)).toEqual([count, undefined]);
    },
  );

  test.each([1, 2, 3])(
    "prices too close for a double decide as larger differences do, seed %i",
    (seed) => {
      const jobs = integerSizes(40, 13, seed);
      const clearedAt = (hair) => {
        const rates = [5, 1, 7, 2, 9, 4, 3, 8].map((extra, row) =>
          Rational.from(hair)
            .mul(extra)
            .add(row % 2 ? "1.7" : "0.3"),
        );
        const machines = rates.map((rate, row) => offer(`m${row}`, 3 + row, rate.mul(3 + row)));
        return allocateTender({ jobs, machines, deadline: 7 }).machines.map(({ runs }) => runs);
      };
      expect(clearedAt("1e-30")).toEqual(clearedAt("1e-5"));
    },
  );

  test("sizes and prices at the limits of a number stay exact", () => {
    const jobs = Array.from({ length: 20 }, (_, job) => `${job + 1}e${job % 2 ? 90 : -20}`);
    const machines = [
      offer("a", "1e90", "1e-99"),
      offer("b", "1e90", "2e-99"),
      offer("c", 1, 0),
      offer("d", "1e91", "1e99"),
    ];
    const tender = { jobs, machines, deadline: 70, reserve: "1e99" };
    const result = clearTender(tender);
    checkSchedule(tender, result);
    checkPayments(tender, result);
  });
});

describe("a deadline that cannot be met", () => {
  test.each([
    ["small", fleet([50, 40, 30, 20], 10)],
    ["large", fleet(logNormalSizes(80, 0.8, 1), 10)],
  ])("is refused with one that can, on a %s tender", (_, tender) => {
    const { code, message } = refusalOf(() => allocateTender(tender));
    const earliest = Rational.from(message.match(/earliest deadline .* is ([\d.]+) s/)[1]);
    expect(code).toBe("cannot-finish");
    expect(allocateTender({ ...tender, deadline: earliest }).unplaced).toEqual([]);
    expect(() => allocateTender({ ...tender, deadline: earliest.mul("0.99") })).toThrow("earliest");
  });

  test("names a job that fits no machine, and with a reserve leaves it unplaced", () => {
    const tender = { ...TWO, jobs: [{ id: "epic", size: 9000 }, 60] };
    expect(() => clearTender(tender)).toThrow('no machine can run "epic" in time');
    const { unplaced, notes } = clearTender({ ...tender, reserve: 9 });
    expect([unplaced, notes]).toEqual([["epic"], [expect.stringContaining("1 job")]]);
  });

  test("says so where no later one would help", () => {
    const machines = [offer("a", 1, 1, { available: "30min" }), offer("b", 9, null)];
    expect(() => clearTender({ ...TWO, machines })).toThrow("not available for long enough");
    expect(() => clearTender({ ...TWO, machines: machines.slice(1) })).toThrow(
      "every price is null",
    );
  });
});

describe("input", () => {
  const changed = (change) => ({
    ...TWO,
    machines: [TWO.machines[0], { ...TWO.machines[1], ...change }],
  });
  test.each([
    [changed({ speed: undefined }), "machines[1].speed: is missing"],
    [changed({ speed: 0 }), "machines[1].speed: 0 is zero"],
    [changed({ price: -1 }), "machines[1].price: -1 is negative"],
    [changed({ price: undefined }), "machines[1].price: is missing"],
    [changed({ count: 1.5 }), "machines[1].count: 1.5 is not a count"],
    [
      changed({ count: 20_000 }),
      "machines[1].count: with this row, the counts pass the limit of 20000",
    ],
    [changed({ available: "soon" }), 'machines[1].available: "soon" is not a duration'],
    [changed({ bid: 1 }), "machines[1]: a deadline makes this a tender"],
    [changed({ onwer: "x" }), 'Did you mean "owner"?'],
    [{ ...TWO, machines: Array(5001).fill({ speed: 1, price: 1 }) }, "limit of 5000"],
    [{ ...TWO, deadline: undefined }, "deadline: A tender needs one"],
    [{ ...TWO, deadline: 0 }, "deadline: 0 is no time at all"],
    [{ ...TWO, deadline: "1:30" }, "is not a duration"],
    [{ ...TWO, deadline: "1m30h" }, "is not a duration"],
    [{ ...TWO, deadline: "4 months" }, "is not a duration"],
    [{ ...TWO, objective: "cover" }, "a tender minimises cost"],
    [{ ...TWO, mechanism: "quota" }, "not a mechanism for a tender"],
  ])("refuses case %#", (tender, message) => {
    expect(() => clearTender(tender)).toThrow(message);
  });

  test.each(["2h", "2 hours", "1h 60min", "120m", "2:00:00", "7200", 7200, "7.2e3", "1.5H30m"])(
    "reads the deadline %s",
    (deadline) => {
      expect(String(allocateTender({ ...TWO, deadline }).options.deadline)).toBe("7200");
    },
  );

  test("clear sends a tender to clearTender", () => {
    expect(() => clear(TWO)).toThrow("Pass it to clearTender");
  });

  test.each([
    ["4.123", "4.13 s"],
    ["59.5", "1 min 00 s"],
    [750, "12 min 30 s"],
    [3600, "1 h 00 min"],
    [3601, "1 h 01 min"],
    ["4e6", "1,111 h 07 min"],
  ])("%s seconds read as %s", (seconds, text) => {
    expect(displayTime(Rational.from(seconds))).toBe(text);
  });
});

describe("the tools for every kind", () => {
  const LARGE = { ...fleet(logNormalSizes(40, 0.8, 2), 70), reserve: 4 };

  test.each([EXAMPLE, LARGE])("audit catches cheapest-first, and not vcg", (tender) => {
    const clean = audit(tender, { budget: 45 });
    expect(clean).toMatchObject({ violations: [], searched: { owners: 3, reports: 45 } });
    const [{ owner, changes, profits }] = audit({
      ...tender,
      mechanism: "cheapest-first",
    }).violations;
    const told = tender.machines.map((one) => ({
      ...one,
      price: changes.find(({ machine }) => machine === one.id)?.report ?? one.price,
    }));
    const lying = clearTender({ ...tender, machines: told, mechanism: "cheapest-first" });
    const markups = changes.flatMap(({ machine, truth, report }) =>
      lying.machines
        .find(({ id }) => id === machine)
        .runs.map(({ time }) => report.sub(truth).mul(time).div(3600)),
    );
    expect(lying.owners.map(({ id }) => id)).toContain(owner);
    expect(profits.map(String)).toEqual(["0", String(Rational.sum(markups))]);
    expect(profits[1].gt(0)).toBe(true);
  });

  test("verify accepts a result however its deadline is spelled, and names what was changed", () => {
    const stored = plain(clearTender(EXAMPLE));
    const { deadline: _, reserve: __, ...open } = EXAMPLE;
    for (const tender of [EXAMPLE, open]) expect(verify(tender, stored).verified).toBe(true);
    expect(verify(EXAMPLE, plain(allocateTender(EXAMPLE))).verified).toBe(true);
    expect(verify({ ...EXAMPLE, deadline: "3h" }, stored).difference.place).toBe(
      "options.deadline",
    );
    stored.owners[0].payment = "1";
    expect(verify(EXAMPLE, stored).difference.place).toBe("owners[0].payment");
  });

  test("compare runs both mechanisms", () => {
    const { objective, results } = compare(LARGE);
    expect([objective, ...results.map(({ mechanism }) => mechanism)]).toEqual([
      "cost",
      "vcg",
      "cheapest-first",
    ]);
  });

  test("explain takes an owner or one of its machines", () => {
    expect(explain(TWO, "a").join(" ")).toMatch(
      /Without this owner it would cost 6\. .* saving of 4, which makes 6\./,
    );
    expect(explain(TWO, "b").join()).toContain(
      "its best offer asks 3. The dearest machine at work asks 1.",
    );
    expect(explain(EXAMPLE, "acme-slow")).toEqual(explain(EXAMPLE, "acme"));
    expect(() => explain(EXAMPLE, "acmee")).toThrow('Did you mean "acme"?');
  });

  test("the schemas hold tenders and their results", () => {
    const [isRound, isResult] = ["round", "result"].map((name) =>
      new Ajv().compile(load(`schema/${name}.schema.json`)),
    );
    const tight = {
      ...TWO,
      machines: [...TWO.machines, offer("c", 1, null, { available: "1h" })],
      deadline: 3600,
      reserve: 5,
    };
    for (const tender of [EXAMPLE, LARGE, tight]) {
      expect(isRound(tender)).toBe(true);
      const [paid, unpaid] = [clearTender(tender), allocateTender(tender)].map(plain);
      expect(
        [paid, unpaid, { ...paid, owners: unpaid.owners }].map((result) => isResult(result)),
      ).toEqual([true, true, false]);
    }
  });
});

test.each([0.5, 2])(
  "at half load, the value is within 1% of cheapest-first's, for a spread of %f",
  (spread) => {
    const jobs = logNormalSizes(600, spread, 3);
    const speeds = logNormalSizes(60, 0.8, 4);
    const machines = logNormalSizes(60, 0.6, 5).map((rate, row) =>
      offer(`m${row}`, speeds[row], Rational.from(rate).mul(speeds[row])),
    );
    const total = (list) => Rational.sum(list.map(Rational.from));
    const tender = {
      jobs,
      machines,
      deadline: total(jobs).mul(2).div(total(speeds)),
      reserve: 100,
    };
    const [ours, greedy] = ["vcg", "cheapest-first"].map((mechanism) =>
      allocateTender({ ...tender, mechanism }),
    );
    expect(ours.value.div(greedy.value).toNumber()).toBeLessThan(1.01);
    expect(greedy.unplaced).toEqual(expect.arrayContaining(ours.unplaced));
  },
);

describe("on a tender that few layouts serve", () => {
  test.each(["tight-with-nulls", "prices-far-apart"])(
    "%s does no worse than cheapest-first",
    (name) => {
      const tender = load(`test/tender/fixtures/${name}.json`);
      const greedy = allocateTender({ ...tender, mechanism: "cheapest-first" });
      expect(allocateTender(tender).value.le(greedy.value)).toBe(true);
    },
  );

  test("an owner is not indispensable where the other just manages", () => {
    const tender = load("test/tender/fixtures/tight-without-one-owner.json");
    expect(clearTender(tender).owners.filter(({ indispensable }) => indispensable)).toEqual([]);
  });
});
