import { errorAt, quote, TruebidError } from "../errors.js";
import type { KindSealing, MachineAdvice, Terms } from "../kinds/kind.js";
import { isFields, readPositive } from "../model/fields.js";
import { Auction } from "./engine/auction.js";
import { parseRound, type Round } from "./engine/round.js";
import { LATEST_EDITION } from "./model/edition.js";
import type { BidDomain } from "./model/mechanism.js";

export const sealing: KindSealing<Round> = {
  pinned: { edition: LATEST_EDITION },
  implied: {},
  otherSettings: [],
  fitsVersion1: () => true,
  // Here a speed is a bid by another name, and so is private too.
  publicPart: (machine) =>
    isFields(machine) ? { ...machine, bid: undefined, speed: undefined } : {},
  ownerOf: ({ id }) => id,
  roundOf(terms, reports): Round {
    const machines = terms.machines.flatMap((machine, row) => {
      const bid = reports[row];
      return bid === null ? [] : [{ ...machine, bid }];
    });
    if (machines.length > 0) return { ...terms, machines };
    throw new TruebidError("no-machines", "No owner revealed a bid. Open a new auction.");
  },
  standIn(terms): string {
    const reserve = readPositive(terms.reserve, ["reserve"]);
    return String(domainOf(terms)?.round(reserve, "down") ?? terms.reserve);
  },
  reportCheck(terms): ReturnType<KindSealing<Round>["reportCheck"]> {
    const domain = domainOf(terms);
    return (report, path) => {
      const bid = readPositive(report, path);
      const admitted = domain?.round(bid, "up") ?? bid;
      if (admitted.equals(bid)) return;
      const problem = `these terms admit only whole speeds. Bid 1/speed, such as ${quote(admitted)}.`;
      throw errorAt("invalid-number", path, problem);
    };
  },
  warningsOn: () => [],
  adviser({ reserve }): () => MachineAdvice {
    const value = readPositive(reserve, ["reserve"]);
    return () => ({ yardstick: { name: "the reserve", value, above: "gets no work" } });
  },
  reportName: "bid",
  reportMeaning: "the time, and so the cost, of one unit of work on your machine",
  whyTruthful:
    "Each unit of work that you get is paid at the highest bid with which you would still have " +
    "got it. So bidding more than your cost never raises the pay for a unit: it can only lose you " +
    "units that would have paid. Bidding less can only win you units that pay less than they cost.",
  glosses: {
    reserve: "the highest bid that takes part",
    winners: "only this many of the lowest bids take part",
    edition: "the tuning of the mechanism",
  },
};

/** The jobs have no say in it, so they need not be read. */
function domainOf(terms: Terms): BidDomain | undefined {
  const machines = terms.machines.map(() => 1);
  return new Auction(parseRound({ ...terms, jobs: [1], machines })).domain;
}
