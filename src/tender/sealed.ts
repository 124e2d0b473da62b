import { lowest } from "../exact/extremes.js";
import { Rational } from "../exact/rational.js";
import { indices } from "../exact/search.js";
import type { KindSealing, MachineAdvice, Report, Terms, Yardstick } from "../kinds/kind.js";
import { isFields } from "../model/fields.js";
import { counted, displayCount } from "../text/display.js";
import { slownessOf } from "./auction.js";
import { run } from "./clear.js";
import { doubtOnBaseSpeed } from "./facts.js";
import { canRun, describeClass } from "./needs.js";
import { notesOn } from "./remarks.js";
import {
  LATEST_TENDER_EDITION,
  type ParsedTender,
  parseTender,
  readPrice,
  type Tender,
} from "./round.js";

const VERSION_1_KEYS = {
  terms: ["jobs", "machines", "mechanism", "reserve", "deadline", "baseSpeed"],
  job: ["id", "size"],
  machine: ["id", "owner", "speed", "count", "available"],
};
const MOST_NAMED = 3;

export const sealing: KindSealing<Tender> = {
  pinned: { edition: LATEST_TENDER_EDITION },
  implied: { edition: "1" },
  otherSettings: ["baseSpeeds"],
  fitsVersion1: (terms) =>
    hasOnly(terms, VERSION_1_KEYS.terms) &&
    terms.jobs.every((job) => hasOnly(job, VERSION_1_KEYS.job)) &&
    terms.machines.every((machine) => hasOnly(machine, VERSION_1_KEYS.machine)),
  // A bid, or a bare number, is kept in sight so that the tender's own check refuses it.
  publicPart: (machine) =>
    isFields(machine) ? { ...machine, price: undefined } : { bid: machine },
  ownerOf: ({ id, owner }) => owner ?? id,
  roundOf,
  standIn: () => null,
  reportCheck: () => readPrice,
  warningsOn(terms): string[] {
    const tender = allAt(terms, "0");
    return [...doubtOnBaseSpeed(tender), ...notesOn(run(tender), Rational.ZERO, undefined)];
  },
  adviser,
  reportName: "price",
  reportMeaning: "what one hour of one machine costs you",
  whyTruthful:
    "You are paid your prices, plus all that the buyer saves by your taking part. Asking more takes " +
    "as much off that saving as it adds to your prices, so it never raises your pay for the same " +
    "work. Your prices only choose the schedule, and true ones choose the one that profits you most.",
  glosses: {
    deadline: "every job must be done within this time",
    reserve:
      "what an hour at the base speed costs the buyer elsewhere; a faster machine may ask more",
    baseSpeed: "a job's size is its seconds at this speed",
    baseSpeeds: "the same, by type of job",
    baseMachine: "a job's size is its seconds on this machine",
    margin: "jobs may run this much longer than planned, and still end in time",
    edition: "the set of schedules that is searched",
  },
};

function hasOnly(value: unknown, keys: readonly string[]): boolean {
  return !isFields(value) || Object.keys(value).every((key) => keys.includes(key));
}

function roundOf(terms: Terms, reports: readonly Report[]): Tender {
  const machines = terms.machines.map((machine, row) => ({ ...machine, price: reports[row] }));
  return { ...sealing.implied, ...terms, machines } as unknown as Tender;
}

function allAt(terms: Terms, price: Report): Tender {
  return roundOf(terms, new Array(terms.machines.length).fill(price));
}

function adviser(terms: Terms): (row: number) => MachineAdvice {
  const tender = parseTender(allAt(terms, null));
  const sizes = tender.classes.map(() => 0);
  for (const jobClass of tender.classOf) sizes[jobClass]++;
  return (row) => {
    const unfit = indices(sizes.length).filter((one) => !canRun(tender, row, one));
    const fit = unfit.reduce((rest, one) => rest - sizes[one], terms.jobs.length);
    const named = unfit.slice(0, MOST_NAMED).map((one) => describeClass(tender, one));
    const others = `, and not those with ${named.join("; or ")}${unfit.length > named.length ? "; or other needs" : ""}`;
    const qualifies = `qualifies for ${displayCount(fit)} of ${counted(terms.jobs.length, "job")}${unfit.length > 0 ? others : ""}`;
    const isPlain = sizes.length === 1 && describeClass(tender, 0) === "";
    return { yardstick: yardstickOf(tender, row), qualifies: isPlain ? undefined : qualifies };
  };
}

function yardstickOf(tender: ParsedTender, row: number): Yardstick | undefined {
  const { reserve, rows, classes } = tender;
  const { listPrice } = rows[row];
  if (listPrice) return { name: "the list price", value: listPrice, above: "counts as that" };
  const slownesses = classes.flatMap(({ type }, one) =>
    canRun(tender, row, one) ? (slownessOf(tender, row, type) ?? []) : [],
  );
  if (reserve === undefined || slownesses.length === 0) return undefined;
  const value = reserve.div(lowest(slownesses));
  return { name: "the reserve at this machine's speed", value, above: "is unlikely to get work" };
}
