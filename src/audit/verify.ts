/** Recomputes a stored result from its round, and names the first difference. */

import { errorAt, type Path, problemOf, quote, TruebidError } from "../errors.js";
import type { RecomputedFrom } from "../kinds/by-kind.js";
import type { AnyKind, KindSchedule } from "../kinds/registry.js";
import { type AnyRound, allocateAny, clearAny, kindOf, SETTINGS } from "../kinds/registry.js";
import { readDecimals, withDecimals } from "../model/decimals.js";
import { type Fields, isFields, readRoundFields } from "../model/fields.js";
import { namesOf } from "../model/options.js";
import type { AnySchedule } from "../model/result.js";
import { FORMAT_VERSION, type RunOptions } from "../model/result.js";
import { type Difference, differenceAt, firstDifference, sameNumber } from "./difference.js";
import { hasOtherInput, reportsIn, withEarlierIds } from "./stored-input.js";

/** Whether a stored result is what its round gives, and if not, where it first differs. */
export interface Verification<Recomputed = KindSchedule> {
  readonly verified: boolean;
  /** Present unless `verified`. */
  readonly difference?: Difference;
  /** Present where the result was made from other jobs, machines, bids or prices than the round's. */
  readonly otherInput?: true;
  /** What the round gives. Absent where the stored settings conflict with it, or give nothing. */
  readonly recomputed?: Recomputed;
}

/** A result records its base speeds in place of the base machine that gave them. */
const BASE_SPEEDS = ["baseSpeed", "baseSpeeds"];
const RECORDED = [...namesOf(SETTINGS).filter((name) => name !== "objective"), "baseSpeeds"];

/**
 * Recomputes a stored result, and names the first difference. Settings that the round leaves open
 * are taken from the result. So to hold a result to a reserve or a seed that was announced, put it
 * in the round.
 *
 * @param round - A round of any kind.
 * @param stored - Its result, as parsed from JSON: exact, or rounded by `--decimals`.
 * @param options - `onProgress` is called as each payment is settled.
 * @throws {TruebidError} For a fault in the round; "invalid-result" where `stored` is no result
 * that this release reads.
 * @example
 * const round = { jobs: [3, 2, 2], machines: [4, 5] };
 * verify(round, JSON.parse(JSON.stringify(clear(round)))).verified; // true
 */
export function verify<Given extends AnyRound>(
  round: Given,
  stored: unknown,
  options?: RunOptions,
): Verification<RecomputedFrom<Given>>;
export function verify(round: AnyRound, stored: unknown, options: RunOptions = {}): Verification {
  const result = readStored(stored);
  // The keys are checked when the round runs.
  const own = readRoundFields(round, Object.keys(round ?? {}));
  const kind = kindOf({ ...(isFields(result.options) && result.options), ...round });
  const unrecorded = unrecordedSettings(kind);
  const recorded = { ...unrecorded, ...recordedSettings(kind, result) };
  const isOpen = (name: string): boolean =>
    own[name] == null && (own.baseMachine == null || !BASE_SPEEDS.includes(name));
  const open = Object.entries(recorded).filter(([name]) => isOpen(name));
  const jobs = withEarlierIds(own.jobs, result);
  const settled = { ...round, ...Object.fromEntries(open), ...(jobs && { jobs }) } as AnyRound;
  const places = result.decimals === undefined ? undefined : storedDecimals(result.decimals);
  const conflict = firstConflict(own, recorded, places !== undefined);
  if (conflict) {
    refuseOwnSetting(kind, settled, String(conflict.path.at(-1)));
    return { verified: false, difference: conflict };
  }
  try {
    const recomputed = hasPayments(result) ? clearAny(settled, options) : allocateAny(settled);
    const expected = places === undefined ? recomputed : withDecimals(recomputed, places);
    const difference = compareResults(expected, withoutSettings(result, unrecorded));
    if (difference === undefined) return { verified: true, recomputed };
    const cause = hasOtherInput(result, { ...expected }) && { otherInput: true as const };
    return { verified: false, difference, ...cause, recomputed };
  } catch (error) {
    if (!isFaultOfStoredSetting(error, own)) throw error;
    const name = String(error.path[0]);
    const expected = `a setting that works (${error.message})`;
    return {
      verified: false,
      difference: { ...differenceAt(placeOf(name), recorded[name], 0), expected },
    };
  }
}

function readStored(stored: unknown): Fields {
  if (!isFields(stored) || stored.formatVersion === undefined) {
    throw new TruebidError(
      "invalid-result",
      'This is not a result: it has no "formatVersion". Give what `truebid clear --json` printed.',
    );
  }
  if (!sameNumber(FORMAT_VERSION, stored.formatVersion)) {
    const problem =
      `${quote(stored.formatVersion)} is not known; this truebid reads version ${FORMAT_VERSION}. ` +
      "Verify the result with the release that wrote it, or a later one.";
    throw errorAt("invalid-result", ["formatVersion"], problem);
  }
  return stored;
}

function storedDecimals(value: unknown): number {
  try {
    return readDecimals(value);
  } catch (error) {
    throw errorAt("invalid-result", ["decimals"], problemOf(error as TruebidError));
  }
}

/** A setting that this kind of round does not have is left to show as a difference. */
function recordedSettings(kind: AnyKind, { objective, mechanism, options }: Fields): Fields {
  const given = isFields(options) ? options : { mechanism };
  const known = namesOf([...kind.settings, ...kind.options]);
  if (known.includes("baseSpeed")) known.push("baseSpeeds");
  const names = RECORDED.filter((name) => known.includes(name) && given[name] != null);
  return { objective, ...Object.fromEntries(names.map((name) => [name, given[name]])) };
}

function unrecordedSettings({ settings }: AnyKind): Fields {
  const implied = settings.filter(({ unrecorded }) => unrecorded !== undefined);
  return Object.fromEntries(implied.map(({ name, unrecorded }) => [name, unrecorded]));
}

/** A result may spell out what leaving a setting out would mean. */
function withoutSettings(result: Fields, unrecorded: Fields): Fields {
  if (!isFields(result.options)) return result;
  const kept = Object.entries(result.options).filter(
    ([name, value]) => !(Object.hasOwn(unrecorded, name) && sameNumber(unrecorded[name], value)),
  );
  return { ...result, options: Object.fromEntries(kept) };
}

function placeOf(setting: string): Path {
  return setting === "objective" ? [setting] : ["options", setting];
}

/** A function or a mechanism of the user's is recorded by name, and so is compared later. */
function firstConflict(own: Fields, recorded: Fields, isRounded: boolean): Difference | undefined {
  const name = Object.keys(recorded).find((setting) => {
    const [wanted, used] = [own[setting], recorded[setting]];
    if (wanted == null || typeof wanted === "function" || isFields(wanted)) return false;
    // A rounded setting is compared later too, once the round's own has been rounded alike.
    if (isRounded && String(wanted).includes("/")) return false;
    const read = SETTINGS.find(({ name }) => name === setting)?.read;
    return wanted !== used && !sameNumber(read?.(wanted) ?? wanted, used);
  });
  return name === undefined ? undefined : differenceAt(placeOf(name), recorded[name], own[name]);
}

/** A setting that no round may have is the round's fault, and no evidence against the result. */
function refuseOwnSetting(kind: AnyKind, round: AnyRound, name: string): void {
  try {
    kind.check(round);
  } catch (error) {
    if (!(error instanceof TruebidError) || error.path[0] === name) throw error;
  }
}

function hasPayments({ totalPayment, machines }: Fields): boolean {
  const paid = (machine: unknown): boolean => isFields(machine) && machine.payment !== undefined;
  return totalPayment !== undefined || (Array.isArray(machines) && machines.some(paid));
}

/** No true result can record settings on which its own round is refused. */
function isFaultOfStoredSetting(error: unknown, own: Fields): error is TruebidError {
  if (!(error instanceof TruebidError) || error.code === "out-of-reach") return false;
  const name = String(error.path[0]);
  return (name === "objective" || RECORDED.includes(name)) && own[name] == null;
}

/** Causes come before their effects: the settings, the bids, each machine's share, the totals. */
function compareResults(recomputed: AnySchedule, stored: Fields): Difference | undefined {
  const { notes: _, options, machines, ...rest } = recomputed;
  const { notes: __, $schema: ___, ...checked } = stored;
  return (
    firstDifference(stored.options, options, ["options"]) ??
    firstDifference(reportsIn(stored), reportsIn(recomputed), ["machines"]) ??
    firstDifference(checked, { options, machines, ...rest }, [])
  );
}
