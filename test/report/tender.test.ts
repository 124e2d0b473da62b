import { expect, test } from "vitest";
import { renderReport } from "../../src/files/report.js";
import { toTable } from "../../src/formats/write/table.js";
import { allocateTender, clearTender } from "../../src/tender/clear.js";
import { explainTender } from "../../src/tender/explain.js";
import { renderPlan } from "../../src/tender/plan/chart.js";
import { planTender } from "../../src/tender/plan/plan.js";
import { toPlanTable } from "../../src/tender/plan/table.js";
import { report } from "../../src/tender/report.js";
import { tenderView } from "../../src/tender/view.js";

const tableOf = (tender, clear = clearTender) => toTable(tenderView(clear(tender), tender));
const reportOf = async (tender) =>
  (await renderReport(tender, clearTender(tender))).replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

const LISTED = {
  jobs: [3600],
  machines: [
    { id: "a", speed: 1, price: 1, listPrice: 4 },
    { id: "b", speed: 1, price: 3, listPrice: 5 },
  ],
  deadline: "90min",
};
const UNLISTED = { ...LISTED, machines: LISTED.machines.map(({ listPrice, ...offer }) => offer) };
const TYPED = {
  jobs: [
    { id: "big", size: 3600, type: "text", needs: { memory: 40 } },
    { id: "small", size: 3600, needs: { gpu: "x" } },
  ],
  machines: [
    { id: "a", speed: 1, speeds: { text: 4 }, price: 1, has: { memory: 80, gpu: "x" } },
    { id: "b", speed: 1, price: 2, has: { memory: 16, gpu: "x" } },
    { id: "c", speed: 1, price: "0.1", has: { gpu: "y" } },
  ],
  deadline: "2h",
  reserve: 10,
};

test("with list prices, the table and the report lead with the saving", async () => {
  expect(tableOf(LISTED).split("\n\n")[1]).toBe(
    "you pay        3\nshopping       4 at list prices\nsaving         1 (25%)",
  );
  expect(await reportOf(LISTED)).toContain(
    "The buyer pays 3 Shopping 4 at list prices Saving 1 (25%)",
  );
  expect(tableOf(LISTED, allocateTender)).toMatch(/^shopping +4 at list prices$/m);
});

test("unplaced jobs count at the reserve on both sides", () => {
  const table = tableOf({ ...LISTED, jobs: [3600, 7200], reserve: 10 });
  expect(table).toMatch(/you pay +23, with unplaced.*\nshopping +24 .*\nsaving +1 \(4.2%\)/);
});

test("a tender that costs more than shopping says so", async () => {
  const result = clearTender(LISTED);
  const dearer = { ...result, listCost: result.totalPayment.div("1.2") };
  expect(toTable(tenderView(dearer, LISTED))).toContain("none: the tender costs 0.50 (20%) more");
  expect(await renderReport(LISTED, dearer)).toContain("Extra cost");
});

test("no saving is claimed where shopping cannot finish", () => {
  const [listed, unlisted] = [LISTED.machines[0], UNLISTED.machines[1]];
  const machines = [listed, unlisted, { ...unlisted, id: "c" }];
  const table = tableOf({ ...LISTED, jobs: [3600, 3600], machines });
  expect(table).toContain("no saving can be told");
  expect(table).not.toContain("you pay");
});

test("the buyer is told the time to spare, how needs were read, and which is scarce", async () => {
  expect(tableOf(LISTED)).toContain("every job may run 50% longer");
  expect(tableOf({ ...LISTED, deadline: "1h" })).toMatch(/time to spare +none/);
  for (const text of [tableOf(TYPED), await reportOf(TYPED)]) {
    expect(text).toContain("gpu as a choice, memory as a minimum");
    expect(text).toContain("a is needed for jobs with type text, memory of at least 40.");
  }
});

test("a result of edition 1 has none of that, and its settings read as words", async () => {
  const first = { ...UNLISTED, edition: 1, baseSpeed: 1 };
  expect(tableOf(first)).not.toMatch(/spare|shopping|needs|undefined/);
  expect(await reportOf(first)).toContain("deadline 1 h 30 min · base speed 1 ");
});

test("the schedule draws each job at its own type's speed", () => {
  const [row] = report(TYPED, clearTender(TYPED)).schedule().rows;
  expect(row.blocks().map(({ time }) => time)).toEqual([0.25, 1]);
});

test("an explanation speaks of list prices where the owner has them, and of needs", () => {
  const said = (tender, id) => explainTender(tender, id).join(" ");
  expect(said(LISTED, "a")).toContain("With this owner at its list prices it would cost 3.");
  expect(said(LISTED, "a")).toContain("the same hours would cost 4, and it is never paid more");
  expect(said(UNLISTED, "a")).toContain("Without this owner it would cost 3.");
  expect(said(UNLISTED, "a")).not.toContain("list");
  expect(said(TYPED, "a")).toContain("reserve (jobs with type text, memory of at least 40)");
  expect(said(TYPED, "b")).toMatch(
    /jobs with gpu x, its best offer asks 2\. The dearest .* asks 1\./,
  );
  expect(said(TYPED, "c")).toContain("None of its machines can run any of these jobs.");
});

test("the plan shows the saving where there are list prices, and a reserve only where one counts", () => {
  expect(toPlanTable(planTender(LISTED))).toMatch(/shopping +saving.*\n.* 3 +4 +1 \(25%\)/);
  expect(renderPlan(planTender(UNLISTED))).not.toMatch(/at the reserve|shopping/);
  const short = { ...UNLISTED, jobs: [7200], reserve: 9 };
  expect(renderPlan(planTender(short))).toContain("with unplaced jobs at the reserve");
});
