/** Go reports a test and each of its subtests, and the test's time includes theirs. */

import { Rational } from "../../../exact/rational.js";
import type { Reading } from "../input.js";
import type { Timing } from "./timings.js";

export interface GoTest extends Timing {
  /** The package. */
  readonly group: string;
  /** As in TestSave/small. */
  readonly test: string;
}

/** Go's examples have no subtests, "Testing" is no test to it, and it writes a space as _. */
const GO_NAME = /^(?:Test|Fuzz|Benchmark)(?!\p{Ll})[\p{L}\p{N}_]*(?:\/\S*)?$/u;
const DECIMAL = /^\d{1,30}(?:\.\d{1,30})?(?:e-?\d\d?)?$/;

/**
 * Leaves the outermost tests. Subtests that ran in parallel are not in their parent's time, so
 * a test counts for the larger of its own time and the sum of its subtests'.
 */
export function foldSubtests<Test extends GoTest>(
  name: string,
  tests: readonly Test[],
  { warnings }: Reading,
): readonly Test[] {
  const isGo = ({ test, time }: Test): boolean => GO_NAME.test(test) && DECIMAL.test(time);
  if (!tests.some((test) => test.test.includes("/") && isGo(test))) return tests;
  const keyOf = ({ group, test }: Test): string => `${group.replaceAll("/", " ")} ${test}`;
  // With -count, a test has several runs, which are added up.
  const own = new Map<string, Rational>();
  const add = (sums: Map<string, Rational>, key: string, time: Rational): unknown =>
    sums.set(key, time.add(sums.get(key) ?? 0n));
  for (const test of tests.filter(isGo)) add(own, keyOf(test), Rational.from(test.time));
  const below = new Map<string, Rational>();
  const folded = new Set<string>();
  for (const [key, time] of [...own].sort(([a], [b]) => b.length - a.length)) {
    const parent = nearestParent(key, own);
    if (parent === undefined) continue;
    add(below, parent, time.max(below.get(key) ?? 0n));
    folded.add(key);
  }
  const outermost = tests.filter((test) => !folded.has(keyOf(test)));
  if (folded.size > 0) {
    warnings.push(
      `${name}: counted ${tests.length - outermost.length} Go subtests as part of their tests.`,
    );
  }
  return outermost.map((test) => {
    const key = keyOf(test);
    const lacking = below.get(key)?.sub(own.get(key) ?? 0n);
    below.delete(key);
    return lacking?.gt(0n) && isGo(test) ? { ...test, time: `${lacking.add(test.time)}` } : test;
  });
}

function nearestParent(key: string, known: ReadonlyMap<string, unknown>): string | undefined {
  for (let end = key.lastIndexOf("/"); end > 0; end = key.lastIndexOf("/", end - 1)) {
    if (known.has(key.slice(0, end))) return key.slice(0, end);
  }
  return undefined;
}
