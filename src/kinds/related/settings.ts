import { MECHANISM, type Setting } from "../../model/options.js";
import { LATEST_EDITION } from "./model/edition.js";

/** Those of every round of bids, whatever its mechanism. */
export const SETTINGS: readonly Setting[] = [
  { name: "objective", value: "name", help: "makespan (default), cover, or a norm: l2, l3, ..." },
  MECHANISM,
  {
    name: "reserve",
    value: "bid",
    help: "the highest bid that takes part; it caps payments. In a tender, the price elsewhere of an hour at the base speed",
  },
  {
    name: "winners",
    value: "count",
    help: "only this many of the lowest bids take part; the next acts as the reserve",
  },
  {
    name: "edition",
    value: "number",
    help: `the tuning of the mechanisms: 1 to ${LATEST_EDITION} (default)`,
    unrecorded: 1,
  },
];
