import { expect, test } from "vitest";
import { integerSizes, logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { allocate, clear } from "../../src/index.js";

const overLpt = (round) =>
  allocate(round)
    .value.div(allocate({ ...round, mechanism: "lpt" }).value)
    .toNumber();

const fine = logNormalSizes(3000, 2, 1);

test.each([4, 10, 32])(
  "with many small jobs on %i machines, auto is within half a percent of LPT",
  (count) => {
    expect(overLpt({ jobs: fine, machines: machineSpeeds(count, count) })).toBeLessThan(1.005);
  },
);

test.each([0.2, 1, 2.5])(
  "with few jobs of spread %d, auto is on average within 5 percent of LPT",
  (spread) => {
    const ratios = [5, 12, 25].map((count) =>
      overLpt({
        jobs: logNormalSizes(4 * count + 10, spread, count),
        machines: machineSpeeds(count, 1),
      }),
    );
    expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1.05);
  },
);

test.each(["cover", "l2"])(
  "under a huge giant, auto is within 1 percent of the bound for %s",
  (objective) => {
    const { value, bound } = clear({
      jobs: ["1e6", ...fine],
      machines: machineSpeeds(4, 1),
      objective,
      reserve: 1,
    });
    expect(Math.abs(value.div(bound).toNumber() - 1)).toBeLessThan(0.01);
  },
);

test("edition 1 passes over lpt-star where sizes spread so widely that its payments could take hours", () => {
  const jobs = integerSizes(1500, 1000, 1).map(String);
  const round = { jobs: [...jobs, "1e-100"], machines: machineSpeeds(1100, 1), edition: 1 };
  expect(() => clear({ ...round, mechanism: "lpt-star" })).toThrow(/payments of lpt-star.*"auto"/);
  expect(allocate(round).mechanism).toBe("quota");
});
