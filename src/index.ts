/** The public interface. Whatever is exported here keeps working in every later release. */

import { describeMechanism, relatedMechanisms } from "./kinds/related/mechanisms/registry.js";
import type { MechanismInfo } from "./model/mechanism-info.js";

export { type AuditOptions, audit } from "./audit/audit.js";
export {
  type ComparedMechanism,
  type CompareOptions,
  type Comparison,
  compare,
  type Obstacle,
  type SkippedMechanism,
} from "./audit/compare.js";
export type { Difference } from "./audit/difference.js";
export { explain } from "./audit/explain.js";
export { type Verification, verify } from "./audit/verify.js";
export { type ErrorCode, type Path, TruebidError } from "./errors.js";
export type { Fraction } from "./exact/parse-fraction.js";
export { type Numeric, Rational, type Rounding } from "./exact/rational.js";
export type { RecomputedFrom } from "./kinds/by-kind.js";
export type { AnyRound, KindSchedule } from "./kinds/registry.js";
export type { AllocationRule } from "./kinds/related/audit/custom-rule.js";
export type { Audit, Lie, Rise, Violation } from "./kinds/related/audit/findings.js";
export { allocate, clear } from "./kinds/related/engine/clear.js";
export type { OwnMechanism as Mechanism } from "./kinds/related/engine/own-mechanism.js";
export type {
  MachineResult,
  MachineSchedule,
  RecordedOptions,
  Result,
  RoundedDigits,
  Schedule,
} from "./kinds/related/engine/result.js";
export type { Machine, Round } from "./kinds/related/engine/round.js";
export {
  type CurveOptions,
  type CurvePiece,
  type WorkCurve,
  workCurve,
} from "./kinds/related/engine/work-curve.js";
export {
  type BlackBoxOptions,
  monotoneBlackBox,
  optGcWith,
  type SchedulingAlgorithm,
  type SecondPhase,
  type SecondPhaseOptions,
} from "./kinds/related/mechanisms/papers/user-algorithms.js";
export type { Edition } from "./kinds/related/model/edition.js";
export type {
  BidDomain,
  Lottery,
  Mechanism as DescribedMechanism,
  PublicData,
  Rule,
  Step,
} from "./kinds/related/model/mechanism.js";
export type { LoadCost, Objective } from "./kinds/related/model/objective.js";
export type { MechanismOptions, OptionsInput } from "./kinds/related/model/options.js";
export { curveFromCandidates } from "./kinds/related/model/payments.js";
export type { Bids } from "./kinds/related/model/ranking.js";
export type { TenderAudit, TenderViolation } from "./kinds/tender/audit/search.js";
export { allocateTender, clearTender } from "./kinds/tender/clear.js";
export { tenderMechanisms } from "./kinds/tender/mechanisms/registry.js";
export type { Features, NeedReading } from "./kinds/tender/needs.js";
export { type Plan, type PlannedDeadline, planTender } from "./kinds/tender/plan/plan.js";
export type {
  OfferSchedule,
  OwnerResult,
  OwnerSchedule,
  TenderResult,
  TenderRun,
  TenderSchedule,
} from "./kinds/tender/result.js";
export type { Offer, Tender, TenderJob } from "./kinds/tender/round.js";
export { type Bill, type Statement, settleTender } from "./kinds/tender/settle.js";
export type {
  TwoValueAudit,
  TwoValueCycle,
  TwoValueLie,
  TwoValueLoss,
  TwoValueViolation,
} from "./kinds/two-value/audit/findings.js";
export { allocateTwoValue, clearTwoValue } from "./kinds/two-value/clear.js";
export type { TwoValueAlgorithm } from "./kinds/two-value/mechanism.js";
export { twoValueMechanisms } from "./kinds/two-value/registry.js";
export type {
  JobShare,
  TwoValueMachineResult,
  TwoValueMachineSchedule,
  TwoValueResult,
  TwoValueSchedule,
} from "./kinds/two-value/result.js";
export type { TwoValueJob, TwoValueMachine, TwoValueRound } from "./kinds/two-value/round.js";
export {
  type CycleStep,
  type CycleVerdict,
  checkCycleMonotonicity,
  type TypePayment,
  type TypeSpace,
} from "./model/cycle-monotonicity.js";
export type { Fields } from "./model/fields.js";
export type { Job } from "./model/jobs.js";
export type { MechanismInfo } from "./model/mechanism-info.js";
export type { Option, Setting } from "./model/options.js";
export type { Parameters as MechanismParameters, RunOptions } from "./model/result.js";
export type { Assignment, Workload } from "./model/workload.js";

/**
 * Every mechanism for a round of bids, untruthful baselines included.
 *
 * @example
 * mechanisms.filter(({ truthful }) => truthful).map(({ name }) => name);
 */
export const mechanisms: readonly MechanismInfo[] = relatedMechanisms.map(describeMechanism);
