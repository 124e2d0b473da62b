/** Which machines can run which jobs. Jobs that no machine's row tells apart form one class. */

import { distance } from "fastest-levenshtein";
import { errorAt, type Path, quote, suggest } from "../errors.js";
import { type Numeric, Rational } from "../exact/rational.js";
import { firstIndex } from "../exact/search.js";
import { LIMITS } from "../limits.js";
import { type Fields, isFields, readFraction } from "../model/fields.js";

/**
 * By name, what a job needs or a machine has. A number, or a size such as "80GB", asks for at least
 * that much. Other text, or a list, asks for one of those.
 */
export type Features = Readonly<Record<string, Numeric | readonly (string | number)[]>>;

/** How the needs of one name were read. */
export interface NeedReading {
  readonly name: string;
  readonly read: "minimum" | "choice";
}

export interface JobClass {
  readonly type: string | undefined;
  /** Those of its first job. */
  readonly needs: Fields;
  /** For each row, 1 if it has what these jobs need. */
  readonly qualifies: Uint8Array;
}

export interface JobClasses {
  readonly classes: readonly JobClass[];
  /** In input order. */
  readonly classOf: Int32Array;
  readonly needs: readonly NeedReading[];
}

/** By type of job. */
export type Speeds = ReadonlyMap<string, Rational>;

/** What the machines of a row can do. */
export interface Abilities {
  readonly speed: Rational;
  readonly speeds: Speeds;
  readonly has: Fields;
}

interface Classified extends JobClasses {
  readonly rows: readonly Abilities[];
  readonly baseSpeeds: Speeds;
}

export function canRun({ rows, classes }: Classified, row: number, jobClass: number): boolean {
  const { type, qualifies } = classes[jobClass];
  return qualifies[row] === 1 && !speedOf(rows[row], type).isZero();
}

/** Whether some row that takes part can run the class. */
export function hasRow(
  tender: Classified,
  { rows }: { readonly rows: readonly number[] },
  jobClass: number,
): boolean {
  return rows.some((row) => canRun(tender, row, jobClass));
}

export function speedOf({ speed, speeds }: Abilities, type: string | undefined): Rational {
  return (type !== undefined && speeds.get(type)) || speed;
}

/** As in "type resnet, memory of at least 40". Empty for jobs that need nothing. */
export function describeClass({ classes, needs }: Classified, jobClass: number): string {
  const { type, needs: own } = classes[jobClass];
  const parts = needs
    .filter(({ name }) => isGiven(own, name))
    .map(({ name, read }) =>
      read === "minimum"
        ? `${name} of at least ${own[name]}`
        : `${name} ${[own[name]].flat().join(" or ")}`,
    );
  return [...(type === undefined ? [] : [`type ${type}`]), ...parts].join(", ");
}

export function classify(jobs: readonly unknown[], rows: readonly Abilities[]): JobClasses {
  const byName = new Map<string, Need>();
  const known = new Map<string, number>();
  const classes: JobClass[] = [];
  const classOf = new Int32Array(jobs.length);
  const add = (key: string, job: number, make: () => JobClass): number => {
    if (classes.length === LIMITS.tenderClasses) {
      const problem = `with this job, the types and needs that the machines tell apart pass the limit of ${LIMITS.tenderClasses}. Use fewer, or split the tender.`;
      throw errorAt("limit-exceeded", ["jobs", job], problem);
    }
    known.set(key, classes.length);
    return classes.push(make()) - 1;
  };
  let plain: number | undefined;
  for (let job = 0; job < jobs.length; job++) {
    const given = jobs[job] as Fields;
    if (given.type == null && given.needs == null && plain !== undefined) {
      classOf[job] = plain;
      continue;
    }
    const type = readType(given.type, job);
    const needs = readFeatures(given.needs, ["jobs", job, "needs"]);
    const levels: Level[] = [];
    for (const name of Object.keys(needs)) {
      if (!isGiven(needs, name)) continue;
      const path = ["jobs", job, "needs", name];
      if (!byName.has(name)) byName.set(name, new Need(name, needs[name], path, rows));
      levels.push((byName.get(name) as Need).levelOf(needs[name], path));
    }
    const key = `${levels.map(({ key }) => key).sort()}|${type ?? ""}`;
    const meets = (_: Abilities, row: number): number =>
      Number(levels.every((one) => one.meets(row)));
    classOf[job] =
      known.get(key) ??
      add(key, job, () => ({ type, needs, qualifies: Uint8Array.from(rows, meets) }));
    if (key === "|") plain = classOf[job];
  }
  // By name, since an auction does not sign the order of keys.
  const needs = [...byName.keys()].sort().map((name) => (byName.get(name) as Need).reading);
  return { classes, classOf, needs };
}

/** Speeds may be given for types that no job has, unless such a name is nearly that of a job's type. */
export function rejectMisspeltTypes({ classes, classOf, rows, baseSpeeds }: Classified): void {
  const types = new Set(classes.flatMap(({ type }) => type ?? []));
  const named = new Set([baseSpeeds, ...rows.map(({ speeds }) => speeds)].flatMap(keysOf));
  for (const type of types) {
    const meant = named.has(type) ? undefined : [...named].find((name) => isSlip(type, name));
    if (meant === undefined) continue;
    const job = classOf.indexOf(classes.findIndex((one) => one.type === type));
    const problem = `no machine gives a speed for ${quote(type)}. Did you mean ${quote(meant)}? If not, give some machine a speed for it.`;
    throw errorAt("invalid-round", ["jobs", job, "type"], problem);
  }
  for (const name of named) {
    if (types.has(name)) continue;
    for (const meant of [...types].filter((type) => isSlip(name, type))) {
      const lacks = (speeds: Speeds): boolean => speeds.has(name) && !speeds.has(meant);
      const row = rows.findIndex(({ speeds }) => lacks(speeds));
      if (row < 0 && !lacks(baseSpeeds)) continue;
      const problem = `no job has the type ${quote(name)}. Did you mean ${quote(meant)}? If not, give that a speed here too.`;
      throw errorAt(
        "invalid-round",
        row < 0 ? ["baseSpeeds"] : ["machines", row, "speeds"],
        problem,
      );
    }
  }
}

const keysOf = (speeds: Speeds): string[] => [...speeds.keys()];

/** Names that differ in their digits, as resnet18 and resnet50 do, are meant to differ. */
function isSlip(one: string, other: string): boolean {
  if (one.replace(/\D/g, "") !== other.replace(/\D/g, "")) return false;
  const [a, b] = [one, other].map((name) => name.toLowerCase().replace(/[\s_-]/g, ""));
  const letters = (name: string): string => [...name].sort().join("");
  const apart = distance(a, b);
  const added = apart === 1 && a.length !== b.length && a.length > 3;
  return apart === 0 || added || (apart === 2 && letters(a) === letters(b));
}

function readType(type: unknown, job: number): string | undefined {
  if (type == null || type === "") return undefined;
  if (typeof type === "string" || Number.isFinite(type)) return String(type);
  const problem = `${quote(type)} is not a type. Give a name, or leave the type out.`;
  throw errorAt("invalid-round", ["jobs", job, "type"], problem);
}

const NONE: Fields = {};

export function readFeatures(value: unknown, path: Path): Fields {
  if (value == null || isFields(value)) return value ?? NONE;
  const problem = `${quote(value)} will not do. Give values by name, as in {"memory": 40, "gpu": "a100"}.`;
  throw errorAt("invalid-round", path, problem);
}

function isGiven(features: Fields, name: string): boolean {
  return Object.hasOwn(features, name) && features[name] != null && features[name] !== "";
}

/** The values of one need that the same rows meet. */
interface Level {
  readonly key: string;
  meets(row: number): boolean;
}

/** One name among the needs. The first job that has it settles how it is read. */
class Need {
  readonly reading: NeedReading;
  private readonly first: unknown;
  private readonly form: Form;
  private readonly seen = new Map<unknown, Level>();
  /** For a minimum: what each row has, and those amounts in rising order. */
  private readonly amounts: (Rational | undefined)[] = [];
  private readonly rising: Rational[];
  /** For a choice: what each row has, and all that any has. */
  private readonly choices: string[][] = [];
  private readonly offered: ReadonlySet<string>;

  constructor(name: string, first: unknown, path: Path, rows: readonly Abilities[]) {
    this.first = first;
    this.form = formOf(first);
    this.reading = { name, read: this.form === "text" ? "choice" : "minimum" };
    const mentions = rows.findIndex(({ has }) => isGiven(has, name));
    if (mentions < 0) {
      const names = [...new Set(rows.flatMap(({ has }) => Object.keys(has)))];
      const remedy = names.some((other) => other !== name)
        ? suggest(name, names)
        : "Say what each machine has, or drop the need.";
      throw errorAt("invalid-round", path, `no machine's row mentions ${quote(name)}. ${remedy}`);
    }
    for (const [row, { has }] of rows.entries()) {
      const at = ["machines", row, "has", name];
      if (!isGiven(has, name)) continue;
      if (this.form === "text") this.choices[row] = choicesOf(has[name], at);
      else this.amounts[row] = this.amountOf(has[name], at);
    }
    this.rising = this.amounts.flatMap((amount) => amount ?? []).sort((a, b) => a.compare(b));
    this.offered = new Set(this.choices.flat());
    const isAmount = ({ has }: Abilities): boolean =>
      !isGiven(has, name) || formOf(has[name]) !== "text";
    if (this.form === "text" && !Array.isArray(first) && rows.every(isAmount)) {
      this.rejectMix(rows[mentions].has[name], ["machines", mentions, "has", name]);
    }
  }

  levelOf(value: unknown, path: Path): Level {
    const level = this.seen.get(value) ?? this.find(value, path);
    if (this.seen.size < LIMITS.tenderClasses) this.seen.set(value, level);
    return level;
  }

  private find(value: unknown, path: Path): Level {
    const { reading, rising, amounts, choices } = this;
    if (this.form === "text") {
      this.rejectMix(value, path);
      const wanted = choicesOf(value, path).filter((choice) => this.offered.has(choice));
      return {
        key: JSON.stringify([reading.name, ...wanted.sort()]),
        meets: (row): boolean => choices[row]?.some((choice) => wanted.includes(choice)) ?? false,
      };
    }
    const least = this.amountOf(value, path);
    const rank = firstIndex(0, rising.length, (at) => rising[at].ge(least));
    return {
      key: JSON.stringify([reading.name, rank]),
      meets: (row): boolean => amounts[row]?.ge(least) ?? false,
    };
  }

  private amountOf(value: unknown, path: Path): Rational {
    this.rejectMix(value, path);
    const [, digits = value, prefix, suffix] = SIZE.exec(String(value)) ?? [];
    const { numerator, denominator } = readFraction(digits, () => path);
    if (numerator < 0n) {
      throw errorAt("invalid-number", path, `${quote(value)} is negative. Give 0 or more.`);
    }
    const power = prefix ? "KMGTP".indexOf(prefix.toUpperCase()) + 1 : 0;
    const unit = (/^b$/i.test(suffix) ? 1000n : 1024n) ** BigInt(power);
    return Rational.of(numerator * unit, denominator);
  }

  private rejectMix(value: unknown, path: Path): void {
    const form = formOf(value);
    if (form === this.form) return;
    const remedy = [form, this.form].includes("text")
      ? "Give numbers throughout for a minimum. For a choice, write each job's as a list, as in [4090], or 4090| in a table."
      : "Give a unit to all, or to none.";
    const problem = `${quote(value)} is ${FORMS[form]}, but a job asks for ${quote(this.first)}, which is ${FORMS[this.form]}. ${remedy}`;
    throw errorAt("invalid-round", path, problem);
  }
}

const FORMS = { number: "a bare number", size: "a size with a unit", text: "text" };
type Form = keyof typeof FORMS;

const NUMBER = String.raw`[+-]?(?:\d+\s*/\s*\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)`;
const BARE = new RegExp(`^\\s*${NUMBER}\\s*$`, "i");
/** GB counts in thousands. GiB, Gi and G count in 1,024s, as in Kubernetes' Gi and Slurm's G. */
const SIZE = new RegExp(`^\\s*(${NUMBER})\\s*([MGT]|[KP](?=[ib]))(ib|i|b|)\\s*$`, "i");

function formOf(value: unknown): Form {
  if (typeof value === "string")
    return BARE.test(value) ? "number" : SIZE.test(value) ? "size" : "text";
  return Array.isArray(value) || typeof value === "boolean" ? "text" : "number";
}

function choicesOf(value: unknown, path: Path): string[] {
  const choices = [value].flat();
  if (choices.length > 0 && choices.every((one) => one != null && !isFields(one))) {
    return choices.map((choice) => String(choice).trim());
  }
  const problem = `${quote(value)} names nothing. Give a name, or a list of one or more.`;
  throw errorAt("invalid-round", path, problem);
}
