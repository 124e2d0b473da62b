/** One owner's bids, or its speeds. */

import { quote } from "../../errors.js";
import { Rational } from "../../exact/rational.js";
import { Question, type Reading } from "../../formats/read/input.js";
import { gatherReports, orValue, type Reports, reportsLayout } from "../../formats/read/reports.js";
import type { Table } from "../../formats/read/table.js";
import { answers, type Choice, flagFor, valueColumn } from "../../formats/read/tables/columns.js";
import { zeroRefusal } from "../../formats/read/tables/entries.js";
import { BID, PRICE, type Role, SPEED } from "../../formats/read/tables/headings.js";
import { columnName, fullHeading, type Layout } from "../../formats/read/tables/layout.js";
import { basisOf } from "../../formats/read/values/basis.js";
import { isZero, type NumberColumn, readSomeNumbers } from "../../formats/read/values/numbers.js";
import { currenciesOf, isNotOffered } from "../../formats/read/values/prices.js";
import { checkRates, rateUnits, settleRate } from "./rates.js";

const ASKED =
  "This auction is a round of bids: give each machine's cost for one unit of work, or its speed.";
/** It takes `price per hour` too, so that the refusal can say what is wrong with that. */
const ANY_BID: Role = {
  ...orValue(BID),
  pattern:
    /^(?:price|cost|bid)[ _]?(?:per|\/)[ _]?(?:h|hr|hour|day|mo|month|min|minute)$|^hourly[ _](?:price|cost|rate)$/i,
};

export function readOwnBids(table: Table, reading: Reading): Reports {
  const { options, warnings } = reading;
  const roles = [ANY_BID, SPEED];
  const layout = reportsLayout(table, roles, [PRICE], ASKED, reading);
  const chosen = valueColumn(layout, roles, options);
  const rate = settleRate(layout, chosen, reading);
  if (rate.role === SPEED) {
    warnings.push(
      `${table.name}: read ${columnName(layout, rate.column)} as speeds, so each bid is 1/speed.`,
    );
  }
  return gatherReports(layout, rate, reading, ({ columns: [column], peek }) => {
    const units = rateUnits(layout, rate).map(peek);
    const isOffered = (row: number): boolean => !isNotOffered(column, row);
    checkRates(layout, rate, [column, ...units], ASKED, isOffered, currenciesOf(reading));
    if (chosen.role !== SPEED && options.bidColumn === undefined)
      rejectTimed(layout, rate, column, units);
    return readSomeNumbers(column, isOffered, reading).map((value, row) => {
      if (value === undefined) return null;
      if (isZero(value)) throw zeroRefusal(column, row);
      return rate.role === SPEED ? `${Rational.from(value).inverse()}` : value;
    });
  });
}

/** `clear` only warns of these, but its user sees the result and can run it again. */
function rejectTimed(
  layout: Layout,
  rate: Choice,
  { marks }: NumberColumn,
  units: readonly NumberColumn[],
): void {
  const heading = fullHeading(layout, rate.column);
  const texts = [
    // In `bid (seconds)` the time is the bid.
    ...(/per|\/|ly\b|price/i.test(heading) ? [heading] : []),
    ...Array.from(marks?.values() ?? [], ({ basis = "" }) => basis),
    ...units.flatMap(({ cells }) => cells.map(String)),
  ];
  const timed = texts.find((text) => basisOf(text).period && !basisOf(text).part);
  if (timed === undefined) return;
  const problem = `${quote(timed)} says that these are prices of time. ${ASKED} If they are such costs, pass ${flagFor(layout, rate)}.`;
  throw new Question("ambiguous-input", layout.table.name, problem, answers(layout, [rate]));
}
