/** The public interface. Whatever is exported here keeps working in every later release. */

import { describeMechanism, relatedMechanisms } from "./kinds/related/mechanisms/registry.js";
import type { MechanismInfo } from "./model/mechanism-info.js";

export { type AuditOptions, audit } from "./audit/audit.js";
export { type CompareOptions, type Comparison, compare } from "./audit/compare.js";
export { explain } from "./audit/explain.js";
export { type Verification, verify } from "./audit/verify.js";
export { type ErrorCode, TruebidError } from "./errors.js";
export { type Numeric, Rational, type Rounding } from "./exact/rational.js";
export type { AllocationRule } from "./kinds/related/audit/custom-rule.js";
export type { Audit, Violation } from "./kinds/related/audit/findings.js";
export { allocate, clear } from "./kinds/related/engine/clear.js";
export type { OwnMechanism as Mechanism } from "./kinds/related/engine/own-mechanism.js";
export type {
  MachineResult,
  MachineSchedule,
  Result,
  Schedule,
} from "./kinds/related/engine/result.js";
export type { Machine, Round } from "./kinds/related/engine/round.js";
export { type WorkCurve, workCurve } from "./kinds/related/engine/work-curve.js";
export {
  monotoneBlackBox,
  optGcWith,
  type SchedulingAlgorithm,
  type SecondPhase,
  type SecondPhaseOptions,
} from "./kinds/related/mechanisms/papers/user-algorithms.js";
export type { PublicData, Rule, Step } from "./kinds/related/model/mechanism.js";
export type { LoadCost } from "./kinds/related/model/objective.js";
export { curveFromCandidates } from "./kinds/related/model/payments/candidate-curve.js";
export type { TenderAudit, TenderViolation } from "./kinds/tender/audit/search.js";
export { allocateTender, clearTender } from "./kinds/tender/clear.js";
export { tenderMechanisms } from "./kinds/tender/mechanisms/registry.js";
export type { TenderResult, TenderSchedule } from "./kinds/tender/result.js";
export type { Offer, Tender } from "./kinds/tender/round.js";
export type { TwoValueAudit, TwoValueViolation } from "./kinds/two-value/audit/findings.js";
export { allocateTwoValue, clearTwoValue } from "./kinds/two-value/clear.js";
export type { TwoValueAlgorithm } from "./kinds/two-value/mechanism.js";
export { twoValueMechanisms } from "./kinds/two-value/registry.js";
export type { TwoValueResult, TwoValueSchedule } from "./kinds/two-value/result.js";
export type { TwoValueRound } from "./kinds/two-value/round.js";
export {
  type CycleVerdict,
  checkCycleMonotonicity,
  type TypeSpace,
} from "./model/cycle-monotonicity.js";
export type { Job } from "./model/jobs.js";
export type { MechanismInfo } from "./model/mechanism-info.js";
export type { RunOptions } from "./model/result.js";

/**
 * Every mechanism for a round of bids, untruthful baselines included.
 *
 * @example
 * mechanisms.filter(({ truthful }) => truthful).map(({ name }) => name);
 */
export const mechanisms: readonly MechanismInfo[] = relatedMechanisms.map(describeMechanism);
