import { expect, test } from "vitest";
import { clear } from "../../src/bids/engine/clear.js";
import { workingsOf } from "../../src/bids/engine/workings.js";
import { quota } from "../../src/bids/mechanisms/quota/quota.js";
import { indices } from "../../src/exact/search.js";
import { reportWriter } from "../../src/files/report.js";

/** Quota, with a count of all that it is asked to do. */
function counting(calls) {
  const counted =
    (task) =>
    (...given) => {
      calls.count++;
      return task(...given);
    };
  const prepare = counted((data) => {
    const rule = quota.prepare(data);
    const workCurves = counted((...given) => counted(rule.workCurves(...given)));
    return { ...rule, allocate: counted(rule.allocate), workCurves };
  });
  return { ...quota, prepare };
}

test.each([5, 260])("a report on %i machines asks nothing more of the rule", async (count) => {
  const calls = { count: 0 };
  const round = {
    jobs: indices(12 * count).map((job) => (job % 12 === 5 ? 0 : 2 + (job % 2))),
    // The best paid are neither the first nor the last, and many payments tie.
    machines: indices(count).map((machine) => 10 + ((machine * 7 + 3) % 11)),
    mechanism: counting(calls),
  };
  const write = await reportWriter(round);
  const [kept, plain] = [clear(round, { forReport: true }), clear(round)];
  expect(kept).toEqual(plain);
  expect(workingsOf.has(plain)).toBe(false);

  calls.count = 0;
  const page = write(kept);
  expect(calls.count).toBe(0);
  expect(page === write(plain)).toBe(true);
  expect(calls.count).toBeGreaterThan(5);
});
