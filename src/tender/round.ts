import { errorAt, type Path, quote, suggest } from "../errors.js";
import { type Numeric, Rational } from "../exact/rational.js";
import { LIMITS } from "../limits.js";
import { readDuration, readPositiveDuration } from "../model/duration.js";
import {
  type Fields,
  isFields,
  readEdition,
  readFraction,
  readIds,
  readList,
  readPositive,
  readRoundFields,
  rejectUnknownKeys,
} from "../model/fields.js";
import { type ParsedJobs, parseJobs } from "../model/jobs.js";
import {
  type Abilities,
  classify,
  type Features,
  type JobClasses,
  readFeatures,
  rejectMisspeltTypes,
  type Speeds,
} from "./needs.js";

/** The seconds that it takes at the base speed, perhaps with an id, a type and needs. */
export type TenderJob =
  | Numeric
  | {
      readonly id?: string;
      readonly size: Numeric;
      /** Chooses among the `speeds` of each machine. */
      readonly type?: string;
      readonly needs?: Features;
    };

/** One kind of machine, of one owner. Only its price is private. */
export interface Offer {
  readonly id?: string;
  /** The default is the machine's id. */
  readonly owner?: string;
  /** In the unit of `baseSpeed`: a benchmark score, for example. */
  readonly speed: Numeric;
  /** By type of job, where it differs from `speed`. 0 means that it cannot run them. */
  readonly speeds?: Readonly<Record<string, Numeric>>;
  /** What it has of the things that jobs need. */
  readonly has?: Features;
  /** For one machine and one hour. Null means not offered, or else at its list price. */
  readonly price: Numeric | null;
  /** A public price at which the buyer can already rent it. A higher `price` counts as this. */
  readonly listPrice?: Numeric | null;
  /** How many identical machines there are. The default is 1. */
  readonly count?: Numeric;
  /** The seconds that each can work, if fewer than the deadline. */
  readonly available?: Numeric;
}

/** Jobs to be done by a deadline at the least cost, and the machines on offer. */
export interface Tender {
  /** A size is the seconds that the job takes on a machine of speed `baseSpeed`. */
  readonly jobs: readonly TenderJob[];
  readonly machines: readonly Offer[];
  /** In seconds, or as in "4h" and "1h30m". */
  readonly deadline: Numeric;
  /** What an hour at `baseSpeed` costs the buyer elsewhere. With it, jobs may be left unplaced. */
  readonly reserve?: Numeric;
  /** The default is 1. */
  readonly baseSpeed?: Numeric;
  /** By type of job, where it differs from `baseSpeed`. */
  readonly baseSpeeds?: Readonly<Record<string, Numeric>>;
  /** The id of the machine on which the jobs were timed. It gives `baseSpeed` and `baseSpeeds`. */
  readonly baseMachine?: string;
  /** As in 0.2 or "20%": jobs may run that much longer than planned, and still end in time. */
  readonly margin?: Numeric;
  /** The set of schedules that is searched. The default is the latest, 2. */
  readonly edition?: Numeric;
  /** "auto" (the default), "vcg", or the untruthful baseline "cheapest-first". */
  readonly mechanism?: string;
  readonly objective?: "cost";
}

/** The public side of an offer. */
export interface Row extends Abilities {
  readonly id: string;
  /** A position among the tender's owners. */
  readonly owner: number;
  readonly listPrice: Rational | null;
  readonly count: number;
  readonly available: Rational | undefined;
}

/** One for each row. */
export type Prices = readonly (Rational | null)[];

export interface ParsedTender extends JobClasses {
  readonly jobs: ParsedJobs;
  readonly rows: readonly Row[];
  /** In order of first appearance. */
  readonly owners: readonly string[];
  /** As they count: none is above its list price. */
  readonly prices: Prices;
  readonly deadline: Rational;
  readonly reserve: Rational | undefined;
  readonly baseSpeed: Rational;
  readonly baseSpeeds: Speeds;
  readonly margin: Rational;
  readonly edition: number;
  readonly mechanism: string;
}

/** `verify` recomputes, so a better range goes into a new edition, and the old ones stay as they were. */
export const LATEST_TENDER_EDITION = 2;

const TENDER_KEYS = [
  "jobs",
  "machines",
  "deadline",
  "reserve",
  "baseSpeed",
  "baseSpeeds",
  "baseMachine",
  "margin",
  "edition",
  "mechanism",
  "objective",
];
const OFFER_KEYS = [
  "id",
  "owner",
  "speed",
  "speeds",
  "has",
  "price",
  "listPrice",
  "count",
  "available",
];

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
  const { deadline, reserve, mechanism = "auto", objective } = fields;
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
  const settings = {
    deadline: readPositiveDuration(deadline, ["deadline"]),
    reserve: reserve == null ? undefined : readPositive(reserve, ["reserve"]),
    margin: readMargin(fields.margin ?? 0),
    edition: readEdition(fields.edition, LATEST_TENDER_EDITION),
    mechanism: mechanism ?? "auto",
  };
  const offers = readOffers(list);
  const parsed = {
    ...settings,
    ...offers,
    ...readBase(fields, offers.rows),
    jobs: parseJobs(jobs, ["type", "needs"]),
    ...classify(jobs, offers.rows),
  };
  checkTypes(parsed);
  return parsed;
}

export function readMargin(value: unknown): Rational {
  const percent = typeof value === "string" ? /^(.+)%\s*$/.exec(value)?.[1] : undefined;
  const { numerator, denominator } = readFraction(percent ?? value, () => ["margin"]);
  if (numerator >= 0n) return Rational.of(numerator, denominator * (percent ? 100n : 1n));
  const problem = `${quote(value)} is negative. Give how much longer jobs may run, as in 20%.`;
  throw errorAt("invalid-number", ["margin"], problem);
}

/** A result records the speeds that its base machine gave, so those may stand beside it. */
function readBase(
  fields: Fields,
  rows: readonly Row[],
): Pick<ParsedTender, "baseSpeed" | "baseSpeeds"> {
  const given =
    fields.baseSpeed == null ? undefined : readPositive(fields.baseSpeed, ["baseSpeed"]);
  const baseSpeeds = readSpeeds(fields.baseSpeeds, ["baseSpeeds"], readPositive);
  if (fields.baseMachine == null) return { baseSpeed: given ?? Rational.ONE, baseSpeeds };
  const id = String(fields.baseMachine);
  const base = rows.find((row) => row.id === id);
  if (base === undefined) {
    const remedy = suggest(
      id,
      rows.map((row) => row.id),
    );
    throw errorAt("unknown-id", ["baseMachine"], `there is no machine ${quote(id)}. ${remedy}`);
  }
  const own = new Map([...base.speeds].filter(([, speed]) => !speed.isZero()));
  const differs = ([type, speed]: [string, Rational]): boolean =>
    !base.speeds.get(type)?.isZero() && !speed.equals(own.get(type) ?? base.speed);
  if (given?.equals(base.speed) === false || [...baseSpeeds].some(differs)) {
    const problem = `the speed of ${quote(id)} is not the base speed that was also given. Give one or the other.`;
    throw errorAt("invalid-option", ["baseMachine"], problem);
  }
  const unknown = [...base.speeds].filter(
    ([type, speed]) => speed.isZero() && !baseSpeeds.has(type),
  );
  const types = new Set(unknown.map(([type]) => type));
  const job = types.size > 0 && (fields.jobs as Fields[]).find((one) => types.has(`${one?.type}`));
  if (job) {
    const problem = `${quote(id)} cannot run jobs of the type ${quote(job.type)}, so they were not timed on it. Choose another machine, or give their speed in baseSpeeds.`;
    throw errorAt("invalid-option", ["baseMachine"], problem);
  }
  return { baseSpeed: base.speed, baseSpeeds: new Map([...own, ...baseSpeeds]) };
}

function checkTypes(tender: ParsedTender): void {
  const isPlain = tender.needs.length === 0 && tender.classes.every(({ type }) => !type);
  if (isPlain) return;
  if (tender.edition === 1) {
    const problem = "1 knows nothing of needs and types of job. Leave the edition out.";
    throw errorAt("not-applicable", ["edition"], problem);
  }
  rejectMisspeltTypes(tender);
}

function readSpeeds(value: unknown, path: Path, read: typeof readPositive): Speeds {
  if (value != null && !isFields(value)) {
    const problem = `${quote(value)} will not do. Give speeds by type, as in {"resnet": 610}.`;
    throw errorAt("invalid-round", path, problem);
  }
  const given = Object.entries(value ?? {}).filter(([, speed]) => speed != null);
  return new Map(given.map(([type, speed]) => [type, read(speed, [...path, type])]));
}

function readAmount(value: unknown, path: Path, remedy = "Give 0 or more."): Rational {
  const { numerator, denominator } = readFraction(value, () => path);
  if (numerator >= 0n) return Rational.of(numerator, denominator);
  throw errorAt("invalid-number", path, `${quote(value)} is negative. ${remedy}`);
}

/** A price that is null, or above the list price, counts as the list price. */
export function cappedAtList(prices: Prices, rows: readonly Row[]): Prices {
  return prices.map(
    (price, row) => price?.min(rows[row].listPrice ?? price) ?? rows[row].listPrice,
  );
}

function readOffers(list: readonly unknown[]): Pick<ParsedTender, "rows" | "owners" | "prices"> {
  const offers = Array.from(list, readOfferFields);
  const ids = readIds(offers, "machines");
  const owners = new Map<string, number>();
  let machines = 0;
  const rows = offers.map(
    ({ owner, speed, speeds, has, listPrice, count, available }, row): Row => {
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
        speeds: readSpeeds(speeds, at("speeds"), readAmount),
        has: readFeatures(has, at("has")),
        listPrice: listPrice == null ? null : readAmount(listPrice, at("listPrice")),
        count: copies,
        available: available == null ? undefined : readDuration(available, at("available")),
      };
    },
  );
  const prices = offers.map(({ price }, row) => readPrice(price, ["machines", row, "price"]));
  return { rows, owners: [...owners.keys()], prices: cappedAtList(prices, rows) };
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
  return readAmount(price, path, "Give 0 or more, or null if the machine is not offered.");
}
