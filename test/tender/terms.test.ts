/** List prices, margins, base machines, needs and types, as a buyer meets them. */

import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { allocateTender, clearTender, planTender, verify } from "../../src/index.js";
import { LIMITS } from "../../src/limits.js";
import { expectSame, load, offer, plain, R, refusalOf } from "./support.js";

const TWO = { jobs: [3600, 3600], machines: [offer("a", 1, 1), offer("b", 2, 6)], deadline: "2h" };
const second = (change) => ({
  ...TWO,
  machines: [TWO.machines[0], { ...TWO.machines[1], ...change }],
});
const holders = ({ machines }) => machines.map(({ runs }) => runs.flatMap(({ jobs }) => jobs));

/** Jobs with these needs, on machines that have these things and rise in price. */
const needing = (needs, has) => ({
  jobs: needs.map((one) => ({ size: 3600, needs: one })),
  machines: has.map((one, row) => offer(`m${row}`, 1, row + 1, { has: one })),
  deadline: "99h",
});
const memory = (...amounts) => amounts.map((amount) => ({ memory: amount }));

const typed = (types, names) => ({
  ...second({ speeds: Object.fromEntries(names.map((name) => [name, 12])) }),
  jobs: types.map((type) => ({ size: 3600, type })),
});

describe("list prices", () => {
  test("cap a payment, need no reserve, and stand in for a price that is null or higher", () => {
    const listed = (price) => ({ ...TWO, machines: [offer("a", 1, price, { listPrice: 2 })] });
    expect(plain(clearTender(listed(1)))).toMatchObject({
      value: "2",
      totalPayment: "4",
      listCost: "4",
    });
    for (const price of [null, 5])
      expect(clearTender(listed(price))).toEqual(clearTender(listed(2)));
  });
});

describe("a margin", () => {
  test.each([0.25, "0.25", "25%", " 25 % ", "1/4"])(
    "of %j keeps time free, at no charge",
    (margin) => {
      const result = plain(allocateTender({ ...TWO, margin }));
      expect(result).toMatchObject({ value: "4", headroom: "1", options: { margin: "0.25" } });
    },
  );

  test("counts in the earliest deadline", () => {
    const tender = { ...TWO, deadline: "1h", margin: "50%" };
    expect(() => allocateTender(tender)).toThrow(/with a margin of 50.*is 5,?400 s/);
    expectSame(allocateTender({ ...tender, deadline: 5400 }).headroom, "0.5");
  });
});

test("a base machine gives the base speeds", () => {
  const tender = typed(["cnn", undefined], ["cnn"]);
  expect(clearTender({ ...tender, baseMachine: "b", reserve: 99 })).toEqual(
    clearTender({ ...tender, baseSpeed: 2, baseSpeeds: { cnn: 12 }, reserve: 99 }),
  );
});

test.each([
  ["machines[1].listPrice: -1 is negative", second({ listPrice: -1 })],
  ['machines[1].listPrice: "€2"', second({ listPrice: "€2" })],
  ["margin: 2,?000.*% leaves no machine the time", { ...TWO, margin: 20 }],
  ['margin: "-5%" is negative', { ...TWO, margin: "-5%" }],
  [
    'baseMachine: there is no machine "bigg". Did you mean "big"',
    { ...second({ id: "big" }), baseMachine: "bigg" },
  ],
  [
    "baseMachine: .* not the base speed that was also given",
    { ...TWO, baseMachine: "b", baseSpeed: 1 },
  ],
  [
    'baseMachine: "b" cannot run jobs of the type "cnn"',
    { ...second({ speeds: { cnn: 0 } }), jobs: [{ size: 1, type: "cnn" }], baseMachine: "b" },
  ],
  ["machines[1].speeds.cnn: -1 is negative", second({ speeds: { cnn: -1 } })],
  ["edition: 3 is newer", { ...TWO, edition: 3 }],
  ["edition: 1 knows nothing of needs", { ...typed(["cnn"], ["cnn"]), edition: 1 }],
  [
    'jobs[0].needs.memroy: no machine\'s row mentions "memroy". Did you mean "memory"',
    needing([{ memroy: 1 }], memory(8)),
  ],
  ['mentions "memory". Say what each machine has', needing(memory(1), [{}])],
  ['mentions "constructor"', needing([{ constructor: 1 }], memory(8))],
  [
    'jobs[1].needs.memory: "lots" is text, but a job asks for 4',
    needing(memory(4, "lots"), memory(8)),
  ],
  ['machines[1].has.memory: "lots" is text', needing(memory(4), memory(8, "lots"))],
  [
    "machines[0].has.memory: 8 is a bare number.*numbers throughout",
    needing(memory("lots"), memory(8)),
  ],
  [
    "machines[0].has.memory: 8 is a bare number.*Give a unit to all",
    needing(memory("4GB"), memory(8)),
  ],
  ["jobs[0].needs.memory: -1 is negative", needing(memory(-1), memory(8))],
  ["jobs[0].needs.gpu: .* names nothing", needing([{ gpu: [] }], [{ gpu: "t4" }])],
  ['jobs[0].needs: "gpu" will not do', needing(["gpu"], [{}])],
])("refuses with %s", (message, tender) => {
  expect(() => clearTender(tender)).toThrow(new RegExp(message.replaceAll("[", "\\[")));
});

describe("types", () => {
  test.each(["resnt", "resnett", "rsenet", "ResNet", "res-net"])(
    "%s is a slip for resnet",
    (slip) => {
      expect(() => clearTender(typed([slip], ["resnet"]))).toThrow(
        /jobs\[0\].type: .*Did you mean "resnet"/,
      );
      const tender = typed(["resnet"], [slip]);
      expect(() => clearTender({ ...tender, baseSpeeds: { resnet: 1 } })).toThrow(
        /machines\[1\].speeds: .*Did you mean "resnet"/,
      );
    },
  );

  test.each([
    ["resnet18", "resnet50"],
    ["gpt", "gpt2"],
    ["bert", "bart"],
    ["cnn", "rnn"],
    ["a", "b"],
    ["lm", "llm"],
    ["llm", "lm"],
  ])("%s is no slip for %s", (type, name) => {
    const { notes, value } = allocateTender(typed([type, name], [name]));
    expect(notes).toEqual([expect.stringContaining(`a speed for the type "${type}"`)]);
    expectSame(value, "1.5");
  });
});

describe("needs", () => {
  test("are read as a minimum or a choice, and a machine without the key does not qualify", () => {
    const result = allocateTender(
      needing(
        [{ memory: 16 }, { memory: "16.5" }, { gpu: ["h100", 4090] }, { gpu: "t4" }, {}],
        [{}, { memory: 16, gpu: 4090 }, { memory: 80, gpu: ["a100", "t4"] }],
      ),
    );
    expect(holders(result)).toEqual([["j5"], ["j1", "j3"], ["j2", "j4"]]);
    expect(result.needs).toEqual([
      { name: "gpu", read: "choice" },
      { name: "memory", read: "minimum" },
    ]);
  });

  test("of memory may carry units", () => {
    const needs = memory("512 MiB", "1000MB", "1001 mb", "1Gi", "1G", "1025 MiB", "0.5 TB");
    const result = allocateTender(needing(needs, memory("1GB", "1 GiB", "500GB")));
    expect(holders(result)).toEqual([
      ["j1", "j2"],
      ["j3", "j4", "j5"],
      ["j6", "j7"],
    ]);
  });

  test.each(["__proto__", "constructor", "toString"])("and types may be named %s", (name) => {
    const tender = needing([{ [name]: 2 }, {}], [{}, { [name]: 2 }]);
    expect(holders(allocateTender(tender))).toEqual([["j2"], ["j1"]]);
    const timed = { ...typed([name], [name]), baseSpeeds: { [name]: 2 } };
    const result = plain(clearTender(timed));
    expect([result.value, Object.keys(result.options.baseSpeeds)]).toEqual(["1", [name]]);
    expect(verify(timed, result).verified).toBe(true);
  });

  test("stay apart whatever signs their names hold", () => {
    const tender = needing([{ a: 1, b: 1 }, { "a,0:b": 1 }], [{ a: 1, b: 1 }, { "a,0:b": 1 }]);
    expect(holders(allocateTender(tender))).toEqual([["j1"], ["j2"]]);
  });

  test("that all differ are ordinary, since only the machines tell them apart", () => {
    const amounts = Array.from({ length: 2 * LIMITS.tenderClasses }, (_, job) => job + 1);
    const tender = { ...needing(memory(...amounts), memory(1000, 9999)), deadline: "9999h" };
    const result = allocateTender({ ...tender, mechanism: "cheapest-first" });
    expect(holders(result).map(({ length }) => length)).toEqual([1000, amounts.length - 1000]);
  });

  test("and types past the limit are refused before later jobs are classified", () => {
    const types = Array.from({ length: LIMITS.tenderClasses + 1 }, (_, job) => `t${job}`);
    expect(refusalOf(() => clearTender(typed([...types, {}], [])))).toMatchObject({
      code: "limit-exceeded",
      message: expect.stringContaining(`jobs[${LIMITS.tenderClasses}]`),
    });
  });

  test("that no machine meets are named", () => {
    const tender = needing(memory(4, 99, 100), memory(8, 8));
    const sentence =
      'No machine on offer can run 2 jobs, such as "j2", with memory of at least 99.';
    expect(() => clearTender(tender)).toThrow(sentence);
    expect(() => planTender(tender)).toThrow(sentence);
    expect(clearTender({ ...tender, reserve: 9 })).toMatchObject({
      unplaced: ["j2", "j3"],
      notes: [sentence],
    });
  });

  test("that no machine meets leave no deadline to plan for, even on a job of size 0", () => {
    const tender = { ...needing([], memory(8, 8)), jobs: [60, { size: 0, needs: { memory: 9 } }] };
    expect(() => planTender(tender)).toThrow('can run "j2"');
  });

  test.each([1, 20])("that one owner alone meets are named, among %i other jobs", (others) => {
    const tender = needing(memory(40, ...Array(others).fill(4)), memory(8, 80));
    expect(() => clearTender(tender)).toThrow(
      '"m1" is indispensable: no other can run the jobs with memory of at least 40',
    );
    const [common, scarce] = plain(clearTender({ ...tender, reserve: 9 }).owners);
    expect(scarce).toMatchObject({ payment: "9", indispensableFor: ["memory of at least 40"] });
    expect(common).not.toHaveProperty("indispensableFor");
  });
});

const FULL = {
  jobs: Array.from({ length: 24 }, (_, job) => ({
    size: 600 + 37 * job,
    type: job % 3 ? "cnn" : "rnn",
    needs: { memory: `${job} GiB`, gpu: job % 4 ? ["t4", "a100"] : "a100" },
  })),
  machines: [1, 2, 3].map((row) =>
    offer(`m${row}`, row, row, {
      count: 2,
      listPrice: 2 * row,
      speeds: { rnn: 4 - row, cnn: 2 * row },
      has: { memory: `${12 * row}GB`, gpu: row > 1 ? "a100" : "t4" },
    }),
  ),
  deadline: "2h",
  margin: "10%",
  baseSpeeds: { rnn: 1, cnn: 2 },
};

describe("a tender with every term", () => {
  test("gives the same bytes in any order of keys", () => {
    const reversed = JSON.parse(JSON.stringify(FULL), (_, value) =>
      value.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    expect(JSON.stringify(clearTender(reversed))).toBe(JSON.stringify(clearTender(FULL)));
  });

  test("fits the schemas, and verifies", () => {
    const [isRound, isResult] = ["round", "result"].map((name) =>
      new Ajv().compile(load(`schema/${name}.schema.json`)),
    );
    const scarce = { ...needing(memory(40, 4), memory(8, 80)), reserve: 9, baseMachine: "m0" };
    for (const tender of [FULL, scarce, { ...TWO, jobs: [0], edition: 2 }]) {
      const result = plain(clearTender(tender));
      expect(isRound(tender) || isRound.errors).toBe(true);
      expect(isResult(result) || isResult.errors).toBe(true);
      expect(verify(tender, result).verified).toBe(true);
    }
  });

  test("is refused with a deadline that works, and its plan starts there", () => {
    const { message } = refusalOf(() => allocateTender({ ...FULL, deadline: 900 }));
    const earliest = R(message.match(/found to work is ([\d,.]+) s/)[1].replace(",", ""));
    expect(allocateTender({ ...FULL, deadline: earliest }).headroom.ge("0.1")).toBe(true);
    expectSame(planTender(FULL).earliest, earliest);
  });
});

test("an earliest deadline is called proved only if every schedule was searched by then", () => {
  // In 1 s no machine can do anything, so there are few schedules.
  const machines = Array.from({ length: 9 }, (_, row) => offer(`m${row}`, 1, 1, { count: 9 }));
  const tender = { jobs: Array(16).fill(60), machines, deadline: 1 };
  expect(() => allocateTender(tender)).toThrow("that was found to work is 60");
});
