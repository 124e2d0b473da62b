import fc from "fast-check";
import { Rational } from "../../src/exact/rational.js";

/** Few distinct values, so that ties are common. */
export const tiedBids = fc.constantFrom(
  "1",
  "1",
  "2",
  "2",
  "3",
  "4",
  "1.5",
  "2.5",
  "1/3",
  "7/3",
  "10",
);

const spreadBids = fc.integer({ min: 20, max: 400 }).map((hundredths) => `${hundredths}/100`);

export const anyBids = fc.oneof({ arbitrary: tiedBids, weight: 2 }, spreadBids);

export const smallSizes = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 6 }).map(String), weight: 6 },
  { arbitrary: fc.integer({ min: 1, max: 40 }).map(String), weight: 3 },
  fc.constantFrom("0", "0.5", "7/3", "100"),
);

export function listOf(values, [minLength, maxLength]) {
  return fc.array(values, { minLength, maxLength, size: "max" });
}

/** The works of a result as text, for comparing with a worked example. */
export const worksIn = (result) => result.machines.map(({ work }) => String(work));

/** The machines that take part, by counting for each the rivals who come before it. */
export function winnersOf(bids, { reserve, winners }) {
  const before = (bid, machine) =>
    bids.filter((rival, other) => rival.lt(bid) || (rival.equals(bid) && other < machine)).length;
  const takesPart = (bid, machine) =>
    (!reserve || bid.le(reserve)) && (!winners || before(bid, machine) < winners);
  return [...bids.keys()].filter((machine) => takesPart(bids[machine], machine));
}

/**
 * Adds machines to each round, and lets as many win as it had, or only one. Many of the newcomers
 * tie with the last winner, and the subject is then often one of those who tie.
 */
export function withWinners(rounds, bids, objective) {
  const newcomer = fc.record({ bid: fc.oneof(fc.constant("tie"), bids), place: fc.nat(4) });
  const changes = fc.record({
    newcomers: fc.oneof({ arbitrary: listOf(newcomer, [1, 2]), weight: 7 }, fc.constant([])),
    alone: fc.constantFrom(false, false, false, false, true),
    keepsReserve: fc.constantFrom(false, false, true),
    atBoundary: fc.boolean(),
  });
  return fc
    .tuple(rounds, changes)
    .map(([round, { newcomers, alone, keepsReserve, atBoundary }]) => {
      const machines = [...round.machines];
      const winners = alone ? 1 : machines.length;
      const last = machines.toSorted((a, b) => Rational.from(a).compare(b))[winners - 1];
      for (const { bid, place } of newcomers) machines.splice(place, 0, bid === "tie" ? last : bid);
      const needsReserve = objective === "cover" && winners === machines.length;
      const tied = [...machines.keys()].filter((machine) => machines[machine] === last);
      return {
        ...round,
        machines,
        winners,
        reserve: keepsReserve || needsReserve ? round.reserve : undefined,
        subject: atBoundary ? tied[round.subject % tied.length] : round.subject,
      };
    });
}
