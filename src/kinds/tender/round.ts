import { errorAt, type Path, quote } from "../../errors.js";
import { type Numeric, Rational } from "../../exact/rational.js";
import { LIMITS } from "../../limits.js";
import { readDuration, readPositiveDuration } from "../../model/duration.js";
import {
  type Fields,
  isFields,
  readFraction,
  readIds,
  readList,
  readPositive,
  readRoundFields,
  rejectUnknownKeys,
} from "../../model/fields.js";
import { type Job, type ParsedJobs, parseJobs } from "../../model/jobs.js";

/** One kind of machine, of one owner. Only its price is private. */
export interface Offer {
  readonly id?: string;
  /** The default is the machine's id. */
  readonly owner?: string;
  /** In the unit of `baseSpeed`: a benchmark score, for example. */
  readonly speed: Numeric;
  /** For one machine and one hour; null means not offered. */
  readonly price: Numeric | null;
  /** How many identical machines there are. The default is 1. */
  readonly count?: Numeric;
  /** The seconds that each can work, if fewer than the deadline. */
  readonly available?: Numeric;
}

/** Jobs to be done by a deadline at the least cost, and the machines on offer. */
export interface Tender {
  /** A size is the seconds that the job takes on a machine of speed `baseSpeed`. */
  readonly jobs: readonly Job[];
  readonly machines: readonly Offer[];
  /** In seconds, or as in "4h" and "1h30m". */
  readonly deadline: Numeric;
  /** What an hour at `baseSpeed` costs the buyer elsewhere. With it, jobs may be left unplaced. */
  readonly reserve?: Numeric;
  /** The default is 1. */
  readonly baseSpeed?: Numeric;
  /** "auto" (the default), "vcg", or the untruthful baseline "cheapest-first". */
  readonly mechanism?: string;
  readonly objective?: "cost";
}

/** The public side of an offer. */
export interface Row {
  readonly id: string;
  /** A position among the tender's owners. */
  readonly owner: number;
  readonly speed: Rational;
  readonly count: number;
  readonly available: Rational | undefined;
}

/** One for each row. */
export type Prices = readonly (Rational | null)[];

export interface ParsedTender {
  readonly jobs: ParsedJobs;
  readonly rows: readonly Row[];
  /** In order of first appearance. */
  readonly owners: readonly string[];
  readonly prices: Prices;
  readonly deadline: Rational;
  readonly reserve: Rational | undefined;
  readonly baseSpeed: Rational;
  readonly mechanism: string;
}

const TENDER_KEYS = [
  "jobs",
  "machines",
  "deadline",
  "reserve",
  "baseSpeed",
  "mechanism",
  "objective",
];
const OFFER_KEYS = ["id", "owner", "speed", "price", "count", "available"];

/** Tells a tender by its deadline, or by the price of its first machine. It does not validate. */
export function isTender(value: unknown): value is Tender {
  if (!isFields(value)) return false;
  const first: unknown = Array.isArray(value.machines) ? value.machines[0] : undefined;
  return value.deadline != null || (isFields(first) && first.price !== undefined);
}

export function parseTender(tender: unknown): ParsedTender {
  const fields = readRoundFields(tender, TENDER_KEYS);
  const jobs = readList(fields, "jobs");
  const list = readList(fields, "machines");
  const { deadline, reserve, baseSpeed, mechanism = "auto", objective } = fields;
  if (deadline == null) {
    const problem = "A tender needs one. Give the time by which every job must be done, as in 4h.";
    throw errorAt("invalid-option", ["deadline"], problem);
  }
  if (objective != null && objective !== "cost") {
    const problem = `a tender minimises cost, not ${quote(objective)}. Leave the objective out.`;
    throw errorAt("not-applicable", ["objective"], problem);
  }
  if (mechanism !== null && typeof mechanism !== "string") {
    const problem = `${quote(mechanism)} is not a mechanism. Give a name such as "auto".`;
    throw errorAt("invalid-option", ["mechanism"], problem);
  }
  return {
    deadline: readPositiveDuration(deadline, ["deadline"]),
    reserve: reserve == null ? undefined : readPositive(reserve, ["reserve"]),
    baseSpeed: baseSpeed == null ? Rational.ONE : readPositive(baseSpeed, ["baseSpeed"]),
    mechanism: mechanism ?? "auto",
    ...readOffers(list),
    jobs: parseJobs(jobs),
  };
}

function readOffers(list: readonly unknown[]): Pick<ParsedTender, "rows" | "owners" | "prices"> {
  const offers = Array.from(list, readOfferFields);
  const ids = readIds(offers, "machines");
  const owners = new Map<string, number>();
  let machines = 0;
  const rows = offers.map(({ owner, speed, count, available }, row): Row => {
    const at = (key: string): Path => ["machines", row, key];
    const name = owner == null ? ids[row] : readOwner(owner, at("owner"));
    if (!owners.has(name)) owners.set(name, owners.size);
    const copies = count == null ? 1 : readCount(count, at("count"));
    machines += copies;
    if (machines > LIMITS.tenderMachines) {
      const problem = `with this row, the counts pass the limit of ${LIMITS.tenderMachines} machines. Lower them, or split the tender.`;
      throw errorAt("limit-exceeded", at("count"), problem);
    }
    return {
      id: ids[row],
      owner: owners.get(name) as number,
      speed: readPositive(speed, at("speed")),
      count: copies,
      available: available == null ? undefined : readDuration(available, at("available")),
    };
  });
  const prices = offers.map(({ price }, row) => readPrice(price, ["machines", row, "price"]));
  return { rows, owners: [...owners.keys()], prices };
}

function readOfferFields(offer: unknown, row: number): Fields {
  if (!isFields(offer) || offer.bid !== undefined) {
    const problem =
      "a deadline makes this a tender, whose machines have a speed and an hourly price. " +
      'Write it like {"speed": 989, "price": "2.49"}, or leave the deadline out for a round of bids.';
    throw errorAt("invalid-round", ["machines", row], problem);
  }
  rejectUnknownKeys(offer, OFFER_KEYS, ["machines", row]);
  return offer;
}

function readOwner(owner: unknown, path: Path): string {
  if ((typeof owner === "string" && owner !== "") || Number.isFinite(owner)) return String(owner);
  throw errorAt(
    "invalid-round",
    path,
    `${quote(owner)} is not a name. Give one, or leave the owner out.`,
  );
}

function readCount(count: unknown, path: Path): number {
  const { numerator, denominator } = readFraction(count, () => path);
  if (numerator > 0n && numerator % denominator === 0n) return Number(numerator / denominator);
  const problem = `${quote(count)} is not a count of machines. Give a whole number from 1 up.`;
  throw errorAt("invalid-number", path, problem);
}

export function readPrice(price: unknown, path: Path): Rational | null {
  if (price === null) return null;
  if (price === undefined) {
    throw errorAt(
      "invalid-round",
      path,
      "is missing. Give the price of an hour, or null if not offered.",
    );
  }
  const { numerator, denominator } = readFraction(price, () => path);
  if (numerator >= 0n) return Rational.of(numerator, denominator);
  const problem = `${quote(price)} is negative. Give 0 or more, or null if the machine is not offered.`;
  throw errorAt("invalid-number", path, problem);
}
