/** A rule for tenders is prepared from public data, and only then sees prices. */

import type { Parameters } from "../model/result.js";
import type { Market } from "./market.js";
import type { Placement } from "./public-data.js";

/** What a buyer would do at the list prices alone. */
export interface Shopping {
  readonly market: Market;
  readonly placement: Placement;
}

/** Each placement is undefined where jobs are left over and there is no reserve. */
export interface Search {
  readonly best: Placement | undefined;
  /** The best in a market that `Market.without` made from this one. */
  bestIn(dearer: Market): Placement | undefined;
}

export interface Rule {
  readonly parameters: Parameters;
  /** Whether the range is every schedule. */
  readonly exhaustive: boolean;
  search(market: Market): Search;
  /** Whether some schedule of the range places every job, in a market without a reserve. */
  canFinish(market: Market): boolean;
}
