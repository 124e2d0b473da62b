/** The public interface. Whatever is exported here keeps working in every later release. */

import { describeMechanism, relatedMechanisms } from "./bids/mechanisms/registry.js";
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
export type { AllocationRule } from "./bids/audit/custom-rule.js";
export type { Audit, Lie, Rise, Violation } from "./bids/audit/findings.js";
export { allocate, clear } from "./bids/engine/clear.js";
export type { OwnMechanism as Mechanism } from "./bids/engine/own-mechanism.js";
export type {
  MachineResult,
  MachineSchedule,
  RecordedOptions,
  Result,
  RoundedDigits,
  Schedule,
} from "./bids/engine/result.js";
export type { Machine, Round } from "./bids/engine/round.js";
export {
  type CurveOptions,
  type CurvePiece,
  type WorkCurve,
  workCurve,
} from "./bids/engine/work-curve.js";
export {
  type BlackBoxOptions,
  monotoneBlackBox,
  optGcWith,
  type SchedulingAlgorithm,
  type SecondPhase,
  type SecondPhaseOptions,
} from "./bids/mechanisms/papers/user-algorithms.js";
export type { Edition } from "./bids/model/edition.js";
export type {
  BidDomain,
  Lottery,
  Mechanism as DescribedMechanism,
  PublicData,
  Rule,
  Step,
} from "./bids/model/mechanism.js";
export type { LoadCost, Objective } from "./bids/model/objective.js";
export type { MechanismOptions, OptionsInput } from "./bids/model/options.js";
export { curveFromCandidates } from "./bids/model/payments.js";
export type { Bids } from "./bids/model/ranking.js";
export { type ErrorCode, type Path, TruebidError } from "./errors.js";
export type { Fraction } from "./exact/parse-fraction.js";
export { type Numeric, Rational, type Rounding } from "./exact/rational.js";
export type { RecomputedFrom } from "./kinds/by-kind.js";
export type { AnyRound, KindSchedule } from "./kinds/registry.js";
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
export type { TenderAudit, TenderViolation } from "./tender/audit/search.js";
export type { TenderSteering } from "./tender/audit/steering.js";
export { allocateTender, clearTender } from "./tender/clear.js";
export { tenderMechanisms } from "./tender/mechanisms/registry.js";
export type { Features, NeedReading } from "./tender/needs.js";
export { type Plan, type PlannedDeadline, planTender } from "./tender/plan/plan.js";
export type {
  OfferSchedule,
  OwnerResult,
  OwnerSchedule,
  TenderResult,
  TenderRun,
  TenderSchedule,
} from "./tender/result.js";
export type { Offer, Tender, TenderJob } from "./tender/round.js";
export { type Bill, type Statement, settleTender } from "./tender/settle.js";
export type {
  TwoValueAudit,
  TwoValueCycle,
  TwoValueLie,
  TwoValueLoss,
  TwoValueViolation,
} from "./two-value/audit/findings.js";
export { allocateTwoValue, clearTwoValue } from "./two-value/clear.js";
export type { TwoValueAlgorithm } from "./two-value/mechanism.js";
export { twoValueMechanisms } from "./two-value/registry.js";
export type {
  JobShare,
  TwoValueMachineResult,
  TwoValueMachineSchedule,
  TwoValueResult,
  TwoValueSchedule,
} from "./two-value/result.js";
export type { TwoValueJob, TwoValueMachine, TwoValueRound } from "./two-value/round.js";

/**
 * Every mechanism for a round of bids, untruthful baselines included.
 *
 * @example
 * mechanisms.filter(({ truthful }) => truthful).map(({ name }) => name);
 */
export const mechanisms: readonly MechanismInfo[] = relatedMechanisms.map(describeMechanism);
