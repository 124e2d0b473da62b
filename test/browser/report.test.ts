import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { logNormalSizes, machineSpeeds } from "../../bench/workloads.js";
import { HOSTILE_NAMES, hostileRound, hostileTwoValueRound } from "../support/hostile-names.js";
import {
  chooseFiles,
  download,
  openExplorer,
  openPage,
  PHONE,
  scratchFile,
  scrollsSideways,
  truebid,
  useBrowser,
} from "./support.js";

useBrowser();

function writeReport(round) {
  const path = scratchFile("report.html");
  truebid("clear", scratchFile("round.json", round), "--html", path);
  return path;
}

const openReport = (round, options) => openPage(pathToFileURL(writeReport(round)).href, options);

test("the longest bar ends on the bound when the schedule meets it", async () => {
  const page = await openReport({ jobs: [4, 1], machines: [1, 2], mechanism: "optimal" });
  const bar = await page.locator(".job").first().boundingBox();
  const bound = await page.locator(".bound").first().boundingBox();
  expect(bar.height).toBeGreaterThan(10);
  expect(Math.abs(bar.x + bar.width - bound.x)).toBeLessThan(4);
  expect(await page.locator(".gallery path.profit:visible").count()).toBe(2);
});

test("the table of payments shows every row without scrolling", async () => {
  const page = await openReport({ jobs: [1], machines: machineSpeeds(40, 1), mechanism: "quota" });
  const hidden = await page.$eval(".scroll", (box) => box.scrollHeight - box.clientHeight);
  expect(hidden).toBe(0);
});

test("a report on 100 machines is two screens long, and has the rest on request", async () => {
  const page = await openReport({
    jobs: logNormalSizes(20_000, 0.6, 1),
    machines: machineSpeeds(100, 1),
  });
  const shown = () =>
    Promise.all(["figure", "tbody tr"].map((part) => page.locator(`${part}:visible`).count()));
  expect(await page.evaluate(() => document.body.scrollHeight)).toBeLessThan(1800);
  expect(await shown()).toEqual([3, 10]);
  for (const summary of await page.locator("summary").all()) await summary.click();
  expect(await shown()).toEqual([100, 110]);
});

test("a report of 100,000 jobs has few elements, and fits a phone", async () => {
  const round = { jobs: logNormalSizes(100_000, 2, 1), machines: machineSpeeds(20, 2) };
  const page = await openReport(round, { ...PHONE, colorScheme: "dark" });
  expect(await page.textContent("h1")).toBe("100,000 jobs on 20 machines");
  expect(await page.locator("*").count()).toBeLessThan(5000);
  expect(await scrollsSideways(page)).toBe(false);
});

test.each([
  ["a round of bids", hostileRound],
  ["a two-value round", hostileTwoValueRound],
])("names stay text in the report of %s", async (_, round) => {
  const page = await openReport(round);
  expect(await page.locator("tbody .name").allTextContents()).toEqual(HOSTILE_NAMES.slice(0, 4));
  expect(await page.locator("script, img, iframe").count()).toBe(0);
});

test("the page's report is the command's", async () => {
  const page = await openExplorer();
  await chooseFiles(page, scratchFile("same.json", hostileRound));
  expect(await download(page, "html")).toBe(readFileSync(writeReport(hostileRound), "utf8"));
});
