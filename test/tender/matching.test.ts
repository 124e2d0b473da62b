import { expect, test } from "vitest";
import { allocateTender, Rational } from "../../src/index.js";
import { TenderAuction } from "../../src/tender/auction.js";
import { bundlesOf } from "../../src/tender/mechanisms/matchings/bundles.js";
import { Costs } from "../../src/tender/mechanisms/matchings/costs.js";
import { Matching } from "../../src/tender/mechanisms/matchings/matching.js";
import { SlotGraph } from "../../src/tender/mechanisms/matchings/slot-graph.js";
import { UNPLACED } from "../../src/tender/public-data.js";
import { parseTender } from "../../src/tender/round.js";
import { draws, RATES, SIZES, tenderOf } from "./draws.js";
import { checkSchedule, offer, R } from "./support.js";

/** For each line of a table of integers, its column in the assignment of least sum. Undefined bars a cell. */
function hungarian(table) {
  const width = table[0].length;
  const [ofLine, ofColumn] = [table.map(() => 0n), Array(width + 1).fill(0n)];
  const lineAt = Array(width + 1).fill(-1);
  for (const line of table.keys()) {
    const [slack, cameFrom, reached] = [[], [], new Set()];
    let column = width;
    for (lineAt[width] = line; lineAt[column] >= 0; ) {
      reached.add(column);
      const from = lineAt[column];
      let next = -1;
      for (const [to, cell] of table[from].entries()) {
        if (reached.has(to)) continue;
        const excess = cell === undefined ? undefined : cell - ofLine[from] - ofColumn[to];
        if (excess !== undefined && !(excess >= slack[to]))
          [slack[to], cameFrom[to]] = [excess, column];
        if (slack[to] !== undefined && !(slack[to] >= slack[next])) next = to;
      }
      if (next < 0) return undefined;
      const step = slack[next];
      for (const to of ofColumn.keys()) {
        if (reached.has(to)) {
          ofLine[lineAt[to]] += step;
          ofColumn[to] -= step;
        } else if (slack[to] !== undefined) slack[to] -= step;
      }
      column = next;
    }
    for (; column !== width; column = cameFrom[column]) lineAt[column] = lineAt[cameFrom[column]];
  }
  return table.map((_, line) => lineAt.indexOf(line));
}

/** A tender with slots cut at random, many of them exactly as long as some bundle. */
function layoutFor(dice, rate) {
  const size = dice.pick(SIZES.few, SIZES.few, SIZES.equal, SIZES.long);
  const tender = tenderOf(dice, {
    jobs: [6, 22],
    rows: [3, 7],
    copies: 2,
    typed: true,
    size,
    rate,
  });
  const auction = new TenderAuction(parseTender({ ...tender, deadline: 1000 }));
  const { data } = auction;
  const bundles = bundlesOf(data);
  const timeOf = (bundle, row) =>
    bundles.sizes[bundle] * data.fleets[row].ticks[bundles.classes[bundle]];
  const most = dice.pick(2, 4, 8);
  const cuts = data.fleets.map(({ count, capacity }, row) =>
    dice.list([count, count], () =>
      dice
        .list([0, bundles.sizes.length && capacity ? most : 0], () => {
          const time = timeOf(dice.between(0, bundles.sizes.length - 1), row);
          return dice.pick(time, time, time - 1n, 3n * time);
        })
        .filter((time) => time > 0n),
    ),
  );
  return { auction, data, bundles, cuts, timeOf };
}

/** The value and the unplaced work of bundles on these rows. */
function scoreOf({ bundles, timeOf }, market, rows) {
  const costs = rows.map((row, bundle) =>
    row === UNPLACED
      ? market.outside.mul(bundles.sizes[bundle])
      : market.rateOf(row).mul(timeOf(bundle, row)),
  );
  const left = bundles.sizes.filter((_, bundle) => rows[bundle] === UNPLACED);
  return [Rational.sum(costs), Rational.sum(left.map(R))];
}

function optimumOf(layout, market) {
  const { bundles, cuts, timeOf } = layout;
  const slots = [
    ...market.rows.flatMap((row) => cuts[row].flat().map((time) => ({ row, time }))),
    ...(market.outside ? bundles.sizes.map(() => ({ row: UNPLACED })) : []),
  ];
  const rates = [...market.rows.map((row) => market.rateOf(row)), market.outside ?? R(1)];
  // Large enough that unplaced work only settles ties.
  const scale = rates.reduce(
    (all, rate) => all * rate.denominator,
    layout.data.workload.total + 1n,
  );
  const whole = ({ numerator, denominator }) => numerator * (scale / denominator);
  const table = bundles.sizes.map((size, bundle) =>
    slots.map(({ row, time }) => {
      if (row === UNPLACED) return (whole(market.outside) + 1n) * size;
      const needed = timeOf(bundle, row);
      return needed > 0n && needed <= time ? whole(market.rateOf(row)) * needed : undefined;
    }),
  );
  const rows = hungarian(table)?.map((slot) => slots[slot].row);
  return rows && scoreOf(layout, market, rows);
}

function checkMatching(layout, market, matching) {
  const { data, cuts, timeOf } = layout;
  const wanted = optimumOf(layout, market);
  expect(matching === undefined).toBe(wanted === undefined);
  if (matching === undefined) return undefined;
  const { low, high } = matching.bounds();
  const holders = [...matching.finish()];
  const rows = holders.map((machine) => data.rowOf[machine] ?? UNPLACED);
  expect(String(scoreOf(layout, market, rows))).toBe(String(wanted));
  const estimate = market.estimateOf(wanted[0]);
  expect([low <= estimate, estimate <= high, high - low < 1e-9]).toEqual([true, true, true]);
  const falling = (times) => times.toSorted((a, b) => Number(b - a));
  for (const [machine, row] of data.rowOf.entries()) {
    const slots = falling(cuts[row][machine - data.fleets[row].first]);
    const times = holders.flatMap((at, bundle) => (at === machine ? timeOf(bundle, row) : []));
    expect(falling(times).every((time, at) => time > 0n && time <= slots[at])).toBe(true);
  }
  return estimate;
}

test.each(Object.keys(RATES))("a matching is exact, cold and warm, on %s prices", (name) => {
  const warm = draws(50, (dice) => {
    const layout = layoutFor(dice, RATES[name]);
    const { auction, data, bundles, cuts } = layout;
    if (bundles.sizes.length === 0) return [];
    const graph = new SlotGraph(data.fleets, bundles, (row) => cuts[row]);
    const solve = (market, ...rest) =>
      Matching.solve(new Costs(data, bundles, market), graph, ...rest);
    const market = auction.marketAt(auction.tender.prices);
    const [finished, rough] = [solve(market), solve(market)];
    if (checkMatching(layout, market, finished) === undefined) return [];
    return auction.tender.owners.map((_, owner) => {
      const [dearer, before] = [market.without(owner), dice.pick(finished, rough)];
      const estimate = checkMatching(layout, dearer, solve(dearer, before));
      // It may give up only above the ceiling.
      if (estimate !== undefined) expect(solve(dearer, before, estimate)).toBeDefined();
      return estimate;
    });
  });
  expect(warm.flat().filter(Boolean).length).toBeGreaterThan(30);
});

test("a slot whose length overflows a double holds no job that is too long for it", () => {
  const tender = {
    jobs: Array.from({ length: 20 }, (_, job) => ({ size: 1, type: job % 2 ? "cnn" : "rnn" })),
    machines: [
      offer("a", "3e-100", 0, { speeds: { cnn: "1e100" } }),
      offer("b", 1, 1, { speeds: { cnn: 0 } }),
    ],
    baseSpeeds: { cnn: "1e-100" },
    deadline: "1e100",
    reserve: 9,
  };
  checkSchedule(tender, allocateTender(tender));
});
