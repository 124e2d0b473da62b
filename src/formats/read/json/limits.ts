import { refusal } from "../../../errors.js";
import { LIMITS } from "../../../limits.js";
import { READ_LIMITS } from "../limits.js";
import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COMMA,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from "../text/char-codes.js";

/** Counts brackets and commas without building anything, so that a refusal comes quickly. */
export function checkJsonLimits(name: string, text: string): void {
  const over = (limit: number, what: string): Error =>
    refusal(
      "limit-exceeded",
      name,
      `the file passes the limit of ${limit} ${what}. Split or simplify it.`,
    );
  const { nesting, containers: mostContainers, values: mostValues } = READ_LIMITS;
  const entries = new Int32Array(nesting + 1);
  let depth = 0;
  let containers = 0;
  let values = 1;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) {
      for (index++; index < text.length; index++) {
        const inner = text.charCodeAt(index);
        if (inner === QUOTE) break;
        if (inner === BACKSLASH) index++;
      }
    } else if (code === COMMA) {
      if (++entries[depth] > LIMITS.jobs)
        throw over(LIMITS.jobs, "jobs or other entries in one list");
      if (++values + containers > mostValues) throw over(mostValues, "values");
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > nesting) throw over(nesting, "levels of nesting");
      if (++containers > mostContainers) throw over(mostContainers, "lists and objects");
      entries[depth] = 1;
    } else if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && depth > 0) depth--;
  }
}
