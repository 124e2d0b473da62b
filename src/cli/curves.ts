/** `--curves`: every work curve of a round of bids, as CSV. */

import { Auction } from "../bids/engine/auction.js";
import { parseRound } from "../bids/engine/round.js";
import { piecesOf } from "../bids/engine/work-curve.js";
import { workingsOf } from "../bids/engine/workings.js";
import { refusal } from "../errors.js";
import { toCsv } from "../formats/write/csv.js";
import type { SheetCell } from "../formats/write/view.js";
import { type AnyRound, kindOf } from "../kinds/registry.js";
import { displayCount } from "../text/display.js";
import type { RoundFlags } from "./flags.js";

const MOST_ROWS = 2_000_000;

/** Refuses a round that has no curves, before it is cleared. */
export function curveWriter(
  round: AnyRound,
  flags: RoundFlags & { curves?: string },
): (result: object) => string {
  if (flags.curves === "-")
    throw refusal("invalid-option", "--curves", "the curves need a file. Name one.");
  if (kindOf(round).name !== "related") {
    throw refusal(
      "not-applicable",
      "--curves",
      "only a round of bids has work curves. Leave the flag out, or use --explain.",
    );
  }
  return (result: object): string => {
    const kept = workingsOf.get(result);
    const auction = kept?.auction ?? new Auction(parseRound(round));
    if (auction.mechanism.truthfulness !== "none") auction.requirePayable();
    const outcome = kept?.outcome ?? auction.run();
    function* rows(): Iterable<SheetCell[]> {
      let count = 0;
      for (const [machine, id] of auction.round.machineIds.entries()) {
        for (const { from, to, work } of piecesOf(
          auction,
          outcome,
          machine,
          outcome.bids[machine],
        )) {
          if (++count > MOST_ROWS) {
            throw refusal(
              "limit-exceeded",
              "--curves",
              `they have over ${displayCount(MOST_ROWS)} steps. Set a reserve, or call workCurve for single machines.`,
            );
          }
          yield [id, { value: from }, { value: to }, { value: work }];
        }
      }
    }
    return toCsv(
      { header: ["machine", "from_bid", "to_bid", "work"], rows: rows() },
      flags.decimals !== undefined,
    );
  };
}
