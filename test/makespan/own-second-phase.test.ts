import { expect, test } from "vitest";
import { allocate, audit, clear, optGcWith, verify } from "../../src/index.js";
import { refusalOf } from "../range/support.js";
import { checkProperties } from "../support/properties.js";
import { listOf, smallSizes, worksIn } from "../support/rounds.js";
import { bySpeed, wholeSpeedBids } from "./examples.js";

const firstLeast = (values) => values.findIndex((one) => values.every((other) => one.le(other)));
const allToFastest = (sizes, bids) => sizes.map(() => firstLeast(bids));

/** The built-in second phase, written as a user would. */
function interleaved(sizes, bids) {
  const held = bids.map(() => 0);
  return sizes.map(() => {
    const machine = firstLeast(bids.map((bid, at) => bid.mul(held[at] + 1)));
    held[machine]++;
    return machine;
  });
}

const inTurn = (sizes, bids) => sizes.map((_, job) => job % bids.length);

const paymentsIn = ({ machines }) => machines.map(({ payment }) => String(payment));
const round = { jobs: [9, 8, 5, 4, 2, 1], machines: [1, "1.5", 2] };

test("the largest jobs are placed optimally, and the function places the rest", () => {
  const example = { jobs: [9, 8, 2, 1], machines: [1, 1.5], exactJobs: 2 };
  const result = clear({ ...example, mechanism: optGcWith(allToFastest) });
  expect(worksIn(result)).toEqual(["12", "8"]);
  // The first keeps 9 up to 1.5 and 8 up to 1.5 x 17/8, and the small jobs up to 1.5.
  expect(paymentsIn(result)[0]).toBe(String(1 * 1.5 + 8 * 1.5 * (17 / 8) + 3 * 1.5));
  expect([result.mechanism, result.guarantee]).toEqual(["opt-gc-custom", null]);
});

test("the function gets real sizes, and rounded bids within the reserve", () => {
  let given = [];
  const spy = (sizes, bids) => {
    given = [sizes.join(), bids.join()];
    return allToFastest(sizes, bids);
  };
  const mechanism = optGcWith(spy, { digits: 2 });
  allocate({ jobs: ["0.5", 3, 0, "1.5"], machines: ["7/3", 9, 1], reserve: 5, mechanism });
  expect(given).toEqual(["1.5,0.5", "2.4,1"]);
});

test("on whole speeds, a copy of the built-in phase pays exactly as opt-gc does", () => {
  const whole = { ...round, machines: bySpeed(7, 3, 6), maxSpeed: 9, reserve: "0.6" };
  const own = clear({ ...whole, mechanism: optGcWith(interleaved) });
  const builtIn = clear({ ...whole, mechanism: "opt-gc" });
  expect(own.machines).toEqual(builtIn.machines);
});

test.each([
  [{}, {}],
  [{ digits: 1 }, { exactJobs: 0 }],
  [{}, { maxSpeed: 5 }],
])("every property holds with %j and %j", (options, settings) => {
  const admissibleBids = settings.maxSpeed && wholeSpeedBids(settings.maxSpeed);
  const shape = { jobs: listOf(smallSizes, [4, 7]), admissibleBids, runs: 5 };
  const mechanism = optGcWith(interleaved, options);
  const results = checkProperties({ mechanism, ...settings }, shape);
  expect(results.some(({ totalPayment, totalCost }) => totalPayment.gt(totalCost))).toBe(true);
});

test.each([
  [{ ratio: 3 }, {}, "4"],
  [{ ratio: 3, digits: 1 }, {}, "7"],
  [{ ratio: 3 }, { machines: ["1/3", 1] }, "4.00000003"],
  [{}, { exactJobs: 6 }, "1"],
])("with %j and %j, the guarantee is %s", (options, settings, stated) => {
  const mechanism = optGcWith(allToFastest, options);
  expect(String(allocate({ ...round, ...settings, mechanism }).guarantee)).toBe(stated);
});

test("a stored result verifies against the same function, and not against another", () => {
  const under = (phase) => ({ ...round, mechanism: optGcWith(phase, { name: "mine" }) });
  const stored = JSON.parse(JSON.stringify(clear(under(interleaved))));
  expect(verify(under(interleaved), stored).verified).toBe(true);
  expect(verify(under(allToFastest), stored).verified).toBe(false);
});

test("a machine that never loses its work needs a reserve, and is paid that", () => {
  const steady = { ...round, exactJobs: 0, mechanism: optGcWith(inTurn) };
  expect(refusalOf(() => clear(steady)).code).toBe("reserve-required");
  expect(paymentsIn(clear({ ...steady, reserve: "7/3" }))).toEqual(["91/3", "70/3", "14"]);
});

test("a function that is seen to reward a higher bid is refused, with the two bids", () => {
  const allToSlowest = (sizes, bids) => sizes.map(() => firstLeast(bids.map((bid) => bid.neg())));
  const mechanism = optGcWith(allToSlowest);
  const { code, message } = refusalOf(() => clear({ ...round, mechanism, reserve: 5 }));
  expect(code).toBe("invalid-rule");
  expect(message).toMatch(/not monotone.*bids\[0\] gets work 0 at bid 1, and 12 at 5/);
});

test("audit finds a rise that clear does not meet", () => {
  const shunsBargains = (sizes, bids) =>
    bids[0].lt("0.5") ? sizes.map(() => 1) : allToFastest(sizes, bids);
  const gamed = { ...round, exactJobs: 0, mechanism: optGcWith(shunsBargains) };
  expect(worksIn(clear(gamed))).toEqual(["29", "0", "0"]);
  expect(audit(gamed).violations).toMatchObject([{ kind: "rise", machine: "m1" }]);
});

test.each([
  [() => "first", /second phase returned "first"\. Return a list/],
  [() => [0], /a list of length 1\..*each of the 4 sizes/],
  [(sizes) => sizes.map(() => 3), /3 for sizes\[0\]\..*from 0 to 2/],
  [async (sizes) => sizes.map(() => 0), /a promise/],
])("what the function returns is checked: %#", (phase, problem) => {
  const { code, message } = refusalOf(() => allocate({ ...round, mechanism: optGcWith(phase) }));
  expect(code).toBe("invalid-rule");
  expect(message).toMatch(problem);
});

test("a function that does not repeat itself is refused", () => {
  let calls = 0;
  const mechanism = optGcWith((sizes) => new Array(sizes.length).fill(calls++ % 2));
  expect(() => allocate({ ...round, mechanism })).toThrow(/two schedules for the same bids/);
});

test.each([
  [["uniform"], "invalid-rule"],
  [[inTurn, 2], "invalid-option"],
  [[inTurn, { ratio: "0.5" }], "invalid-option"],
  [[inTurn, { digits: 10 }], "invalid-option"],
  [[inTurn, { name: "" }], "invalid-option"],
  [[inTurn, { exactJobs: 2 }], "unknown-key"],
])("bad arguments are refused: %j", (given, code) => {
  expect(refusalOf(() => optGcWith(...given)).code).toBe(code);
});
