/** List prices, needs and speeds by type, from tables. */

import { describe, expect, test } from "vitest";
import { readRound } from "../../../src/files/read-round.js";
import { readTerms } from "../../../src/files/read-terms.js";
import { clearTender } from "../../../src/index.js";
import { expectRefusal, file, JOBS, workbook } from "./support.js";

const TENDER = { deadline: "4h" };
const both = (jobs, offers) => [file("jobs", jobs), file("offers", offers)];
const tender = (jobs, offers, options = {}) => readRound(both(jobs, offers), options, TENDER);
const fieldOf = (list, key) => list.map((entry) => entry[key]);

describe("list prices", () => {
  const OFFERS = "machine,speed,price,list price per day\na,1,$0.5,24\nb,1,,48\nc,1,3,";
  const options = { listPriceColumn: "4" };

  test("are read as prices are, and a blank price beside one is null", async () => {
    const { machines } = (await tender(JOBS, OFFERS, options)).round;
    expect(fieldOf(machines, "price")).toEqual(["0.5", null, "3"]);
    expect(fieldOf(machines, "listPrice")).toEqual(["1", "2", undefined]);
    await expectRefusal(tender(JOBS, `${OFFERS}\nd,1,,`, options), "invalid-number", "missing");
  });

  test("stay in an auction's terms, even where they are the only prices", async () => {
    const { terms } = await readTerms(both(JOBS, OFFERS), options, TENDER);
    expect(terms.machines[0]).toEqual({ id: "a", speed: "1", listPrice: "1" });
    const [only, same] = ["machine,speed,price\na,1,2", { listPriceColumn: "price" }];
    expect((await tender(JOBS, only, same)).round.machines[0]).toMatchObject({
      price: "2",
      listPrice: "2",
    });
    const opened = await readTerms(both(JOBS, only), same, TENDER);
    expect([opened.terms.machines, opened.warnings]).toEqual([
      [{ id: "a", speed: "1", listPrice: "2" }],
      [],
    ]);
  });

  test.each([
    ["-1", "negative"],
    ["€1", "different currencies"],
  ])("%s is refused", async (cell, cause) => {
    const reading = tender(JOBS, OFFERS.replace("48", cell), options);
    await expectRefusal(reading, "invalid-number", cause, "row 3");
  });

  test("are read only by flag, which a warning names", async () => {
    const { round, warnings } = await tender(JOBS, "machine,speed,price,list_price\na,1,2,3");
    expect(round.machines).toEqual([{ id: "a", speed: "1", price: "2" }]);
    expect(warnings.join()).toContain("--list-price-column list_price");
  });
});

describe("needs", () => {
  const NEEDY = "job;seconds;memory_gib;gpu_models\na;5;0,5;a100 | h100\nb;5;512 MiB;a10g\nc;5;;";
  const OFFERS = "machine,speed,price,Memory (GB),gpu model\nx,1,1,80,h100\ny,1,1,16,-";
  const NEEDS = [
    { memory: "0.5 GiB", gpu_model: ["a100", "h100"] },
    { memory: "512 MiB", gpu_model: "a10g" },
    undefined,
  ];
  const HAS = [{ memory: "80 GB", gpu_model: "h100" }, { memory: "16 GB" }];
  const options = { needs: "memory, gpu_model" };
  const sheet = (text, mark) =>
    workbook({ Sheet: text.split("\n").map((line) => line.split(mark)) });

  test.each([
    ["tables", NEEDY, OFFERS],
    ["workbooks", sheet(NEEDY, ";"), sheet(OFFERS, ",")],
    [
      "JSON lists",
      JSON.stringify(NEEDS.map((needs) => ({ size: 5, needs }))),
      JSON.stringify(HAS.map((has) => ({ speed: 1, price: 1, has }))),
    ],
  ])("come from %s, with the units of their headings", async (_, jobs, offers) => {
    const { round } = await tender(jobs, offers, options);
    const { terms } = await readTerms(both(jobs, offers), options, TENDER);
    for (const read of [round, terms]) {
      expect([fieldOf(read.jobs, "needs"), fieldOf(read.machines, "has")]).toEqual([NEEDS, HAS]);
    }
  });

  test("columns with different names are paired by =, and share a unit", async () => {
    const [jobs, offers] = ["job,seconds,memory_gib\na,5,8", "machine,speed,price,vram\nx,1,1,24"];
    await expectRefusal(
      tender(jobs, offers, { needs: "memory" }),
      "invalid-option",
      "--needs memory=vram",
    );
    const { round } = await tender(jobs, offers, { needs: "memory=vram" });
    expect([round.jobs[0].needs, round.machines[0].has]).toEqual([
      { memory: "8 GiB" },
      { memory: "24 GiB" },
    ]);
    await expectRefusal(
      tender(jobs, offers, { needs: "memroy_gib" }),
      "invalid-option",
      "Did you mean",
    );
  });

  test("a column that both tables have is not dropped in silence", async () => {
    const { round, warnings } = await tender(NEEDY, OFFERS);
    expect(round.jobs[0]).toEqual({ id: "a", size: "5" });
    expect(warnings.join()).toContain("--needs memory_gib,gpu_models");
    expect((await tender(NEEDY, OFFERS, { needs: "none" })).warnings.join()).not.toContain(
      "--needs",
    );
  });
});

describe("speeds by type", () => {
  const TYPED = "job,seconds,type\na,5,ResNet (16)\nb,5,";
  const OFFERS = 'machine,speed,"speed: ResNet (16)",speed: gpu,price\nx,100,150.5,0,1\ny,50,,,1';

  test("are read beside the jobs' types", async () => {
    const { round, warnings } = await tender(TYPED, OFFERS);
    expect(fieldOf(round.jobs, "type")).toEqual(["ResNet (16)", undefined]);
    expect(fieldOf(round.machines, "speeds")).toEqual([
      { "ResNet (16)": "150.5", gpu: "0" },
      undefined,
    ]);
    expect(warnings).toEqual([]);
    const flagged = await tender(TYPED.replace("type", "kind"), OFFERS, { typeColumn: "kind" });
    expect(flagged.round).toEqual(round);
    await expectRefusal(tender(TYPED, OFFERS.replace("150.5", "no")), "invalid-number", "Write 0");
  });

  test("either half alone changes nothing, and gets a warning", async () => {
    const untyped = await tender(JOBS, OFFERS);
    expect([untyped.round.machines[0].speeds, untyped.warnings[0]]).toEqual([
      undefined,
      expect.stringContaining("--type-column"),
    ]);
    const plain = await tender(TYPED, "machine,speed,price\nx,1,1");
    expect([plain.round.jobs[0].type, plain.warnings]).toEqual([
      undefined,
      [expect.stringContaining("speed: TYPE")],
    ]);
  });

  test("a base machine settles what the speeds' unit means", async () => {
    const files = both(JOBS, "machine,speed (frames/h),price\nx,1,1");
    expect((await readRound(files, {}, TENDER)).warnings).toHaveLength(1);
    expect((await readRound(files, {}, { ...TENDER, baseMachine: "x" })).warnings).toEqual([]);
  });
});

test("the library takes what the tables give", async () => {
  const jobs = "job,seconds,type,memory (MiB)\nbig,60,,20480\nnet,60,resnet,512";
  const offers =
    "machine,speed,speed: resnet,price,list,memory_gb\nlarge,1,0,2,3,24\nsmall,1,2,,1,16";
  const { round } = await tender(jobs, offers, { needs: "memory", listPriceColumn: "list" });
  const runs = clearTender(round).machines.map(({ runs }) => runs.flatMap(({ jobs }) => jobs));
  expect(runs).toEqual([["big"], ["net"]]);
});
