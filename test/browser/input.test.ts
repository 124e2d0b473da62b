import { expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { workbook } from "../formats/read/support.js";
import { HOSTILE_NAMES, hostileRound, hostileTwoValueRound } from "../support/hostile-names.js";
import {
  chooseFiles,
  download,
  field,
  openBids,
  openExplorer,
  PHONE,
  scratchFile,
  scrollsSideways,
  settled,
  showing,
  textOf,
  truebid,
  useBrowser,
} from "./support.js";

useBrowser();

const MACHINES = "machine,bid\nfast,1\nslow,2\n";

test("a typed round is cleared, and a mistake appears beside its field until it is mended", async () => {
  const page = await openBids();
  await field(page, "machines").fill("a, 1\nb, 2");
  await field(page, "jobs").fill("4 2\nbig, lots");
  await showing(page, 'label:has([name="jobs"]) + .problem', 'Line 2: "lots" is not a number');
  expect(await field(page, "jobs").getAttribute("aria-invalid")).toBe("true");
  await page.click("text=Go to the field");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText("4 2");
  await showing(page, "#result", "Makespan4");
  await settled(page);
  expect(await page.locator(".problem:visible, [aria-invalid]").count()).toBe(0);
});

test("a heading turns a typed round into a two-value one", async () => {
  const page = await openBids();
  await field(page, "mechanism").selectOption("lpt-star");
  await field(page, "jobs").fill("job, low, high\nx, 1, 3\ny, 1, 3");
  await field(page, "machines").fill("a, x\nb");
  await showing(page, "#flips", "true: high, 3");
  expect(await field(page, "mechanism").inputValue()).toBe("auto");
});

test("objective, mechanism and options keep each other consistent", async () => {
  const page = await openBids();
  await field(page, "mechanism").selectOption("snc");
  expect(await field(page, "objective").inputValue()).toBe("cover");
  await showing(page, "#chosen", "reserve 7.5");
  await field(page, "reserve").fill("");
  await showing(page, 'label:has([name="reserve"]) + .problem', "would be infinite");
  await field(page, "reserve").fill("4");
  await field(page, "epsilon").fill("-1");
  await showing(page, 'label:has([name="epsilon"]) + .problem', "negative");
  await field(page, "epsilon").fill("0.25");
  await showing(page, "#chosen", "epsilon 0.25");
  await field(page, "mechanism").selectOption("archer-tardos");
  expect(await field(page, "objective").inputValue()).toBe("makespan");
  expect(await field(page, "epsilon").isVisible()).toBe(false);
  expect(await field(page, "seed").isVisible()).toBe(true);
  await field(page, "objective").selectOption("l2");
  expect(await field(page, "mechanism").inputValue()).toBe("auto");
  expect(await textOf(page, "#result")).toContain("l2 norm");
});

test("a round beyond reach is refused beside the mechanism", async () => {
  const page = await openBids();
  await field(page, "mechanism").selectOption("optimal");
  await settled(page);
  expect(await field(page, "mechanism").getAttribute("aria-invalid")).toBe("true");
});

test("tables dropped one at a time, machines first, make a round", async () => {
  const page = await openBids();
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name));
        return transfer;
      },
      { name, text },
    );
    await page.dispatchEvent("body", "drop", { dataTransfer });
  };
  await drop("machines.csv", MACHINES);
  await showing(page, "#file-status", "the jobs on screen stay");
  await drop("tasks.csv", "job,size\nbuild,4\nlint,2\n");
  await showing(page, "#schedule", "build");
  expect(await field(page, "jobs").inputValue()).toBe("job, size\nbuild, 4\nlint, 2");
});

test("the reader's questions are answered by buttons, as flags answer them on the command line", async () => {
  const page = await openBids();
  const jobs = scratchFile("unclear.csv", 'job,before,after\na,7,"1,234"\nb,9,"2,500"\n');
  const machines = scratchFile("machines.csv", MACHINES);
  await chooseFiles(page, jobs, machines);
  await page.click("#answers >> text=size column: after");
  await page.click("#answers >> text=decimal: comma");
  await showing(page, "#result", "Makespan2.5");
  expect(await page.isVisible("#file-problem")).toBe(false);
  const flags = ["--size-column", "after", "--decimal", "comma", "--json"];
  expect(await download(page, "json")).toBe(truebid("clear", jobs, machines, ...flags));
  await page.click("text=Reading options");
  await page.selectOption('#reading [name="decimal"]', "point");
  await page.click("text=Read again");
  await showing(page, "#result", "Makespan2500");
});

test("a workbook, and a table that is not Unicode, are read in the browser too", async () => {
  const page = await openBids();
  const machines = scratchFile(
    "machines.csv",
    Buffer.from("machine,bid\ncaf\xe9 \x80,1\nb,2", "latin1"),
  );
  await chooseFiles(
    page,
    scratchFile(
      "jobs.xlsx",
      workbook({
        jobs: [
          ["job", "size"],
          ["build", 4],
        ],
      }),
    ),
    machines,
  );
  expect(await textOf(page, "#schedule .owner")).toMatch(/café €.*build/);
  expect(await textOf(page, "#file-status")).toContain("windows-1252");
});

test("two files in the wrong order can be swapped", async () => {
  const page = await openBids();
  const files = [scratchFile("a.csv", MACHINES), scratchFile("b.csv", "job,size\nbuild,4\n")];
  await chooseFiles(page, ...files);
  await page.click("#swap");
  await showing(page, "#schedule", "build");
});

test("a broken file is refused, and the round on show stays", async () => {
  const page = await openBids();
  await chooseFiles(page, scratchFile("typo.json", { jobs: [1], machines: [1], resreve: 2 }));
  expect(await textOf(page, "#file-problem")).toContain('Did you mean "reserve"?');
  expect(await textOf(page, "#schedule")).toContain("gpu-rack");
});

test("long work can be cancelled, and the page carries on", async () => {
  const page = await openBids();
  const jobs = logNormalSizes(100_000, 1, 1);
  const round = { jobs, machines: machineSpeeds(2000, 2), mechanism: "lpt" };
  await page.setInputFiles("#files", scratchFile("long.json", round));
  await showing(page, "#progress", "Tracing the work curve");
  await page.click("#cancel");
  expect(await textOf(page, "#banner")).toContain("Cancelled");
  expect(await field(page, "jobs").isEditable()).toBe(false);
  await page.click("#share");
  await showing(page, "#share", "Too large for a link");
  await page.click("text=Run again");
  await page.waitForSelector("#cancel");
  await page.click("#presets >> text=Gaming LPT");
  expect(await textOf(page, "#schedule")).toContain("alpha");
  expect(await page.isVisible("#banner")).toBe(false);
});

test("a copied link reopens the round, the owner and the lie", async () => {
  const page = await openBids({ permissions: ["clipboard-read", "clipboard-write"] });
  await field(page, "mechanism").selectOption("lpt-star");
  await page.selectOption("#owner", "laptop");
  await settled(page);
  await page.fill("#bid", "70");
  await page.click("#share");
  await showing(page, "#share", "Link copied");
  const other = await openExplorer({}, await page.evaluate(() => navigator.clipboard.readText()));
  expect(other.url()).toContain("edition=2");
  expect(await field(other, "mechanism").isVisible()).toBe(true);
  expect(await textOf(other, "#stage")).toBe(await textOf(page, "#stage"));
  expect(await other.inputValue("#bid")).toBe("70");
});

test("a link with nonsense in it gets a refusal or a default", async () => {
  const page = await openBids();
  const visit = (fragment) => page.goto(page.url().replace(/#.*|$/, fragment));
  await visit("#jobs=3+2&machines=1+2&mechanism=<b>lpt");
  await showing(page, "#field-problem", '"<b>lpt" is not a mechanism');
  await visit("#jobs=3+2&machines=1+2&owner=9&bid=9999&flips=7");
  await showing(page, "#standing", "Your bid2.5");
});

test.each([
  ["a round of bids", hostileRound],
  ["a two-value round", hostileTwoValueRound],
])("names stay text in %s", async (_, round) => {
  const page = await openBids(PHONE);
  const file = scratchFile("hostile.json", round);
  await chooseFiles(page, file);
  const ids = HOSTILE_NAMES.slice(0, 4);
  expect(await page.locator("#owner option").allTextContents()).toEqual(ids);
  expect(await page.locator("#schedule .name").allTextContents()).toEqual(ids);
  expect(await page.locator("body :is(script, img, iframe)").count()).toBe(0);
  expect(await scrollsSideways(page)).toBe(false);
  expect(await download(page, "csv")).toBe(truebid("clear", file, "--csv"));
});
