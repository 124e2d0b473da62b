import { expect, test } from "vitest";
import { toAuditText } from "../../src/audit/audit-text.js";
import { audit, clearTender } from "../../src/index.js";

/** An owner's cheap row is its own yardstick, so hiding it leaves the dear one to set its pay. */
const HIDING = {
  jobs: [3600, 3600],
  machines: [
    { id: "cheap", owner: "acme", speed: 1, price: 1, listPrice: 2 },
    { id: "dear", owner: "acme", speed: 1, price: 1, listPrice: 9 },
    { id: "rival", speed: 1, price: 8, listPrice: 8 },
  ],
  deadline: "2h",
  baseMachine: "cheap",
};

test("a gain by another listing is reported apart, and can be had", () => {
  const found = audit(HIDING);
  expect(found.violations).toEqual([]);
  const [{ owner, machine, listed, profits }, ...others] = found.steering;
  expect([owner, machine, others, ...profits.map(String)]).toEqual([
    "acme",
    "cheap",
    [],
    "2",
    "14",
  ]);
  const machines = HIDING.machines.toSpliced(0, 1, ...listed);
  const { owners } = clearTender({ ...HIDING, machines, baseMachine: undefined });
  expect(String(owners[0].profit)).toBe("14");
  expect(toAuditText(found, HIDING)).toMatch(/^No violation[\s\S]*acme gains 12/);
});

test("without list prices, no listing gains where every schedule is searched", () => {
  const machines = HIDING.machines.map(({ listPrice: _, ...offer }) => ({ ...offer, count: 2 }));
  const { steering, searched } = audit({ ...HIDING, machines, deadline: "1h", reserve: 20 });
  expect(steering).toEqual([]);
  expect(searched.listings).toBeGreaterThan(15);
});
