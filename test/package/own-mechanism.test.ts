import { expect, test } from "vitest";
import {
  allocate,
  audit,
  clear,
  clearTender,
  clearTwoValue,
  curveFromCandidates,
} from "../../src/index.js";
import { TWO_VALUE_ROUND } from "../cli/run.js";

const lowest = (bids) => bids.findIndex((bid) => bids.every((other) => bid.le(other)));

function winnerTakesAll(change = {}) {
  const prepare = ({ workload }) => ({
    allocate: (bids) => workload.sizes.map(() => lowest(bids)),
    guarantee: () => null,
    workCurves: (bids, ceiling) => (machine) =>
      curveFromCandidates(bids[machine], ceiling, bids, (bid) =>
        lowest(bids.with(machine, bid)) === machine ? workload.total : 0n,
      ),
    ...change,
  });
  return { name: "all", objectives: ["makespan"], truthfulness: "deterministic", prepare };
}

const round = (mechanism) => ({ jobs: ["1.5", 2], machines: [3, 2, 7], reserve: 9, mechanism });

test("a mechanism of the user's is paid the exact area under its curve", () => {
  expect(clear(round(winnerTakesAll())).machines.map(({ payment }) => String(payment))).toEqual([
    "0",
    "10.5",
    "0",
  ]);
  expect(audit(round(winnerTakesAll()), { budget: 150 }).violations).toEqual([]);
});

test("without a reserve, a curve must end by itself", () => {
  const open = (mechanism) => clear({ ...round(mechanism), reserve: undefined });
  expect(String(open(winnerTakesAll()).totalPayment)).toBe("10.5");
  const endless = winnerTakesAll({
    workCurves: (bids, ceiling) => (at) => curveFromCandidates(bids[at], ceiling, bids, () => 1n),
  });
  expect(() => open(endless)).toThrow(expect.objectContaining({ code: "reserve-required" }));
});

test("audit catches curves that do not match the rule", () => {
  const wrong = winnerTakesAll({ workCurves: () => () => [] });
  expect(audit(round(wrong), { budget: 150 }).violations[0].kind).toBe("lie");
});

test.each([
  [{ prepare: () => ({}) }, "it needs a name"],
  [{ ...winnerTakesAll(), prepare: () => ({}) }, "prepare must return a rule"],
  [winnerTakesAll({ allocate: () => [0, 3] }), "allocate returned 3 for sizes[1]"],
  [winnerTakesAll({ workCurves: undefined }), "payments need workCurves"],
  [winnerTakesAll({ workCurves: () => () => [{ upTo: 3, work: 1 }] }), "a work curve must be"],
])("a broken contract is refused, case %#", (mechanism, message) => {
  expect(() => clear(round(mechanism))).toThrow(message);
});

test("a schedule needs no curves", () => {
  expect(String(allocate(round(winnerTakesAll({ workCurves: undefined }))).value)).toBe("7");
});

test.each([
  [clear, { jobs: [3, 2], machines: [1, 2] }],
  [clearTwoValue, TWO_VALUE_ROUND],
  [clearTender, { jobs: [3], machines: [1, 2].map((price) => ({ speed: 1, price })), deadline: 9 }],
])(
  "a synchronous call heeds a signal between payments, and says that this is all: case %#",
  (run, given) => {
    const control = new AbortController();
    const { signal } = control;
    expect(run(given, { signal }).notes.at(-1)).toContain("clearAsync");
    expect(() =>
      run(given, { signal, onProgress: () => control.abort(new Error("enough")) }),
    ).toThrow("enough");
  },
);
