import { highest } from "../../exact/extremes.js";
import { type Numeric, Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import { machineIndex, readPositive } from "../../model/fields.js";
import { withBid } from "../model/ranking.js";
import { Auction } from "./auction.js";
import type { Outcome } from "./outcome.js";
import { cutOffFor } from "./participation.js";
import { parseRound, type Round } from "./round.js";

/** The machine gets `work` at every bid strictly between `from` and `to`. */
export interface CurvePiece {
  readonly from: Rational;
  readonly to: Rational;
  readonly work: Rational;
}

/** One machine's work as a function of its own bid, while the other bids stay as they are. */
export interface WorkCurve {
  readonly machine: string;
  readonly bid: Rational;
  /** At that bid; for a randomised mechanism, the expected work. */
  readonly work: Rational;
  /** Adjacent and rising. The work is 0 beyond the last piece, unless `sampled`. */
  readonly pieces: readonly CurvePiece[];
  /** True for a randomised or untruthful rule: each piece then shows the work at its middle. */
  readonly sampled: boolean;
}

/** The options of `workCurve`. */
export interface CurveOptions {
  /** Where the curve starts. The default is the machine's bid. */
  readonly from?: Numeric;
}

const SAMPLES = 200;

/**
 * One machine's work at each of its bids, the others' being fixed. Its payment is the area under
 * this curve.
 *
 * @param round - A round of bids.
 * @param machineId - The machine whose bid varies.
 * @param options - `from` is the bid at which the curve starts; the default is the machine's own.
 * @throws {TruebidError} As `clear` does, and "unknown-id" where there is no such machine.
 * @example
 * workCurve({ jobs: [3, 2, 2], machines: [4, 5], reserve: 8 }, "m1").pieces;
 */
export function workCurve(round: Round, machineId: string, options: CurveOptions = {}): WorkCurve {
  const auction = new Auction(parseRound(round));
  const machine = machineIndex(auction.round.machineIds, machineId);
  const from = options.from === undefined ? undefined : readPositive(options.from, ["from"]);
  return curveOf(auction, machine, from ?? auction.round.bids[machine]);
}

function curveOf(auction: Auction, machine: number, from: Rational): WorkCurve {
  const { bids } = auction.round;
  const { truthfulness } = auction.mechanism;
  if (truthfulness !== "none") auction.requirePayable();
  const outcome = auction.run();
  return {
    machine: auction.round.machineIds[machine],
    bid: bids[machine],
    work: outcome.expectedWork(machine),
    pieces: piecesOf(auction, outcome, machine, from),
    sampled: truthfulness !== "deterministic",
  };
}

/** `outcome` is that of the round's own bids. */
export function piecesOf(
  auction: Auction,
  outcome: Outcome,
  machine: number,
  from: Rational,
): CurvePiece[] {
  const { bids, jobs } = auction.round;
  // A machine that `winners` leaves out would have to come in below a lower bid than the ceiling.
  const cutOff = cutOffFor(auction.round, machine);
  const ceiling = cutOff?.min(outcome.ceiling ?? cutOff) ?? outcome.ceiling;
  if (auction.mechanism.truthfulness !== "deterministic")
    return samplePieces(auction, machine, from, ceiling);
  if (ceiling?.lt(from)) return [];
  const start = from.equals(bids[machine]) ? outcome : auction.run(withBid(bids, machine, from));
  return start.steps(machine).map(({ upTo, work }, index, steps) => ({
    from: index === 0 ? from : steps[index - 1].upTo,
    to: upTo,
    work: jobs.unit.mul(work),
  }));
}

function samplePieces(
  auction: Auction,
  machine: number,
  from: Rational,
  ceiling: Rational | undefined,
): CurvePiece[] {
  const { bids } = auction.round;
  const end = ceiling ?? highest([...bids, from]).mul(4n);
  if (end.le(from)) return [];
  // Squares crowd the samples towards the low bids, where the work changes fastest.
  const point = (step: number): Rational =>
    end
      .sub(from)
      .mul(Rational.of(BigInt(step), BigInt(SAMPLES)).pow(2))
      .add(from);
  return indices(SAMPLES).map((step) => {
    const middle = point(step)
      .add(point(step + 1))
      .div(2n);
    const work = auction.run(withBid(bids, machine, middle)).expectedWork(machine);
    return { from: point(step), to: point(step + 1), work };
  });
}
