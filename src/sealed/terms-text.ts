/** The terms of an auction in words, for the command and the pages. */

import { Rational } from "../exact/rational.js";
import type { PublicMachine, Terms } from "../kinds/kind.js";
import { kindOf } from "../kinds/registry.js";
import { readDuration } from "../model/duration.js";
import { isFields } from "../model/fields.js";
import { namesOf } from "../model/options.js";
import { displayExact, displayTime } from "../text/display.js";
import type { Sealing } from "./terms.js";

const DURATIONS = ["deadline", "available"];
const NAMES = ["owner", "type", "baseMachine"];
/** Such as a monthly price that was made hourly. */
const LONG_NUMBER = /^(\d+\/[1-9]\d*|\d+\.\d{13,})$/;

/** As in baseSpeed -> Base speed. */
export function labelFor(name: string): string {
  return (
    name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (mark) => ` ${mark.toLowerCase()}`)
  );
}

export function valueInWords(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.join(" or ");
  if (isFields(value)) {
    const pairs = Object.entries(value).map(([key, inner]) => `${key} ${valueInWords("", inner)}`);
    return pairs.join(", ");
  }
  const text = String(value ?? "");
  if (name === "margin" && !text.includes("%"))
    return `${displayExact(Rational.from(text).mul(100n))}%`;
  if (text !== "" && DURATIONS.includes(name)) return displayTime(readDuration(text, [name]));
  return !NAMES.includes(name) && LONG_NUMBER.test(text) ? displayExact(Rational.from(text)) : text;
}

export function kindInWords(kind: string): string {
  return kind === "tender" ? "Tender" : "Round of bids";
}

type SettingInWords = [label: string, value: string, gloss?: string];

export function settingsInWords(
  terms: Terms,
  { otherSettings, glosses }: Sealing,
): SettingInWords[] {
  const { name, settings, options } = kindOf(terms);
  const stated = [...namesOf([...settings, ...options]), ...otherSettings].filter(
    (name) => name in terms,
  );
  return [
    ["Kind", kindInWords(name)],
    ...stated.map(
      (name): SettingInWords => [labelFor(name), valueInWords(name, terms[name]), glosses[name]],
    ),
  ];
}

/** What is public of a machine, beside its name and its owner. */
export function machineInWords({ id: _, owner: __, ...facts }: PublicMachine): string {
  const words = Object.entries(facts).map(([name, value]) =>
    name === "count"
      ? `${value} of them`
      : `${labelFor(name).toLowerCase()} ${valueInWords(name, value)}`,
  );
  return words.join("; ");
}
