import { Rational } from "../../exact/rational.js";
import { isFields } from "../../model/fields.js";
import type { KindSealing } from "../kind.js";
import { doubtOnBaseSpeed } from "./facts.js";
import { readPrice, type Tender } from "./round.js";

export const sealing: KindSealing<Tender> = {
  pinned: {},
  implied: {},
  otherSettings: [],
  fitsVersion1: () => true,
  // A bid, or a bare number, is kept in sight so that the tender's own check refuses it.
  publicPart: (machine) =>
    isFields(machine) ? { ...machine, price: undefined } : { bid: machine },
  ownerOf: ({ id, owner }) => owner ?? id,
  roundOf: (terms, reports) =>
    ({
      ...terms,
      machines: terms.machines.map((machine, row) => ({ ...machine, price: reports[row] })),
    }) as unknown as Tender,
  standIn: () => null,
  reportCheck: () => readPrice,
  warningsOn: (terms) => doubtOnBaseSpeed(terms as unknown as Tender),
  yardstick: ({ reserve, baseSpeed = "1" }, { speed }) => ({
    name: "the reserve at this machine's speed",
    value: Rational.from(reserve as string)
      .mul(speed)
      .div(baseSpeed as string),
    above: "gets no work",
  }),
  reportName: "price",
  reportMeaning: "what one hour of one machine costs you",
  whyTruthful:
    "You are paid your prices, plus all that the buyer saves by your taking part. Asking more takes " +
    "as much off that saving as it adds to your prices, so it never raises your pay for the same " +
    "work. Your prices only choose the schedule, and true ones choose the one that profits you most.",
  glosses: {
    deadline: "every job must be done within this time",
    reserve: "what an hour at the base speed costs the buyer elsewhere",
    baseSpeed: "a job's size is its seconds at this speed",
  },
};
