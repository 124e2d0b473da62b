import { expect, it } from "vitest";
import { clearTender, planTender } from "../../src/index.js";

const tender = {
  jobs: [{ size: 3600, type: "net", needs: { memory: 40 } }, 1800, 900],
  machines: [
    { id: "big", speed: 2, speeds: { net: 4 }, has: { memory: 80 }, price: 2, listPrice: 3 },
    { id: "small", speed: 1, has: { memory: 8 }, price: "0.5", listPrice: 1, count: 2 },
  ],
  baseMachine: "small",
  margin: "20%",
};

it("plans without a deadline, and each row is what clearing by then gives", () => {
  const { earliest, deadlines } = planTender(tender);
  // The big machine alone can run the first job, in 900 s, and the second takes as long there.
  expect(String(earliest)).toBe("2160");
  expect(deadlines).toHaveLength(9);
  for (const { deadline, outcome } of deadlines) {
    const { value, totalPayment, listCost } = clearTender({ ...tender, deadline });
    expect(outcome).toMatchObject({ value, totalPayment });
    expect(outcome.listCost).toEqual(listCost);
  }
  expect(String(deadlines.at(-1).outcome.listCost)).toBe("1.5");
});

it("adds the tender's own deadline, and heeds a signal", () => {
  expect(
    planTender({ ...tender, deadline: 5000 }).deadlines.map(({ deadline }) => String(deadline)),
  ).toContain("5000");
  expect(() => planTender(tender, { signal: AbortSignal.abort() })).toThrow(/abort/i);
});
