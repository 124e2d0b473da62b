import { expect, test } from "vitest";
import { download, field, openBids, showing, textOf, useBrowser } from "./support.js";

useBrowser();

test("winners leaves the highest bids out, and an owner can bid past the cut-off", async () => {
  const page = await openBids();
  await field(page, "winners").fill("4");
  await showing(page, "#chosen", "winners 4");
  expect(await textOf(page, "#schedule")).toContain("not among the winners");
  const { options, machines } = JSON.parse(await download(page, "json"));
  expect([options.winners, machines.filter(({ excluded }) => excluded).length]).toEqual([4, 2]);

  await page.fill("#bid", "170");
  await showing(page, "#verdict", "Outside the winners");
  expect(await textOf(page, "#profit")).toContain("cut-off");
});
