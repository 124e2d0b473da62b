import { errorAt, quote } from "../../errors.js";
import type { Numeric, Rational } from "../../exact/rational.js";
import {
  isFields,
  readEdition,
  readIds,
  readList,
  readPositive,
  readRoundFields,
  readWholeNumber,
  rejectUnknownKeys,
} from "../../model/fields.js";
import { type Job, type ParsedJobs, parseJobs } from "../../model/jobs.js";
import { readOptions } from "../../model/options.js";
import { OPTION_NAMES, relatedOptions } from "../mechanisms/registry.js";
import { type Edition, LATEST_EDITION } from "../model/edition.js";
import type { Mechanism } from "../model/mechanism.js";
import { type LoadCost, type Objective, parseObjective } from "../model/objective.js";
import type { MechanismOptions, OptionsInput } from "../model/options.js";
import type { Bids } from "../model/ranking.js";
import { checkedMechanism, type OwnMechanism } from "./own-mechanism.js";

/** A bid, alone or with an id. A speed stands for the bid 1/speed. */
export type Machine =
  | Numeric
  | { readonly id?: string; readonly bid: Numeric }
  | { readonly id?: string; readonly speed: Numeric };

/** Jobs with public sizes, and one bid from the owner of each machine. */
export interface Round extends OptionsInput {
  readonly jobs: readonly Job[];
  readonly machines: readonly Machine[];
  /** "makespan" (the default), "cover", or "l2", "l3", ... */
  readonly objective?: string | LoadCost;
  /** A name from `mechanisms`, or a mechanism of your own. The default is "auto". */
  // biome-ignore lint/suspicious/noExplicitAny: programs may leave a summary out, or read it as a string.
  readonly mechanism?: string | OwnMechanism<any>;
  /** The highest bid that takes part. */
  readonly reserve?: Numeric;
  /** Only this many of the lowest bids take part, and the next acts as the reserve if it is lower. */
  readonly winners?: Numeric;
  /** The tuning of the mechanisms. The default is the latest; an earlier one repeats earlier results. */
  readonly edition?: Numeric;
}

export interface ParsedRound {
  readonly jobs: ParsedJobs;
  readonly machineIds: readonly string[];
  readonly bids: Bids;
  readonly objective: Objective | undefined;
  readonly mechanism: string | Mechanism;
  readonly reserve: Rational | undefined;
  readonly winners: number | undefined;
  readonly edition: Edition;
  readonly options: MechanismOptions;
}

const ROUND_KEYS = [
  "jobs",
  "machines",
  "objective",
  "mechanism",
  "reserve",
  "winners",
  "edition",
  ...OPTION_NAMES,
];
const MACHINE_KEYS = ["id", "bid", "speed"];

export function parseRound(round: unknown): ParsedRound {
  if (isFields(round) && round.deadline != null) {
    const problem = "a deadline makes this a tender. Pass it to clearTender.";
    throw errorAt("unknown-key", ["deadline"], problem);
  }
  const fields = readRoundFields(round, ROUND_KEYS);
  const jobs = readList(fields, "jobs");
  const machines = readList(fields, "machines");
  if (isFields(jobs[0]) && "low" in jobs[0] && "high" in jobs[0]) {
    const problem = "low and high times make this a two-value round. Pass it to clearTwoValue.";
    throw errorAt("invalid-round", ["jobs", 0], problem);
  }
  return {
    objective: fields.objective == null ? undefined : parseObjective(fields.objective),
    mechanism: readMechanism(fields.mechanism ?? "auto"),
    reserve: fields.reserve == null ? undefined : readPositive(fields.reserve, ["reserve"]),
    winners: fields.winners == null ? undefined : readWholeNumber(fields.winners, ["winners"], 1),
    edition: readEdition(fields.edition, LATEST_EDITION),
    options: readOptions(fields, relatedOptions),
    machineIds: readIds(machines, "machines"),
    bids: Array.from(machines, readBid),
    jobs: parseJobs(jobs),
  };
}

function readMechanism(value: unknown): string | Mechanism {
  if (typeof value === "string") return value;
  if (isFields(value) && typeof value.prepare === "function")
    return checkedMechanism(value as unknown as OwnMechanism);
  const problem = `${quote(value)} is not a mechanism. Give a name such as "auto".`;
  throw errorAt("invalid-option", ["mechanism"], problem);
}

function readBid(machine: unknown, index: number): Rational {
  const path = ["machines", index];
  if (!isFields(machine)) return readPositive(machine, [...path, "bid"]);
  rejectUnknownKeys(machine, MACHINE_KEYS, path);
  if (machine.speed === undefined) return readPositive(machine.bid, [...path, "bid"]);
  if (machine.bid === undefined) return readPositive(machine.speed, [...path, "speed"]).inverse();
  throw errorAt("invalid-round", path, "has both a bid and a speed. Keep one: bid = 1/speed.");
}
