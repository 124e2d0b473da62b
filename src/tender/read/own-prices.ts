/** One owner's hourly prices. */

import { Question, type Reading } from "../../formats/read/input.js";
import { gatherReports, orValue, type Reports, reportsLayout } from "../../formats/read/reports.js";
import type { Table } from "../../formats/read/table.js";
import { answers, flagFor, otherNumbers, valueColumn } from "../../formats/read/tables/columns.js";
import { BID, PRICE, SCORE, usualColumns } from "../../formats/read/tables/headings.js";
import type { Layout } from "../../formats/read/tables/layout.js";
import { readPrices } from "../../formats/read/values/prices.js";
import { warnOfUnread } from "./columns.js";

const ASKED =
  "This auction is a tender: it fixes the speeds, and asks the price of an hour of each machine.";
const ANY_PRICE = orValue(PRICE);

export function readOwnPrices(table: Table, reading: Reading): Reports {
  const layout = reportsLayout(table, [ANY_PRICE], [BID, SCORE], ASKED, reading);
  if (reading.options.priceColumn === undefined) rejectRates(layout);
  const price = valueColumn(layout, [ANY_PRICE], reading.options);
  const skips = reading.options.skipUnoffered === true;
  return gatherReports(layout, price, reading, (entries) => {
    const prices = readPrices(entries, price, () => skips, reading);
    const count = prices.filter((each) => each === null).length;
    if (skips && count > 0)
      reading.warnings.push(`${table.name}: machines with no price are not offered: ${count}.`);
    warnOfUnread(entries, [price], [], reading);
    return prices;
  });
}

/** A table of bids or speeds was made for a round of bids. */
function rejectRates(layout: Layout): void {
  const { headings, table } = layout;
  const [bids, speeds] = [BID, SCORE].map((role) => usualColumns(headings, role));
  if (usualColumns(headings, ANY_PRICE).length > 0 || bids.length + speeds.length === 0) return;
  const choices = otherNumbers(layout, speeds).map((column) => ({ role: PRICE, column }));
  const flags = choices.map((choice) => `, or pass ${flagFor(layout, choice)} if that is hourly`);
  const problem = `no column is headed "price". ${ASKED} Add that column${flags.slice(0, 3).join("")}.`;
  throw new Question("ambiguous-input", table.name, problem, answers(layout, choices));
}
