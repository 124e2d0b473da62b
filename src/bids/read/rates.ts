/** What a column of bids or speeds means, in the buyer's table and in an owner's. */

import { quote, refusal } from "../../errors.js";
import { Question, type Reading } from "../../formats/read/input.js";
import {
  answers,
  type Choice,
  flagFor,
  speedUnit,
  unitColumns,
} from "../../formats/read/tables/columns.js";
import { BID, SPEED, usualColumns } from "../../formats/read/tables/headings.js";
import type { Layout } from "../../formats/read/tables/layout.js";
import { basisOf } from "../../formats/read/values/basis.js";
import { rejectMixedUnits } from "../../formats/read/values/durations.js";
import type { NumberColumn } from "../../formats/read/values/numbers.js";
import { checkCurrencies } from "../../formats/read/values/prices.js";
import { splitUnit } from "../../formats/read/values/spelling.js";
import { isTimePerWork } from "../../formats/read/values/units.js";

/** A speed that is the time for a piece of work is a bid. */
export function settleRate(layout: Layout, rate: Choice, { options, warnings }: Reading): Choice {
  const heading = speedUnit(layout, rate.column);
  const isTime = isTimePerWork(heading);
  if (rate.role !== SPEED || options.speedColumn !== undefined || isTime === "no") return rate;
  const bid = { role: BID, column: rate.column };
  if (isTime === "perhaps") {
    const problem = `${quote(heading)} may be a time. Pass ${flagFor(layout, bid)} if less is faster, or ${flagFor(layout, rate)} if more is.`;
    throw new Question("ambiguous-input", layout.table.name, problem, answers(layout, [bid, rate]));
  }
  warnings.push(
    `${layout.table.name}: read ${quote(heading)} as bids, since it is a time and so less is faster. ` +
      `If more is faster, pass ${flagFor(layout, rate)}.`,
  );
  return bid;
}

function isSpeed({ headings }: Layout, { role, column }: Choice): boolean {
  return role === SPEED || usualColumns(headings, SPEED).includes(column);
}

export function rateUnits(layout: Layout, rate: Choice): Choice[] {
  return unitColumns(layout, isSpeed(layout, rate) ? "speeds" : "money");
}

/** Rates are compared as they stand, so all must be in one currency and for one amount of work. */
export function checkRates(
  layout: Layout,
  rate: Choice,
  [column, ...units]: readonly NumberColumn[],
  advice: string,
  counts?: (index: number) => boolean,
  currencies?: Map<string, string>,
): void {
  if (isSpeed(layout, rate)) {
    rejectMixedUnits(units);
    return;
  }
  const timed = column.cells.findIndex((cell) => basisOf(splitUnit(cell)[1]).period);
  if (timed >= 0) {
    const problem = `${quote(column.cells[timed])} is the price of time, but a bid is the cost of a unit of work. ${advice}`;
    throw refusal("invalid-number", column.place(timed), problem);
  }
  checkCurrencies(column, units, counts, currencies);
  for (const { cells, place, row } of units) {
    const bases = cells
      .map((cell) => basisOf(String(cell)))
      .map(({ period, part }) => period?.name ?? part);
    const first = bases.findIndex(Boolean);
    const odd = bases.findIndex((basis) => basis && basis !== bases[first]);
    if (odd < 0) continue;
    const problem = `${quote(cells[odd])} and ${quote(cells[first])} in ${row(first)} are different units. Give every bid in one. ${advice}`;
    throw refusal("ambiguous-input", place(odd), problem);
  }
}
