import { expect, test } from "vitest";
import {
  field,
  openBids,
  PHONE,
  scrollsSideways,
  settled,
  showing,
  textOf,
  useBrowser,
} from "./support.js";

useBrowser();

const profit = async (page) => Number(await textOf(page, "#standing div:last-child dd"));
const drawings = (page) =>
  Promise.all(["#profit", "#curve", "#schedule"].map((id) => page.innerHTML(id)));

async function dragAcross(page, selector, from, to) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  await page.mouse.move(x + from * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + height / 2, { steps: 12 });
  await page.mouse.up();
}

test("dragging the bid moves the schedule, the curve and the profit, which peaks at the truth", async () => {
  const page = await openBids();
  expect(await textOf(page, "#verdict")).toContain("telling the truth");
  const [honest, before] = [await profit(page), await drawings(page)];
  for (const [from, to] of [
    [0.25, 0.8],
    [0.8, 0.05],
  ]) {
    await dragAcross(page, "#bid", from, to);
    expect(await profit(page)).toBeLessThan(honest);
    expect(await textOf(page, "#verdict")).toContain("This lie loses");
    for (const [at, drawing] of (await drawings(page)).entries()) {
      expect(drawing).not.toBe(before[at]);
    }
  }
  await page.click("#tell-truth");
  expect(await profit(page)).toBe(honest);
  expect(await drawings(page)).toEqual(before);
});

test("the bid follows a drag on either chart", async () => {
  const page = await openBids();
  await dragAcross(page, "#profit .plot", 0.5, 1.1);
  expect(await textOf(page, "#standing")).toContain("Your bid2.5");
  const frame = await page.locator("#curve .plot > svg").boundingBox();
  await page.mouse.click(frame.x + 0.6 * frame.width, frame.y + 20);
  expect(Math.abs((await page.inputValue("#bid")) - 150)).toBeLessThanOrEqual(1);
});

test("a burst of moves is drawn twice: the first and the last", async () => {
  const page = await openBids();
  await page.evaluate(() => {
    window.frames_drawn = 0;
    new MutationObserver((changes) => {
      window.frames_drawn += changes.length;
    }).observe(document.getElementById("profit"), { childList: true });
    const slider = document.getElementById("bid");
    for (let percent = 101; percent <= 200; percent++) {
      slider.value = percent;
      slider.dispatchEvent(new Event("input"));
    }
  });
  expect(await textOf(page, "#standing")).toContain("Your bid2");
  expect(await page.evaluate(() => window.frames_drawn)).toBe(2);
});

test("a lie wins against LPT, under a stated payment, and not against lpt-star", async () => {
  const page = await openBids();
  await page.click("#presets >> text=Gaming LPT");
  const honest = await profit(page);
  await page.click("#best-lie");
  expect(await profit(page)).toBeGreaterThan(honest);
  expect(await textOf(page, "#verdict")).toContain("This lie wins");
  expect(await textOf(page, "#assumption")).toContain("lpt has no truthful payments. Assumed");
  await field(page, "mechanism").selectOption("lpt-star");
  expect(await textOf(page, "#verdict")).toMatch(/loses|gains nothing/);
  expect(await page.isVisible("#best-lie")).toBe(false);
});

test("flipping reports in a two-value round never wins", async () => {
  const page = await openBids();
  await page.click("#presets >> text=Two values");
  const honest = await profit(page);
  const profits = [];
  for (const flip of await page.locator("#flips button").all()) {
    await flip.click();
    expect(await flip.getAttribute("aria-pressed")).toBe("true");
    profits.push(await profit(page));
  }
  expect(Math.max(...profits)).toBeLessThanOrEqual(honest);
  expect(Math.min(...profits)).toBeLessThan(honest);
  expect(await page.isVisible("#bid")).toBe(false);
});

test("choosing another owner picks out that machine, at its truth", async () => {
  const page = await openBids();
  await page.fill("#bid", "180");
  await page.selectOption("#owner", "laptop");
  expect(await textOf(page, "#schedule .owner")).toContain("laptop bid 2.5");
  expect(await textOf(page, "#verdict")).toContain("telling the truth");
});

test("every example from the papers opens with its story", async () => {
  const page = await openBids();
  const count = await page.locator("#papers option").count();
  expect(count).toBeGreaterThan(1);
  for (let index = 1; index < count; index++) {
    await page.selectOption("#papers", { index });
    expect(await textOf(page, "#story")).toMatch(/Andelman|Epstein|Lavi/);
    expect(await page.isVisible("#banner")).toBe(false);
  }
});

test("the reserve shows what it saves, by slider or by typing", async () => {
  const page = await openBids();
  await page.fill("#reserve-slider", "50");
  expect(await textOf(page, "#reserveEffect")).toMatch(/^Saves \d/);
  expect(Number(await field(page, "reserve").inputValue())).toBeGreaterThan(2.5);
  await field(page, "reserve").fill("2");
  await showing(page, "#reserveEffect", "shuts out 1 machine");
  expect(await textOf(page, "#schedule")).toContain("above the reserve");
  await page.fill("#reserve-slider", "100");
  expect(await textOf(page, "#reserveEffect")).toContain("With no reserve");
});

test("the keyboard alone picks a preset, lies and flips", async () => {
  const page = await openBids();
  const tabTo = async (selector) => {
    await settled(page);
    const target = page.locator(selector).first();
    const focused = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 80 && !(await focused()); presses++) {
      await page.keyboard.press("Tab");
    }
    expect(await focused()).toBe(true);
  };
  await tabTo("#bid");
  await page.keyboard.press("ArrowRight");
  expect(await textOf(page, "#standing")).toContain("Your bid1.01");
  expect(await page.getAttribute("#bid", "aria-valuetext")).toBe("101% of your true cost");
  await tabTo("#presets >> text=Two values");
  await page.keyboard.press("Enter");
  await tabTo("#flips button");
  await page.keyboard.press("Space");
  expect(await textOf(page, "#verdict")).toContain("misreport 1 job");
  await page.keyboard.press("Space");
  expect(await textOf(page, "#verdict")).toContain("telling the truth");
});

test("every preset fits a phone", async () => {
  const page = await openBids(PHONE);
  for (const preset of await page.locator("#presets button").all()) {
    await preset.tap();
    await settled(page);
    expect(await scrollsSideways(page)).toBe(false);
  }
});

test("the theme follows the system, and the button overrides it", async () => {
  const page = await openBids({ colorScheme: "dark" });
  const redOfPage = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
  expect(await redOfPage()).toBeLessThan(50);
  await page.click("#theme");
  expect(await redOfPage()).toBeGreaterThan(200);
});
