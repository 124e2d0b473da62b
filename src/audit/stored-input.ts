/** What a stored result shows of the input from which it was made. */

import { type Fields, isFields } from "../model/fields.js";
import { firstDifference } from "./difference.js";

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function jobIdsIn({ machines, unplaced }: Fields): Set<unknown> {
  const holders = listIn(machines)
    .filter(isFields)
    .flatMap((machine) => [machine, ...listIn(machine.runs).filter(isFields)]);
  return new Set([...holders.flatMap(({ jobs }) => listIn(jobs)), ...listIn(unplaced)]);
}

/** Each machine's id, and its bid or prices. */
export function reportsIn({ machines }: { readonly machines?: unknown }): unknown {
  if (!Array.isArray(machines)) return machines;
  return machines.map((entry) => {
    const { id, bid, price, listPrice } = entry ?? {};
    return { id, bid, price, listPrice };
  });
}

/** A result holds no sizes, but its bound follows from them and from the bids alone. */
export function hasOtherInput(stored: Fields, recomputed: Fields): boolean {
  const [theirs, ours] = [stored, recomputed].map(jobIdsIn);
  const differs = (first: unknown, second: unknown): boolean =>
    firstDifference(first, second, []) !== undefined;
  return (
    theirs.size !== ours.size ||
    [...ours].some((id) => !theirs.has(id)) ||
    differs(reportsIn(stored), reportsIn(recomputed)) ||
    (differs(stored.bound, recomputed.bound) && differs(stored.machines, recomputed.machines))
  );
}

/**
 * A test that a JUnit report has in two suites is now read as `chrome::a` and `firefox::a`. Before
 * there were editions, it was `a` and `a#2`. Gives the jobs those ids if the result has just them.
 * No mechanism looks at an id, so nothing else changes.
 */
export function withEarlierIds(jobs: unknown, stored: Fields): Fields[] | undefined {
  if (isFields(stored.options) && stored.options.edition !== undefined) return undefined;
  const named = listIn(jobs).filter(isFields);
  if (!named.some(({ id }) => String(id).includes("::"))) return undefined;
  const known = jobIdsIn(stored);
  if (named.length !== known.size || named.every(({ id }) => known.has(id))) return undefined;
  const endingsOf = (id: string): string[] =>
    id.split("::").map((_, at, parts) => parts.slice(at).join("::"));
  const copies = new Map<string, number>();
  const renamed = named.map((job) => {
    const id = String(job.id);
    const endings = [id.replace(/#\d+$/, ""), id].flatMap(endingsOf);
    const test = endings.find((ending) => known.has(ending));
    if (test === undefined || !known.has(`${test}#2`)) return job;
    const copy = (copies.get(test) ?? 0) + 1;
    copies.set(test, copy);
    return { ...job, id: copy === 1 ? test : `${test}#${copy}` };
  });
  return renamed.every(({ id }) => known.has(id)) ? renamed : undefined;
}
