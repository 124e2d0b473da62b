/** Finds the jobs or the machines in a JSON file that holds only those. */

import { quote, refusal, suggest } from "../../../errors.js";
import { isFields } from "../../../model/fields.js";
import { flagOf } from "../flags.js";
import { Question, type Reading, type Side } from "../input.js";
import { type Json, parseJson } from "../json.js";
import type { Table } from "../table.js";
import {
  BID,
  HIGH,
  JOB_ID,
  namesAny,
  OFFER_ID,
  PRICE,
  type Role,
  SCORE,
  SIZE,
} from "../tables/headings.js";
import { knownReport, reportTable } from "../tools/json-reports.js";
import { looksNumeric } from "../values/spelling.js";
import { checkJsonLimits } from "./limits.js";
import { type Entry, entriesAt, fieldsOf, recordsTable } from "./records.js";
import { suitesTable } from "./tree.js";

const SIDES = {
  jobs: { key: "jobsSheet", values: [SIZE, HIGH], id: JOB_ID },
  machines: { key: "machinesSheet", values: [BID, SCORE, PRICE], id: OFFER_ID },
} as const;
const SAMPLE = 100;
const LISTED = 12;
/** Maps of numbers that describe a run, and list nothing. */
const ABOUT = /^(?:stats?|statistics|summary|meta|metadata|totals?|config|options|settings)$/i;

interface Collection {
  readonly path: readonly string[];
  readonly entries: readonly Json[];
}

/** In one JSON value, no bracket opens straight after one has closed. */
function isJsonLines(text: string): boolean {
  return /^\s*[[{]/.test(text) && /[\]}][ \t]*[\r\n]\s*[[{]/.test(text);
}

export function jsonTable(name: string, text: string, side: Side, reading: Reading): Table {
  checkJsonLimits(name, text);
  const top = firstEntries(name, text);
  if (top === undefined) return recordsTable(name, text, "lines");
  const { key: flag, values, id } = SIDES[side];
  const names = (keys: readonly string[], roles: readonly Role[]): boolean =>
    namesAny({ number: 0, cells: keys }, roles, reading.options);
  const keysOf = (test: (value: Json) => boolean): string[] =>
    top.filter(({ value }) => test(value)).map(({ key }) => key ?? "");
  const isText = (value: Json): boolean => typeof value === "string" && !isNumber(value);
  const isOneRecord = names(keysOf(isText), [id]) && names(keysOf(isNumber), values);
  const hasValues = (entry: Json): boolean => names(numericKeys(entry), values);
  if (isFlat(top, hasValues)) return recordsTable(name, text, isOneRecord ? "lines" : []);
  const keys = keysOf(Array.isArray);
  const json = parseJson(name, text);
  if (keys.includes("jobs") && keys.includes("machines")) {
    const problem = "a JSON round holds both jobs and machines: give it as the only file.";
    throw refusal("invalid-file", name, problem);
  }
  const wanted = reading.options[flag];
  const report = side === "jobs" && wanted === undefined ? knownReport(json) : undefined;
  if (report) return reportTable(recordsTable(name, text, report.path), report, reading);
  const tree = side === "jobs" && wanted === undefined && suitesTable(name, json, reading);
  if (tree) return tree;
  const all = [...collectionsIn(json, [])];
  const likely =
    wanted === undefined
      ? likeliest(all, hasValues)
      : all.filter(({ path }) => path.join(".") === wanted);
  if (likely.length !== 1) throw unclear(name, side, wanted, likely.length > 0 ? likely : all);
  const [{ path }] = likely;
  const hasMore = keysOf(isNumber).length > 1 || all.some((other) => other.path[0] !== path[0]);
  if (wanted === undefined && hasMore) {
    reading.warnings.push(
      `${name}: took the ${side} from ${quote(path.join("."))}, and skipped the rest of the file.`,
    );
  }
  return recordsTable(name, text, path);
}

/** Undefined for JSON Lines. */
function firstEntries(name: string, text: string): Entry[] | undefined {
  if (isJsonLines(text)) {
    const lines = entriesAt(name, text, "lines");
    // A list that lacks a comma fails here, as the one value that it is meant to be.
    if (!lines.next().done) return undefined;
  }
  const entries = [];
  for (const entry of entriesAt(name, text, [])) if (entries.push(entry) === SAMPLE) break;
  return entries;
}

/** A list, a map of numbers, or a map in which every value is one job or machine. */
function isFlat(top: readonly Entry[], hasValues: (entry: Json) => boolean): boolean {
  const inner = top.map(({ value }) => value).filter((value) => typeof value === "object" && value);
  if (top[0]?.key === undefined || inner.length === 0) return true;
  if (inner.some(Array.isArray)) return false;
  if (inner.length < top.length) return inner.every((entry) => "value" in Object(entry));
  const own = (entry: Json): Json =>
    Object.fromEntries(fieldsOf(entry, true, false).filter(([, field]) => isNumber(field)));
  const records = top.filter(({ key = "" }) => !ABOUT.test(key)).map(({ value }) => own(value));
  return records.some(hasValues) || shareKeys(inner);
}

function isNumber(value: Json): boolean {
  return typeof value === "string" && looksNumeric(value);
}

function numericKeys(entry: Json): string[] {
  const fields = isFields(entry) ? fieldsOf(entry, false, true) : [];
  return fields.filter(([, value]) => isNumber(value)).map(([key]) => key);
}

function shareKeys(objects: readonly Json[]): boolean {
  const [first, ...rest] = objects.map((entry) => Object.keys(entry ?? {}));
  return rest.length > 0 && first.some((key) => rest.every((keys) => keys.includes(key)));
}

function* collectionsIn(json: Json, path: readonly string[]): Generator<Collection> {
  if (typeof json !== "object" || json === null) return;
  const entries = Object.values(json).slice(0, SAMPLE);
  if (path.length > 0 && entries.length > 0) {
    const isList = Array.isArray(json);
    const isMap =
      entries.every(isNumber) || entries.every((entry) => numericKeys(entry).length > 0);
    if (isList || (isMap && !ABOUT.test(path[path.length - 1]))) yield { path, entries };
  }
  if (Array.isArray(json)) return;
  for (const [key, value] of Object.entries(json).slice(0, SAMPLE))
    yield* collectionsIn(value, [...path, key]);
}

/** Records with a usual heading; else bare numbers or pairs; else any records with numbers. */
function likeliest(all: readonly Collection[], hasValues: (entry: Json) => boolean): Collection[] {
  const isPair = (entry: Json): boolean =>
    Array.isArray(entry) && entry.length === 2 && isNumber(entry[1]);
  const isRecord = (entry: Json): boolean => numericKeys(entry).length > 0;
  const passing = (test: (entry: Json) => boolean): Collection[] =>
    all.filter(({ entries }) => entries.some(test));
  const headed = passing(hasValues);
  if (headed.length > 0) return headed;
  // The fields of one record are no list, though they may all be numbers.
  const found = passing((entry) => isNumber(entry) || isPair(entry) || isRecord(entry));
  const paths = new Set(found.map(({ path }) => path.join(".")));
  return found.filter(({ path }) => !paths.has(path.slice(0, -1).join(".")));
}

function unclear(
  name: string,
  side: Side,
  wanted: string | undefined,
  among: readonly Collection[],
): Error {
  const { key } = SIDES[side];
  const paths = among.slice(0, LISTED).map(({ path }) => path.join("."));
  if (paths.length === 0) {
    const problem = `the JSON is nested, and holds no list of ${side}. Give a list of objects, or a map of names to numbers.`;
    return refusal("invalid-file", name, problem);
  }
  const problem =
    wanted === undefined
      ? `the JSON is nested. Which list holds the ${side}? Pass ${flagOf(key)} with one of ${paths.map(quote).join(", ")}; or give a flat list${side === "jobs" ? ", or JUnit XML" : ""}.`
      : `no list is ${quote(wanted)}, which ${flagOf(key)} names. ${suggest(wanted, paths)}`;
  return new Question(
    "ambiguous-input",
    name,
    problem,
    paths.map((path) => ({ [key]: path })),
  );
}
