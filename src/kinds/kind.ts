/** The interface that each kind of round implements. */

import type { Path } from "../errors.js";
import type { Rational } from "../exact/rational.js";
import type { TableReader } from "../formats/read/table-reader.js";
import type { ResultView } from "../formats/write/view.js";
import type { KindPage } from "../game/kind-page.js";
import type { Fields } from "../model/fields.js";
import type { MechanismInfo } from "../model/mechanism-info.js";
import type { Option, Setting } from "../model/options.js";
import type { AnySchedule, RunOptions } from "../model/result.js";
import type { KindReport } from "../report/parts.js";

export interface RoundKind<Round, Schedule extends AnySchedule, Audit extends AnyAudit> {
  readonly name: MechanismInfo["model"];
  /** For `truebid mechanisms`: the heading of its group, and what its rounds are. */
  readonly title: string;
  readonly rounds: string;
  readonly mechanisms: readonly MechanismInfo[];
  /** The fields that a flag can set: those of every round, and those of some mechanisms. */
  readonly settings: readonly Setting[];
  readonly options: readonly Option[];

  /** By a telling field alone. It does not validate. */
  recognises(input: unknown): boolean;
  /** Refuses a round that is at fault whatever the mechanism. */
  check(input: unknown): void;
  allocate(round: Round): Schedule;
  clear(round: Round, options?: RunOptions): Schedule;
  /** For tables and CSV. */
  view(result: Schedule, round: Round): ResultView;
  /** Why one owner got its work and its payment, in short paragraphs. */
  explain(round: Round, id: string): string[];
  comparables(round: Round): Comparables;
  audit(round: Round, request: AuditRequest): Audit;
  describeAudit(audit: Audit, round: Round): AuditView;

  /** These are loaded only by those who need them. */
  loadReader(): Promise<TableReader<Round>>;
  loadReport(): Promise<KindReport<Round, Schedule>>;
  loadPage(): Promise<KindPage<Round>>;
  /** Absent where an owner's report is not one number for each machine. */
  loadSealing?(): Promise<KindSealing<Round>>;
}

/** The public side of a round: its settings, jobs and machines, with every number as text. */
export interface Terms {
  readonly jobs: readonly (
    | string
    | { readonly id?: string; readonly size: string; readonly [fact: string]: unknown }
  )[];
  readonly machines: readonly PublicMachine[];
  readonly [setting: string]: unknown;
}

/** A machine in the terms of an auction: all but its price or bid. */
export interface PublicMachine {
  readonly id: string;
  readonly owner?: string;
  readonly speed?: string;
  readonly listPrice?: string;
  readonly [fact: string]: unknown;
}

/** One machine's price or bid; null means not offered. */
export type Report = string | null;

/** How a round comes apart into public terms and private reports, and goes together again. */
export interface KindSealing<Round> {
  /** Settings that terms must spell out, because a later release may have other defaults. */
  readonly pinned: Fields;
  /** What terms mean by leaving a setting out. Such a value is never written. */
  readonly implied: Readonly<Record<string, string>>;
  /** Public settings that no flag sets. */
  readonly otherSettings: readonly string[];
  /** Whether a client that knows only version 1 of the log can read these terms. */
  fitsVersion1(terms: Terms): boolean;
  /** A machine as a round gives it, less its report. */
  publicPart(machine: unknown): Fields;
  ownerOf(machine: PublicMachine): string;
  /** `reports` has one for each machine of the terms. */
  roundOf(terms: Terms, reports: readonly Report[]): Round;
  /** A report that any machine could make, for trying the terms out. */
  standIn(terms: Terms): Report;
  /** Gives a function that refuses a report which these terms do not admit. */
  reportCheck(terms: Terms): (report: string, path: Path) => void;
  /** What `clear` would warn of, whatever the reports. */
  warningsOn(terms: Terms): string[];

  /** For owners: gives a function that says what the terms mean for the machine in a row. */
  adviser(terms: Terms): (row: number) => MachineAdvice;
  /** What a report is called, what it means, and why the true one is best. */
  readonly reportName: string;
  readonly reportMeaning: string;
  readonly whyTruthful: string;
  /** What a setting means for an owner, where its name does not say. */
  readonly glosses: Readonly<Record<string, string>>;
}

export interface MachineAdvice {
  readonly yardstick?: Yardstick;
  /** As in "qualifies for 3 of 8 jobs". Absent where jobs have no needs or types. */
  readonly qualifies?: string;
}

/** The public figure that a machine's report can be compared with. */
export interface Yardstick {
  /** As in "the list price". */
  readonly name: string;
  readonly value: Rational;
  /** What comes of a report above it, as in "counts as the list price". */
  readonly above: string;
}

/** The mechanisms that serve one round, each ready to run on it. */
export interface Comparables {
  readonly objective: string;
  readonly runnables: readonly Runnable[];
}

export interface Runnable {
  readonly name: string;
  readonly truthful: boolean;
  run(): Run;
}

/** The schedule comes apart from the payments, so that it counts even where they fail. */
export interface Run {
  readonly schedule: AnySchedule;
  totalPayment(options: RunOptions): Rational;
}

/** The options of `audit`, once checked. What a rule is given and returns is the kind's affair. */
export interface AuditRequest extends RunOptions {
  readonly rule?: unknown;
  readonly budget?: number;
  readonly machines?: readonly string[];
}

export interface AnyAudit {
  readonly mechanism: string;
  readonly violations: readonly object[];
}

export interface AuditView {
  /** Who has a violation, the simplest first. */
  readonly culprits: readonly string[];
  /** The simplest violation, as blocks of lines. */
  readonly witness: readonly (readonly string[])[];
  /** How much was searched, in a sentence or two. */
  readonly search: string;
  /** Findings that are no violations, as blocks of lines. */
  readonly aside?: readonly (readonly string[])[];
  /** Whether every report that an owner could make was tried. */
  readonly exhaustive: boolean;
}
