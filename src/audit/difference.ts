import { type Path, placeOf, quote, TruebidError } from "../errors.js";
import { type Numeric, Rational } from "../exact/rational.js";
import { isFields } from "../model/fields.js";

/** The first place at which a stored result is not what its round gives. */
export interface Difference {
  /** In the stored result, such as `["machines", 2, "payment"]`. */
  readonly path: Path;
  /** The same as text: `machines[2].payment`. */
  readonly place: string;
  /** Both are descriptions for people. Long numbers are shown from where they part. */
  readonly stored: string;
  readonly expected: string;
}

const CONTEXT = 24;

/** "0.5", "1/2" and 0.5 are the same number. What is not a number equals nothing. */
export function sameNumber(first: unknown, second: unknown): boolean {
  try {
    return Rational.from(first as Numeric).equals(second as Numeric);
  } catch (error) {
    if (error instanceof TruebidError) return false;
    throw error;
  }
}

/** Walks in the order of `expected`. Its numbers are compared by value, and all else exactly. */
export function firstDifference(
  stored: unknown,
  expected: unknown,
  path: Path,
): Difference | undefined {
  if (stored === expected) return undefined;
  if (expected instanceof Rational || typeof expected === "number") {
    return sameNumber(expected, stored) ? undefined : differenceAt(path, stored, expected);
  }
  if (Array.isArray(expected) && Array.isArray(stored)) {
    for (let index = 0; index < Math.max(stored.length, expected.length); index++) {
      if (stored[index] === expected[index]) continue;
      const difference = firstDifference(stored[index], expected[index], [...path, index]);
      if (difference) return difference;
    }
    return undefined;
  }
  if (!isFields(expected) || !isFields(stored)) return differenceAt(path, stored, expected);
  const [storedFields, expectedFields] = [stored, expected].map(
    (fields) => new Map(Object.entries(fields)),
  );
  for (const key of new Set([...expectedFields.keys(), ...storedFields.keys()])) {
    const difference = firstDifference(storedFields.get(key), expectedFields.get(key), [
      ...path,
      key,
    ]);
    if (difference) return difference;
  }
  return undefined;
}

export function differenceAt(path: Path, stored: unknown, expected: unknown): Difference {
  const [first, second] = [stored, expected].map((value) =>
    value instanceof Rational ? value.toString() : value,
  );
  const from =
    typeof first === "string" && typeof second === "string" ? partingOf(first, second) : 0;
  const describe = (value: unknown): string => {
    if (value === undefined) return "nothing";
    return from > 2 * CONTEXT ? quote(`...${String(value).slice(from - CONTEXT)}`) : quote(value);
  };
  return { path, place: placeOf(path), stored: describe(first), expected: describe(second) };
}

function partingOf(first: string, second: string): number {
  let index = 0;
  while (index < first.length && first[index] === second[index]) index++;
  return index;
}
