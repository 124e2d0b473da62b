/** Checks that JSON from a stranger has exactly the fields of an entry. No value is ever quoted. */

import { errorAt, type Path, quote } from "../errors.js";
import { isFields } from "../model/fields.js";
import {
  type Backup,
  type Caption,
  type Entry,
  type LogEvent,
  type Opening,
  TRANSCRIPT_VERSION,
  timeText,
} from "./entries.js";
import { SEALED_LIMITS } from "./limits.js";

type Form = readonly [fits: (value: unknown) => boolean, wanted: string];
type Shape = Readonly<Record<string, Form>>;

const matching = (pattern: RegExp, wanted: string): Form => [
  (value): boolean => typeof value === "string" && pattern.test(value),
  wanted,
];
const orNull = ([fits, wanted]: Form): Form => [
  (value): boolean => value === null || fits(value),
  `${wanted}, or null`,
];
const optional = ([fits, wanted]: Form): Form => [
  (value): boolean => value === undefined || fits(value),
  wanted,
];
const listOf = ([fits, wanted]: Form): Form => [
  (value): boolean => Array.isArray(value) && value.every(fits),
  `a list, each item ${wanted}`,
];
const wholeNumber = (least: number, most: number): Form => [
  (value): boolean => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  `a whole number from ${least} to ${most}`,
];

const HASH = matching(/^[0-9a-f]{64}$/, "64 hex digits in lower case");
const SIGNATURE = matching(/^[0-9a-f]{128}$/, "128 hex digits in lower case");
const TEXT: Form = [(value): boolean => typeof value === "string", "text"];
const SWITCH: Form = [(value): boolean => typeof value === "boolean", "true or false"];
const OBJECT: Form = [isFields, "an object"];
const TIME: Form = [
  (value): boolean => {
    const time = typeof value === "string" ? Date.parse(value) : Number.NaN;
    return !Number.isNaN(time) && timeText(time) === value;
  },
  "a time such as 2030-01-31T12:00:00.000Z",
];
const REPORT = matching(
  new RegExp(`^[ -~]{0,${SEALED_LIMITS.reportLength}}$`),
  `ASCII text of at most ${SEALED_LIMITS.reportLength} characters`,
);

const OPENING: Shape = { prices: listOf(orNull(REPORT)), salt: HASH };
const CAPTION: Shape = {
  title: optional(
    matching(
      new RegExp(`^\\P{Cc}{1,${SEALED_LIMITS.titleLength}}$`, "u"),
      `one line of 1 to ${SEALED_LIMITS.titleLength} characters`,
    ),
  ),
  currency: optional(matching(/^[A-Z]{3}$/, "a code of three capitals, such as EUR")),
};
const FROM_OWNER: Shape = { auction: HASH, owner: TEXT, signature: SIGNATURE };

const EVENTS: Readonly<Record<LogEvent["type"], Shape>> = {
  open: {
    ...CAPTION,
    version: wholeNumber(1, TRANSCRIPT_VERSION),
    terms: OBJECT,
    roster: listOf(OBJECT),
    closesAt: TIME,
    revealsEndAt: TIME,
    public: SWITCH,
    key: HASH,
  },
  join: { ...FROM_OWNER, key: HASH },
  seal: {
    ...FROM_OWNER,
    counter: wholeNumber(1, SEALED_LIMITS.seals),
    commitment: HASH,
    entrusted: SWITCH,
  },
  close: { seals: listOf(orNull(HASH)) },
  reveal: { ...FROM_OWNER, ...OPENING, close: HASH },
  unseal: { owner: TEXT, ...OPENING },
  extend: { revealsEndAt: TIME },
  cutoff: { absent: listOf(TEXT) },
  award: { invalid: listOf(TEXT), result: orNull(HASH), refusal: orNull(TEXT) },
  cancel: {},
};
const TYPES = Object.keys(EVENTS) as LogEvent["type"][];

const ENTRY: Shape = {
  index: wholeNumber(0, Number.MAX_SAFE_INTEGER),
  previous: orNull(HASH),
  time: TIME,
  event: OBJECT,
  signature: SIGNATURE,
};

const BACKUP: Shape = {
  backupVersion: wholeNumber(1, 1),
  invitation: TEXT,
  key: HASH,
  bids: listOf(OBJECT),
  receipts: listOf(OBJECT),
  revealTriedAt: optional(TIME),
};

type EventOf<Type> = Extract<LogEvent, { type: Type }>;

export function readEvent<Type extends LogEvent["type"]>(
  value: unknown,
  types: readonly Type[],
  path: Path = [],
): EventOf<Type> {
  const type = types.find((known) => isFields(value) && value.type === known);
  if (type === undefined) {
    throw errorAt(
      "invalid-message",
      [...path, "type"],
      `must be ${types.map(quote).join(" or ")}.`,
    );
  }
  return read(value, { type: TEXT, ...EVENTS[type] }, path);
}

export function readEntry<Type extends LogEvent["type"]>(
  value: unknown,
  types: readonly Type[] = TYPES as Type[],
): Entry<EventOf<Type>> {
  const entry = read<Entry<EventOf<Type>>>(value, ENTRY, []);
  readEvent(entry.event, types, ["event"]);
  return entry;
}

export function readOpening(value: unknown, path: Path): Opening {
  return read(value, OPENING, path);
}

/** Takes the title and the currency from among other fields, and leaves out what is not given. */
export function readCaption({ title, currency }: { [Key in keyof Caption]?: unknown }): Caption {
  const given = Object.entries({ title, currency }).filter(([, value]) => value != null);
  return read(Object.fromEntries(given), CAPTION, []);
}

export function readBackup(value: unknown): Backup {
  const backup = read<Backup>(value, BACKUP, []);
  for (const [at, bid] of backup.bids.entries()) {
    const shape = { ...OPENING, counter: wholeNumber(at + 1, at + 1), entrusted: SWITCH };
    read(bid, shape, ["bids", at]);
  }
  return backup;
}

function read<Value>(value: unknown, shape: Shape, path: Path): Value {
  if (!isFields(value)) throw errorAt("invalid-message", path, "An object is needed here.");
  for (const [key, [fits, wanted]] of Object.entries(shape)) {
    if (!fits(value[key])) throw errorAt("invalid-message", [...path, key], `must be ${wanted}.`);
  }
  const stray = Object.keys(value).find((key) => !Object.hasOwn(shape, key));
  if (stray === undefined) return value as Value;
  throw errorAt("invalid-message", path, `Unknown key ${quote(stray)}. Leave it out.`);
}
