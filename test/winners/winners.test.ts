import { describe, expect, test } from "vitest";
import { explain } from "../../src/audit/explain.js";
import { related } from "../../src/bids/kind.js";
import { draftOf } from "../../src/explorer/draft.js";
import { Stage } from "../../src/explorer/worker/stage.js";
import { reportWriter } from "../../src/files/report.js";
import { toCsv } from "../../src/formats/write/csv.js";
import { toTable } from "../../src/formats/write/table.js";
import { TRUTH } from "../../src/game/game.js";
import { audit, clear, compare, verify, workCurve } from "../../src/index.js";

const ROUND = { jobs: [3, 2, 2], machines: [8, 4, 20, 5], mechanism: "optimal", winners: 2 };

const paymentsOf = (round) => clear(round).machines.map(({ payment }) => String(payment));
const viewOf = (round) => related.view(clear(round), round);
const tableOf = (round) => toTable(viewOf(round));
const stored = (round) => JSON.parse(JSON.stringify(clear(round)));

describe("clear", () => {
  test("takes the next bid as the reserve, unless the stated one is lower", () => {
    const [, first, , second] = paymentsOf(ROUND);
    expect(first).toBe("29");
    expect([first, second]).toEqual(paymentsOf({ ...ROUND, machines: [4, 5], reserve: 8 }));
    expect(paymentsOf({ ...ROUND, reserve: 9 })).toEqual(["0", "29", "0", second]);
    expect(paymentsOf({ ...ROUND, reserve: 6 })[1]).toBe("23");
  });

  test("with one winner is the second-price auction, which the earlier wins on a tie", () => {
    expect(paymentsOf({ ...ROUND, winners: 1 })).toEqual(["0", "35", "0", "0"]);
    expect(paymentsOf({ ...ROUND, winners: 1, machines: [5, 4, 4] })).toEqual(["0", "28", "0"]);
  });

  test("ranks the bids as given, and not as the bid grid rounds them", () => {
    const machines = ["1.00000000003", "1.00000000001", "1.00000000002"];
    const round = { jobs: [1, 1], machines, objective: "l2", winners: 2 };
    expect(paymentsOf(round)).toEqual(["0", "1.00000000003", "1.00000000003"]);
  });

  test("serves an objective of the user's", () => {
    const round = { ...ROUND, objective: (load) => load.mul(load), mechanism: "unified-ptas" };
    const own = { ...round, machines: [4, 5], reserve: 8 };
    expect(paymentsOf(round).filter((payment) => payment !== "0")).toEqual(paymentsOf(own));
  });

  test.each([4, 9])("with %i winners of 4 machines says that this has no effect", (winners) => {
    const { machines, notes, options } = clear({ ...ROUND, winners });
    expect(machines).toEqual(clear({ ...ROUND, winners: null }).machines);
    expect(notes).toEqual(["winners has no effect: the round has only 4 machines."]);
    expect(options.winners).toBe(winners);
  });

  test("needs no reserve for cover, as long as a machine is left out", () => {
    expect(String(clear({ ...ROUND, objective: "cover" }).value)).toBe("15");
    expect(() => clear({ ...ROUND, objective: "cover", winners: 4 })).toThrow(/--winners 3 or/);
  });

  test.each([0, -1, 1.5, "two", true, [2]])("refuses %j winners", (winners) => {
    expect(() => clear({ ...ROUND, winners })).toThrow(
      expect.objectContaining({ path: ["winners"] }),
    );
  });
});

describe("people are told", () => {
  test("in the table, why each machine is left out", () => {
    const table = tableOf({ ...ROUND, reserve: 10 });
    expect(table).toMatch(/^m1 .*\(not among the winners\)$/m);
    expect(table).toMatch(/^m3 .*\(above the reserve\)$/m);
    expect(table).toMatch(/^reserve +10, which excludes 1 machine$/m);
    expect(table).toMatch(/^winners +2, which leaves out 1 machine; the next bid, 8, acts as/m);
    expect(tableOf({ ...ROUND, reserve: 6 })).toMatch(/^winners +2, which leaves no machine out$/m);
  });

  test("in the CSV and the report", async () => {
    expect(toCsv(viewOf(ROUND).byMachine())).toMatch(/,excluded,.*\nm1,8,0,0,0,0,true,/);
    const page = (await reportWriter(ROUND))(clear(ROUND));
    expect(page).toContain("not among the winners");
    expect(page).toContain("winners 2");
    expect(page).not.toContain("above the reserve");
  });

  test("of winners where payments are high, unless it is already at work", () => {
    const round = { jobs: new Array(300).fill(1), machines: [1, 1, 1, 900] };
    expect(viewOf(round).advice.join()).toContain("--winners 3");
    expect(viewOf({ ...round, winners: 4 }).advice.join()).toContain("--winners 3");
    expect(viewOf({ ...round, winners: 3 }).advice).toEqual([]);
  });

  test("by explain", () => {
    const told = (round, id) => explain(round, id).join(" ");
    expect(told(ROUND, "m1")).toMatch(/not among the 2 lowest\. It took no part.*below 5 would/);
    expect(told({ ...ROUND, machines: [4, 4], winners: 1 }, "m2")).toMatch(
      /not the lowest\. Of equal bids, the earlier/,
    );
    expect(told(ROUND, "m2")).toContain("up to 8, the lowest bid left out");
    expect(told({ ...ROUND, reserve: 7 }, "m2")).toContain("up to 7, the highest bid accepted");
  });
});

test.each(["optimal", "archer-tardos", "lpt"])("a work curve of %s ends at the cut-off", (name) => {
  const endOf = (id, from) =>
    workCurve({ ...ROUND, mechanism: name }, id, { from })
      .pieces.at(-1)
      ?.to.toString();
  expect([endOf("m2"), endOf("m1"), endOf("m1", 1), endOf("m1", 6)]).toEqual([
    "8",
    undefined,
    "5",
    undefined,
  ]);
});

test("audit finds no lie, but still catches a rule that rewards the higher of the winners", () => {
  const { violations, searched } = audit({ ...ROUND, machines: [5, 4, 20, 5] }, { budget: 400 });
  expect([violations, searched.payments > 0, searched.refused]).toEqual([[], true, 0]);
  const rule = (sizes, bids) => sizes.map(() => bids.indexOf(Math.max(...bids)));
  expect(audit(ROUND, { rule, budget: 400 }).violations).toHaveLength(4);
});

test("compare holds every mechanism to the winners, and pays for cover", () => {
  const { results } = compare({ ...ROUND, objective: "cover" }, { only: ["optimal", "ssnc"] });
  expect(results.map(({ totalPayment }) => totalPayment.le(7 * 8))).toEqual([true, true]);
});

test("verify takes winners from the result, and holds the result to those of the round", () => {
  const open = { ...ROUND, winners: undefined };
  expect(verify(open, stored(ROUND)).verified).toBe(true);
  expect(verify({ ...ROUND, winners: "2" }, stored(ROUND)).verified).toBe(true);
  expect(verify({ ...ROUND, winners: 3 }, stored(ROUND)).difference.place).toBe("options.winners");
  expect(verify(ROUND, stored(open)).difference.place).toBe("options.winners");
  const forged = (winners) => ({
    ...stored(ROUND),
    options: { ...stored(ROUND).options, winners },
  });
  expect(verify(open, forged(0)).difference.place).toBe("options.winners");
  expect(verify(open, forged(3)).verified).toBe(false);
});

describe.each(["optimal", "archer-tardos"])("in the explorer, with %s", (mechanism) => {
  const given = { jobs: "5 4 3", machines: "2 3 4 4", winners: "3", mechanism };
  const draft = draftOf((field) => given[field]);
  const framesOf = (owner, percents) => {
    const stage = new Stage();
    return percents.map((percent) => {
      const panels = {};
      const scene = { draft, owner, lie: { ...TRUTH, percent } };
      stage.show(scene, (update) => Object.assign(panels, update.panels));
      expect(Object.values(panels).join()).not.toMatch(/NaN|Infinity|undefined|won by the lie/);
      return panels;
    });
  };

  test("a winner who bids past the cut-off takes no part", () => {
    const [atTie, past] = framesOf(0, [200, 201]);
    expect(atTie.verdict).not.toContain("no part");
    expect(past.verdict).toContain("Outside the winners, you take no part");
    expect(past.profit).toContain("cut-off");
  });

  test("an owner who loses the tie gains nothing by bidding lower", () => {
    const [honest, low] = framesOf(3, [100, 60, 99, 250]);
    expect(honest.schedule).toContain("not among the winners");
    expect(low.verdict).toContain("pays less than it costs you");
  });
});
