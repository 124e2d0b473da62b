import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import {
  chooseFiles,
  download,
  field,
  openBids,
  openExplorer,
  openPage,
  openPreset,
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

const openTender = (options) => openPreset("Tender", options);

test("asking more loses under vcg, and wins under cheapest-first", async () => {
  const page = await openTender();
  await page.fill("#bid", "160");
  await showing(page, "#verdict", "This lie loses");
  await field(page, "mechanism").selectOption("cheapest-first");
  await page.click("#best-lie");
  await showing(page, "#verdict", "This lie wins");
});

test("the deadline is a control, and one that is too early is refused beside it", async () => {
  const page = await openTender();
  await field(page, "deadline").fill("8h");
  await showing(page, "#result", "the deadline is 8 h 00 min");
  await field(page, "reserve").fill("");
  await field(page, "deadline").fill("10min");
  await showing(page, "#field-problem", "The earliest deadline");
  expect(await field(page, "deadline").getAttribute("aria-invalid")).toBe("true");
});

test("a dropped tender gives the command's bytes, and its names stay text", async () => {
  const name = '<img src=x onerror="alert(1)">, & co';
  const tender = JSON.parse(readFileSync("examples/tender.json", "utf8"));
  tender.machines[0] = { ...tender.machines[0], id: `${name} 1`, owner: name, available: "90min" };
  tender.machines[1].price = null;
  const path = scratchFile("tender.json", tender);
  const page = await openExplorer();
  await chooseFiles(page, path);
  expect(await download(page, "json")).toBe(truebid("clear", path, "--json"));
  expect(await download(page, "csv")).toBe(truebid("clear", path, "--csv"));
  expect(await textOf(page, "#truth")).toContain(name);
  expect(await page.locator("img").count()).toBe(0);
  for (const command of ["clear", "plan"]) {
    const file = scratchFile(`${command}.html`);
    truebid(command, path, "--html", file);
    const report = await openPage(pathToFileURL(file).href, PHONE);
    expect(await report.textContent("table")).toContain("<img");
    expect([await report.locator("img").count(), await scrollsSideways(report)]).toEqual([
      0,
      false,
    ]);
  }
});

test("the page opens on a saving, with the experts' settings folded away", async () => {
  const page = await openExplorer();
  expect(await textOf(page, "#headline")).toMatch(/so the tender saves \d/);
  expect(await page.innerText("body")).not.toMatch(/edition|winners|mechanism/i);
});

test("list prices, needs, types and base speeds survive an edit and a link", async () => {
  const tender = {
    jobs: [
      { id: "a", size: 3600, type: "text", needs: { memory: "40 GB", gpu: ["x", "y"] } },
      { id: "b", size: 1800, needs: { gpu: ["z"] } },
    ],
    machines: [
      {
        id: "p",
        speed: 2,
        speeds: { text: 5 },
        price: 9,
        listPrice: 3,
        has: { memory: "80GB", gpu: "x" },
      },
      { id: "q", speed: 1, price: null, listPrice: 1, has: { gpu: "z" } },
    ],
    deadline: "2h",
    margin: 0.2,
    baseSpeed: 2,
    baseSpeeds: { text: 4 },
  };
  const page = await openExplorer({ permissions: ["clipboard-read", "clipboard-write"] });
  await chooseFiles(page, scratchFile("typed.json", tender));
  await field(page, "deadline").fill("5h");
  await showing(page, "#result", "the deadline is 5 h");
  await page.click("#share");
  await showing(page, "#share", "Link copied");
  const other = await openExplorer({}, page.url());
  const path = scratchFile("later.json", { ...tender, deadline: "5h" });
  expect(await download(other, "json")).toBe(truebid("clear", path, "--json"));
});

test("a dropped price list becomes a tender", async () => {
  const page = await openExplorer();
  await chooseFiles(page, "examples/renders.csv", "examples/offers.csv");
  expect(await textOf(page, "#file-status")).toContain("this is a tender");
  await showing(page, "#result", "the deadline is 24 h 00 min");
  expect(await field(page, "machines").inputValue()).toContain("north-xl, north, 400, 2.60, 2");
  await field(page, "margin").fill("25%");
  await page.click("text=Reading options");
  await page.fill('#reading [name="listPriceColumn"]', "price");
  await page.click("text=Read again");
  await showing(page, "#headline", "Shopping at list prices");
  expect(await field(page, "margin").inputValue()).toBe("25%");
});

test("a lone table replaces its own box, and the page opens on an owner who has work", async () => {
  const page = await openBids();
  const machines = await field(page, "machines").inputValue();
  await chooseFiles(page, scratchFile("tonight.csv", "job,size\nalpha,9\nbeta,1\n"));
  expect(await field(page, "machines").inputValue()).toBe(machines);
  expect(await field(page, "jobs").inputValue()).toBe("job, size\nalpha, 9\nbeta, 1");
  await chooseFiles(page, scratchFile("fleet.csv", "machine,speed\nsnail,1\nhare,90\nfox,80\n"));
  await showing(page, "#schedule", "hare");
  await settled(page);
  expect(await field(page, "jobs").inputValue()).toContain("alpha, 9");
  expect(await page.inputValue("#owner")).toBe("hare");
  expect(await textOf(page, "#machines-hint")).toBe("name, true speed");
});

test("on a phone, the settings come before the results, and no name or figure is cut off", async () => {
  for (const page of [await openBids(PHONE), await openTender(PHONE)]) {
    const boxOf = (selector) => page.locator(selector).first().boundingBox();
    for (const id of ["#limits", "#expert"]) {
      expect((await boxOf(id)).y).toBeLessThan((await boxOf("#bid")).y);
    }
    const cut = await page.$$eval(".scroll, .gantt-row > span", (parts) =>
      parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.textContent),
    );
    expect(cut).toEqual([]);
    const [label, heading] = [
      await boxOf(".gantt-row.scale text:visible"),
      await boxOf(".gantt-row.scale span:last-child"),
    ];
    expect(label.x + label.width).toBeLessThanOrEqual(heading.x);
    expect(await scrollsSideways(page)).toBe(false);
  }
});
