/** Which column a heading names. */

import type { ReadOptions } from "../flags.js";
import { type Row, textsOf } from "../table.js";
import { CURRENCY_CODES } from "../values/currency.js";
import { UNIT_WORDS } from "../values/units.js";

export interface Role {
  /** The option that overrides the words. */
  readonly key: Extract<keyof ReadOptions, `${string}Column`>;
  readonly noun: string;
  /** Strongest first. A heading of an earlier rank wins; headings of one rank are rivals. */
  readonly ranks: readonly (readonly string[])[];
  /** Words that may stand beside one of those without changing its meaning. */
  readonly padding: readonly string[];
  /** Headings that fit although they have none of the words. */
  readonly pattern?: RegExp;
  /** How its numbers may be written, if not only plainly. */
  readonly takes?: "durations" | "money";
}

const words = (list: string): string[] => list.split(" ");
const JOB_WORDS = words("job task test testcase spec file filename");
const MACHINE_WORDS = words("machine host hostname node server worker runner instance owner");
const UNITS = words("s sec secs seconds ms milliseconds min mins minutes h hr hrs hours days");
const TIME_PADDING = [
  ...JOB_WORDS,
  ...UNITS,
  ...words("in run wall cpu processing execution estimated mean average avg time"),
];
const RATE_PADDING = [...MACHINE_WORDS, ...words("in per unit of work relative usd eur gbp")];

function idRanks(nouns: readonly string[]): string[][] {
  return [nouns[0], "id", "name", ...nouns.slice(1), "label"].map((word) => [word]);
}

export const SIZE: Role = {
  key: "sizeColumn",
  noun: "size",
  ranks: [
    words("size duration seconds runtime elapsed"),
    words("time work length weight secs ms milliseconds minutes hours walltime"),
    ["value"],
  ],
  pattern:
    /^(?:(?:run_?time|duration|elapsed|time)In[a-z]+|elapsed_?raw|cpu_?time(?:_?raw)?|(?:wall[ _-]?clock|real[ _]?time|exec[ _]?time)(?:[ _]?time)?(?:[ _]?\(?(?:s|secs?|seconds|ms)\)?)?)$/i,
  takes: "durations",
  padding: TIME_PADDING,
};
/** A cell of a grid of times. */
export const TIME: Role = { ...SIZE, noun: "time" };
export const LOW: Role = {
  key: "lowColumn",
  noun: "low time",
  ranks: [["low"]],
  takes: "durations",
  padding: TIME_PADDING,
};
export const HIGH: Role = {
  key: "highColumn",
  noun: "high time",
  ranks: [["high"]],
  takes: "durations",
  padding: TIME_PADDING,
};
export const BID: Role = {
  key: "bidColumn",
  noun: "bid",
  ranks: [["bid"], ["cost", "price"]],
  takes: "money",
  padding: RATE_PADDING,
};
export const SPEED: Role = {
  key: "speedColumn",
  noun: "speed",
  ranks: [["speed"]],
  padding: RATE_PADDING,
};
export const JOB_ID: Role = {
  key: "jobIdColumn",
  noun: "job id",
  ranks: idRanks(JOB_WORDS),
  padding: [...JOB_WORDS, ...words("id name no number case path low")],
};
/** A table with a column of commands has its jobs go by position, unless they must match a list's. */
export const JOB_OR_COMMAND: Role = { ...JOB_ID, ranks: [["command", "cmd"], ...JOB_ID.ranks] };
export const TYPE: Role = {
  key: "typeColumn",
  noun: "type",
  ranks: [["type"]],
  padding: ["job", "task"],
};
export const MACHINE_ID: Role = {
  key: "machineIdColumn",
  noun: "machine id",
  ranks: idRanks(MACHINE_WORDS),
  padding: [...MACHINE_WORDS, ...words("id name no number type")],
};

const CURRENCIES = CURRENCY_CODES.map((code) => code.toLowerCase());
const OWNER_WORDS = words("owner provider vendor supplier seller bidder company cloud");
const OFFER_WORDS = words("offer sku model plan type gpu");

/** The columns of a tender's offers. */
export const PRICE: Role = {
  key: "priceColumn",
  noun: "price",
  ranks: [["price"], ["cost"], ["rate", "hourly", ...CURRENCIES]],
  takes: "money",
  padding: [
    ...RATE_PADDING,
    ...UNIT_WORDS,
    ...CURRENCIES,
    ...words("a an on demand ondemand spot list estimated rental rate dollars euros gpu core vm"),
  ],
  pattern: /^\p{Sc} ?(?:\/|per )/u,
};
/** Public, and so read only where a flag names it. */
export const LIST_PRICE: Role = { ...PRICE, key: "listPriceColumn", noun: "list price" };
export const SCORE: Role = {
  ...SPEED,
  ranks: [
    ["speed"],
    words("score benchmark performance throughput"),
    words("flops gflops tflops coremark passmark geekbench octanebench"),
  ],
  padding: [...RATE_PADDING, ...words("score benchmark cpu gpu factor index")],
};
export const OWNER: Role = {
  key: "ownerColumn",
  noun: "owner",
  ranks: OWNER_WORDS.map((word) => [word]),
  padding: [...OWNER_WORDS, ...words("id name machine")],
};
export const COUNT: Role = {
  key: "countColumn",
  noun: "count",
  ranks: [["count"], words("quantity qty copies")],
  padding: [...MACHINE_WORDS, ...words("available max")],
  pattern: /^(?:number|num|no\.?|#)[ _]?(?:of[ _])?(?:machines|instances|nodes|servers|hosts)$/i,
};
export const AVAILABLE: Role = {
  key: "availableColumn",
  noun: "available time",
  ranks: [words("available availability avail")],
  takes: "durations",
  padding: [...UNIT_WORDS, ...words("time for in")],
};
export const OFFER_ID: Role = {
  ...MACHINE_ID,
  ranks: [...MACHINE_ID.ranks, ...OFFER_WORDS.map((word) => [word])],
  padding: [...MACHINE_ID.padding, ...OFFER_WORDS],
};

const MOMENT = String.raw`(?:[ _]?(?:time|at|ts|timestamp|date))?(?:[ _]?\(?(?:s|sec|seconds|ms|us|ns|min|h|utc)\)?)?$`;
export const START = new RegExp(`^(?:start|started|begin)${MOMENT}`, "i");
export const END = new RegExp(
  `^(?:end|ended|finish|finished|stop|complete|completed)${MOMENT}`,
  "i",
);

/** Whether the numbers under a heading name or date things, and so measure nothing. */
export function isLabel(heading: string): boolean {
  const named =
    /(?:^|[^a-z])(?:id|idx|index|no|nr|number|pid|uid|gid|uuid|hash|code|exit|status|timestamp|date|mtime|submit)$|^#$/i;
  if (named.test(heading) || /[a-z](?:I[Dd](?:Raw)?|Code)$|^(?:job|task)id/.test(heading))
    return true;
  const isId = [JOB_ID, MACHINE_ID].some((role) => usualColumns([heading], role).length > 0);
  // In the plural, as in "tasks" or "nodes", it is a count.
  return (isId && !/s$/i.test(heading)) || START.test(heading) || END.test(heading);
}

export const VALUE_ROLES: readonly Role[] = [SIZE, LOW, HIGH, BID, SPEED, PRICE];
export const ROLES: readonly Role[] = [...VALUE_ROLES, JOB_ID, MACHINE_ID];

const LONGEST_HEADING = 80;

/** `Run_Time (s)` and `runTime` both give run, time. */
function wordsOf(heading: string): string[] {
  if (heading.length > LONGEST_HEADING) return [];
  const bare = heading.replace(/(?<=.)[([].*[)\]]/, "").normalize("NFKC");
  const spaced = bare.replace(/(?<=[a-z]{2})(?=[A-Z])/g, " ").toLowerCase();
  return spaced.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The columns whose headings are the strongest of the role's usual words. */
export function usualColumns(headings: readonly string[], role: Role): number[] {
  const split = headings.map(wordsOf);
  for (const rank of role.ranks) {
    const isKey = (word: string): boolean => rank.includes(word) || rank.includes(singular(word));
    const fits = (heading: string[]): boolean =>
      isKey(heading.join("")) ||
      (heading.some(isKey) && heading.every((word) => isKey(word) || role.padding.includes(word)));
    const columns = split.flatMap((heading, column) => (fits(heading) ? [column] : []));
    if (columns.length > 0) return columns;
  }
  return headings.flatMap((heading, column) => (role.pattern?.test(heading) ? [column] : []));
}

export function singular(word: string): string {
  return word.endsWith("s") ? word.slice(0, -1) : word;
}

/** The columns with the heading that a flag gives, in any letter case if none has it exactly. */
export function columnsHeaded(headings: readonly string[], wanted: string): number[] {
  const exact = wanted.trim().normalize("NFC");
  const isWanted = headings.includes(exact)
    ? (heading: string): boolean => heading === exact
    : (heading: string): boolean => heading.toLowerCase() === exact.toLowerCase();
  return headings.flatMap((heading, column) => (isWanted(heading) ? [column] : []));
}

/** The column that a flag gives by its number, if the table is that wide. */
export function columnNumbered(wanted: string, width: number): number | undefined {
  return /^[1-9]\d*$/.test(wanted) && Number(wanted) <= width ? Number(wanted) - 1 : undefined;
}

/** Whether a row holds a heading for one of the roles, be it a usual word or given by a flag. */
export function namesAny(row: Row, roles: readonly Role[], options: ReadOptions): boolean {
  const texts = textsOf(row);
  return roles.some((role) => {
    const wanted = options[role.key];
    const byName = wanted !== undefined && !/^\d{1,2}$/.test(wanted);
    return (
      (byName && columnsHeaded(texts, wanted).length > 0) || usualColumns(texts, role).length > 0
    );
  });
}

/** A cell of a units row: `(s)`, `[MB]`, `seconds` or a dash. */
export function isUnit(text: string): boolean {
  return (
    /^(?:[([][^\d]{0,20}[)\]]|[-–—:]*|\p{Sc}.{0,10}(?<!\d))$/u.test(text) ||
    UNITS.includes(text.toLowerCase())
  );
}
