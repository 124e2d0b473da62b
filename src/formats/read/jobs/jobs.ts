/** One list of jobs, from one table or from several. */

import { quote } from "../../../errors.js";
import { firstRepeat } from "../../../model/first-repeat.js";
import type { Job } from "../../../model/jobs.js";
import { noteSource, Question, type Reading } from "../input.js";
import type { Table } from "../table.js";
import { idColumn } from "../tables/columns.js";
import { checkCount, gatherEntries } from "../tables/entries.js";
import { HIGH, JOB_ID, LOW, SIZE } from "../tables/headings.js";
import { numberRepeats } from "../tables/ids.js";
import { findLayout, type Layout } from "../tables/layout.js";
import type { Measured } from "../values/numbers.js";
import { inUnit, SECOND, scaled } from "../values/units.js";
import { planSizes } from "./sizes.js";

interface JobList extends Measured {
  readonly table: Table;
  /** Undefined where they go by position. */
  readonly ids: readonly string[] | undefined;
  readonly origin: string;
}

export function jobsLayout(table: Table, reading: Reading): Layout {
  const layout = findLayout(table, [SIZE, LOW, HIGH], JOB_ID, withDefaults(table, reading));
  checkCount(layout, "jobs", layout.sample.length);
  return layout;
}

/** Jobs with one size each. Unless `inSeconds`, sizes that share a unit stay in it. */
export function readJobs(layouts: readonly Layout[], reading: Reading, inSeconds = false): Job[] {
  let count = 0;
  const read = layouts.map((layout) => {
    const list = readList(layout, inSeconds, withDefaults(layout.table, reading));
    count += list.numbers.length;
    checkCount(layout, "jobs", count);
    return list;
  });
  const lists = inOneUnit(read, reading);
  const ids = joinIds(lists, reading);
  const origins = [...new Set(lists.map(({ origin }) => origin))];
  const files = lists.length > 1 ? `${lists.length} files, ` : "";
  const origin = origins.length > 2 ? "various columns" : origins.join(" and ");
  const unit = lists.every((list) => list.unit) ? lists[0].unit : undefined;
  noteSource(reading, "jobs", count, `${files}${origin}, ${inUnit(unit)}`);
  return joined(lists.map(({ numbers }) => numbers)).map((size, at) => ({ id: ids[at], size }));
}

/** One list is the usual case, and may be too long to copy for nothing. */
function joined(lists: readonly (readonly string[])[]): readonly string[] {
  return lists.length === 1 ? lists[0] : lists.flat();
}

/** What a tool's format settles stands in for the flags that were not given. */
function withDefaults({ defaults }: Table, reading: Reading): Reading {
  const given = Object.entries(reading.options).filter(([, value]) => value !== undefined);
  return { ...reading, options: { ...defaults, ...Object.fromEntries(given) } };
}

function readList(layout: Layout, inSeconds: boolean, reading: Reading): JobList {
  const { choices, beside = [], origin, read } = planSizes(layout, inSeconds, reading);
  const id = idColumn(
    layout,
    JOB_ID,
    [...choices, ...beside].map(({ column }) => column),
    reading,
  );
  const { columns, finish } = gatherEntries(layout, "jobs", id, choices, reading, beside);
  const { numbers, unit } = read(columns, inSeconds, reading);
  const { ids } = finish([numbers]);
  return { table: layout.table, ids: id === undefined ? undefined : ids, numbers, unit, origin };
}

function inOneUnit(lists: readonly JobList[], { warnings }: Reading): readonly JobList[] {
  const known = lists.filter(({ unit }) => unit !== undefined);
  const isMixed = known.some(({ unit }) => unit !== known[0].unit);
  const unknown = lists.find(({ unit }) => unit === undefined);
  if (unknown && known.length > 0) {
    const unit = isMixed ? SECOND : known[0].unit;
    warnings.push(
      `${unknown.table.name}: its sizes have no unit, and were read ${inUnit(unit)} like those of ${known[0].table.name}.`,
    );
  }
  if (!isMixed) return lists;
  return lists.map((list) => {
    const { seconds } = list.unit ?? SECOND;
    return {
      ...list,
      unit: SECOND,
      numbers: list.numbers.map((number) => scaled(number, seconds)),
    };
  });
}

/** Where two of a tool's files use one id, each puts its own name before it. */
function joinIds(lists: readonly JobList[], { options, warnings }: Reading): readonly string[] {
  const given = joined(lists.map(({ ids: own, numbers }) => own ?? numbers.map(() => "")));
  const ids = given.includes("") ? given.map((id, at) => id || `j${at + 1}`) : given;
  const repeat = lists.length > 1 ? firstRepeat(ids) : -1;
  if (repeat < 0) return ids;
  const owners = lists.flatMap(({ numbers }, list) => numbers.map(() => list));
  const [first, second] = [ids.indexOf(ids[repeat]), repeat].map(
    (at) => lists[owners[at]].table.name,
  );
  const clash = `the id ${quote(ids[repeat])} is in ${first} too`;
  if (!options.numberRepeats && !lists.every(({ table }) => table.repeatsIds)) {
    const problem = `${clash}. Leave out one file, or pass --number-repeats to keep both jobs.`;
    throw new Question("duplicate-id", second, problem, [{ numberRepeats: true }]);
  }
  warnings.push(
    `${second}: ${clash}. Kept every job; if the files are runs of the same jobs, give only one.`,
  );
  if (options.numberRepeats) return numberRepeats(ids);
  const names = shortNames(lists.map(({ table }) => table.name));
  const seen = new Set<string>();
  const repeated = new Set(ids.filter((id) => seen.has(id) || !seen.add(id)));
  return numberRepeats(
    ids.map((id, at) => (repeated.has(id) ? `${names[owners[at]]}::${id}` : id)),
  );
}

/** Without the folders that all share, so that ids do not depend on where the command ran. */
function shortNames(names: readonly string[]): string[] {
  const paths = names.map((name) => name.split(/[\\/]/));
  let shared = 0;
  while (paths.every((path) => shared < path.length - 1 && path[shared] === paths[0][shared]))
    shared++;
  return paths.map((path) => path.slice(shared).join("/"));
}
