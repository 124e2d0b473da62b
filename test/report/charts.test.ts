import fc from "fast-check";
import { expect, test } from "vitest";
import { Auction } from "../../src/bids/engine/auction.js";
import { clear } from "../../src/bids/engine/clear.js";
import { parseRound } from "../../src/bids/engine/round.js";
import { sampledCurve, stepCurve } from "../../src/bids/report/trace-curve.js";
import { areaFrom, gainFromLie, thinned } from "../../src/report/curve.js";
import { curveChart } from "../../src/report/curve-chart.js";
import { percent, tickLabel } from "../../src/report/figures.js";
import { gantt } from "../../src/report/gantt.js";
import { html } from "../../src/report/markup.js";

const curveOf = (...works) => ({
  pieces: works.map((work, index) => ({ from: index + 1, to: index + 2, work })),
  beyond: 0,
});

/** The area of the paths of one class, by the shoelace formula. */
function shadedArea(markup, style) {
  const [, path] = markup.text.match(new RegExp(`<path class="${style}" d="([^"]+)"`));
  const points = [];
  for (const [, move, a, b] of path.matchAll(/([MLHV])([\d.]+) ?([\d.]*)/g)) {
    const [x, y] = points.at(-1) ?? [];
    points.push({ H: [+a, y], V: [x, +a] }[move] ?? [+a, +b]);
  }
  const cross = ([x, y], index) => x * points.at(index - 1)[1] - y * points.at(index - 1)[0];
  return Math.abs(points.map(cross).reduce((sum, term) => sum + term)) / 2;
}

const lane = (machine, times) => ({
  machine,
  load: times.reduce((sum, time) => sum + time, 0),
  detail: "",
  whyIdle: "idle",
  blocks: () => times.map((time, job) => ({ job: `j${job}`, time })),
});

test("values are escaped, nested markup is not, and control characters are spelled out", () => {
  expect(html`<p>${["<&\"'>", html`<b>${"\u202e"}</b>`, false, undefined, 0]}</p>`.text).toBe(
    "<p>&#60;&#38;&#34;&#39;&#62;<b>\\u202e</b>0</p>",
  );
});

test("ticks are short but distinct, and a small share is not shown as none", () => {
  expect([0, 345.31, 600000, 2.5e9, 1e-9, 1e40].map(tickLabel)).toEqual([
    "0",
    "345.31",
    "600k",
    "2.5G",
    "1e-9",
    "1e40",
  ]);
  expect(percent(0.00004)).toBe("0.004%");
});

test("the area under a traced curve is the machine's profit", () => {
  const round = { jobs: [9, 7, 4, 4, 3, "0.5"], machines: [1, "1.5", 3], mechanism: "optimal" };
  const auction = new Auction(parseRound(round));
  for (const [machine, { bid, profit }] of clear(round).machines.entries()) {
    const curve = stepCurve(auction, auction.run(), machine);
    expect(areaFrom(curve, bid.toNumber())).toBeCloseTo(profit.toNumber(), 9);
  }
});

test("a lottery's sampled curve, with its tail, comes close to the expected profit", () => {
  const round = { jobs: [9, 7, 4, 4, 3], machines: [1, "1.5", 3], mechanism: "archer-tardos" };
  const [{ bid, expected }] = clear(round).machines;
  const bids = Array.from({ length: 201 }, (_, step) => bid.mul(100 + step).div(100));
  const area = areaFrom(sampledCurve(new Auction(parseRound(round)), 0, bids), 1);
  expect(area / expected.payment.sub(expected.work).toNumber()).toBeCloseTo(1, 2);
});

test("thinning a curve keeps its area", () => {
  const curve = curveOf(...Array.from({ length: 5000 }, (_, step) => 1 / (step + 1)));
  const pieces = thinned(curve.pieces, 50);
  expect(pieces.length).toBeLessThanOrEqual(100);
  expect(areaFrom({ pieces, beyond: 0 }, 0)).toBeCloseTo(areaFrom(curve, 0), 9);
});

test("rounding never makes a lie gain on a falling curve", () => {
  const works = fc.array(fc.double({ min: 0, max: 1e9, noNaN: true }), { minLength: 9 });
  const bids = fc.double({ min: 1, max: 9.99, noNaN: true });
  const property = fc.property(works, bids, bids, (heights, truth, bid) => {
    const curve = curveOf(...heights.sort((a, b) => b - a));
    return gainFromLie(curve, truth, bid, heights[Math.floor(bid) - 1]) <= 0;
  });
  fc.assert(property, { seed: 1 });
});

test("a lie gains where the curve rises", () => {
  expect(gainFromLie(curveOf(4, 6, 1), 1, 2.5, 6)).toBe(2);
});

test("shaded areas are in proportion to cost, profit and loss, and the tail is declared", () => {
  const view = { curve: curveOf(8, 4, 2, 2), truth: 1, bid: 2.5, work: 4, from: 1, to: 4 };
  const chart = curveChart(view);
  const cost = shadedArea(chart, "cost");
  expect(shadedArea(chart, "profit") / cost).toBeCloseTo(10 / 4, 2);
  expect(shadedArea(chart, "lost") / cost).toBeCloseTo(4 / 4, 2);
  expect(chart.text).toContain("13% of profit off chart");
});

test("slivers become one block that ends at the load, and the chart says so", () => {
  const { text } = gantt({ rows: [lane("a", [500, ...Array(500).fill(1)]), lane("b", [])] });
  expect(text.match(/<rect/g)).toHaveLength(2);
  expect(text).toContain('class="job slivers" x="49.02%" width="49.02%"');
  expect(text).toContain("merge 500 jobs");
  expect(text).toContain("idle");
});
