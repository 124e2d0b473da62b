/** One list of jobs, from one table or from several. */

import { quote } from "../../../errors.js";
import { firstRepeat } from "../../../model/first-repeat.js";
import type { Job } from "../../../model/jobs.js";
import { noteSource, Question, type Reading } from "../input.js";
import type { Table } from "../table.js";
import { isNone, otherNumbers } from "../tables/columns.js";
import { checkCount } from "../tables/entries.js";
import { END, HIGH, JOB_ID, LOW, SIZE, usualColumns } from "../tables/headings.js";
import { numberRepeats } from "../tables/ids.js";
import { findLayout, type Layout } from "../tables/layout.js";
import { inUnit, SECOND, scaled } from "../values/units.js";
import { type FileJobs, type JobFields, readList, type Use } from "./list.js";
import { sizesFromTimings, withDefaultSize } from "./untimed.js";

export function jobsLayouts(tables: readonly Table[], reading: Reading): Layout[] {
  const hasList = tables.some(({ isPlainList }) => isPlainList);
  return tables.map((given) => {
    const table = (hasList && given.asTimings) || given;
    const layout = findLayout(table, [SIZE, LOW, HIGH], JOB_ID, withDefaults(table, reading));
    checkCount(layout, "jobs", layout.sample.length);
    return layout;
  });
}

/**
 * Jobs with one size each. Unless `inSeconds`, sizes that share a unit stay in it. Where some files
 * have no sizes, those say which jobs there are, and the others are timings of some of them.
 */
export function readJobs(
  layouts: readonly Layout[],
  reading: Reading,
  inSeconds = false,
  more?: JobFields,
): Job[] {
  const unsized = unsizedOf(layouts, reading);
  let count = 0;
  const read = (layout: Layout, use: Use): FileJobs => {
    const isSpared = isNone(layout, SIZE, reading.options);
    const options = isSpared ? { ...reading.options, sizeColumn: undefined } : reading.options;
    const list = readList(
      layout,
      use,
      inSeconds,
      withDefaults(layout.table, { ...reading, options }),
      more,
    );
    if (use === "timings") return list;
    count += list.numbers.length;
    checkCount(layout, "jobs", count);
    return list;
  };
  const named = unsized.map((layout) => read(layout, "names"));
  const others = layouts.filter((layout) => !unsized.includes(layout));
  const sized = inOneUnit(
    others.map((layout) => read(layout, named.length > 0 ? "timings" : "jobs")),
    reading,
  );
  const lists = named.length > 0 ? named : sized;
  const ids = joinIds(lists, reading);
  let given = joined(sized.map(({ numbers }) => numbers));
  if (named.length > 0) {
    const name = sized.length === 1 ? sized[0].table.name : "the timings";
    given = sizesFromTimings(
      ids,
      { name, ids: sized.flatMap((list) => list.ids ?? []), sizes: given },
      reading,
    );
  }
  const unit = inSeconds ? SECOND : sized.every((list) => list.unit) ? sized[0]?.unit : undefined;
  const { sizes, words } = withDefaultSize(
    given,
    { name: lists[0].table.name, unit, needsTime: inSeconds },
    reading,
  );
  const origins = [...new Set([...named, ...sized].map(({ origin }) => origin))];
  const files = layouts.length > 1 ? `${layouts.length} files, ` : "";
  const origin = origins.length > 2 ? "various columns" : origins.join(" and ");
  noteSource(reading, "jobs", count, `${files}${origin}, ${inUnit(unit)}${words}`);
  if (lists.every(({ fields }) => fields.length === 0))
    return sizes.map((size, at) => ({ id: ids[at], size }));
  const fields = lists.flatMap((list) => list.numbers.map((_, at) => list.fields[at]));
  return sizes.map((size, at) => ({ id: ids[at], size, ...fields[at] }));
}

/** Beside a list, --size-column none spares the files that have a heading for sizes. */
function unsizedOf(layouts: readonly Layout[], { options }: Reading): readonly Layout[] {
  const unsized = layouts.filter((layout) => {
    const { table, headings } = layout;
    if (table.isPlainList) return true;
    if (table.byTool || usualColumns(headings, SIZE).length > 0) return false;
    if (options.sizeColumn !== undefined) return isNone(layout, SIZE, options);
    const mayHaveSizes =
      headings.some((text) => END.test(text)) || otherNumbers(layout, []).length > 0;
    return options.defaultSize !== undefined && !mayHaveSizes;
  });
  return unsized.length === 0 && isNone(layouts[0], SIZE, options) ? layouts : unsized;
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

function inOneUnit(lists: readonly FileJobs[], { warnings }: Reading): readonly FileJobs[] {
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
function joinIds(lists: readonly FileJobs[], { options, warnings }: Reading): readonly string[] {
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
