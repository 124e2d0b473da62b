/** Uses every export and field of commit d0187ed, against which it compiles. Never change it. */

import {
  type AllocationRule,
  type Audit,
  type AuditOptions,
  allocate,
  allocateTwoValue,
  audit,
  type CompareOptions,
  type Comparison,
  type CycleVerdict,
  checkCycleMonotonicity,
  clear,
  clearTwoValue,
  compare,
  type ErrorCode,
  explain,
  type Job,
  type LoadCost,
  type Machine,
  type MachineResult,
  type MachineSchedule,
  type MechanismInfo,
  mechanisms,
  monotoneBlackBox,
  type Numeric,
  Rational,
  type Result,
  type Round,
  type RunOptions,
  type Schedule,
  type SchedulingAlgorithm,
  TruebidError,
  type TwoValueAlgorithm,
  type TwoValueAudit,
  type TwoValueResult,
  type TwoValueRound,
  type TwoValueSchedule,
  type TwoValueViolation,
  type TypeSpace,
  twoValueMechanisms,
  type Verification,
  type Violation,
  verify,
  type WorkCurve,
  workCurve,
} from "truebid";

/** Compiles only if every value has the type. */
const are = <Type>(...values: Type[]): Type[] => values;
type Maybe<Type> = Type | undefined;

const half: Rational = Rational.of(1n, 2n);
const numbers = are<Numeric>(1, "3/2", 2n, half);
are<Rational>(
  Rational.ZERO,
  Rational.ONE,
  Rational.from("0.1"),
  Rational.of(3n),
  Rational.sum([half]),
  ...numbers.map(Rational.from),
);
are<Rational>(half.add(1).sub("1/4").mul(2n).div(half).neg().abs().inverse().pow(2).min(1).max(0));
are<boolean>(half.equals(1), half.lt(1), half.le(1), half.gt(1), half.ge(1), half.isZero());
are<bigint>(half.numerator, half.denominator, half.floor(), half.ceil());
are<number>(half.compare(1), half.toNumber());
are<string>(half.toString(), half.toJSON());

const jobs = are<Job>(3, { size: "2" }, { id: "c", size: 2n });
const machines = are<Machine>(4, { bid: 5 }, { id: "z", speed: "1/6" });
const round: Round = { jobs, machines, objective: "makespan", mechanism: "auto", reserve: 9 };
const square: LoadCost = (load) => load.mul(load);
const tuned: Round = {
  jobs,
  machines,
  objective: square,
  mechanism: "unified-ptas",
  epsilon: 2,
  family: "ordered",
};
are<Round>({
  ...tuned,
  family: "structured",
  seed: "7",
  exactJobs: 1n,
  maxSpeed: 6,
  secondPhase: "uniform",
});
are<Maybe<Numeric>>(round.reserve, round.epsilon, round.seed, round.exactJobs, round.maxSpeed);
are<Numeric>(
  ...round.jobs.map((job) => (typeof job === "object" && "size" in job ? job.size : job)),
);
const progress: RunOptions = { onProgress: (done, total) => are<number>(done, total) };

function readSchedule(schedule: Schedule): void {
  const { options, rounded } = schedule;
  are<1>(schedule.formatVersion);
  are<string>(schedule.mechanism, schedule.objective, options.mechanism, ...schedule.notes);
  are<Rational>(schedule.value, schedule.bound, schedule.totalCost);
  are<Rational | null>(schedule.guarantee);
  are<Maybe<Rational>>(options.reserve, options.epsilon);
  are<Maybe<number>>(
    options.seed,
    options.exactJobs,
    options.maxSpeed,
    rounded?.bids,
    rounded?.value,
    rounded?.payments,
  );
  are<Maybe<string>>(options.family);
  are<Maybe<"interleaved" | "uniform">>(options.secondPhase);
  are<string | number>(...Object.values(schedule.parameters));
  for (const machine of are<MachineSchedule>(...schedule.machines)) {
    are<string>(machine.id, ...machine.jobs);
    are<Rational>(machine.bid, machine.work, machine.load, machine.expected?.work ?? half);
    are<Maybe<true>>(machine.excluded);
  }
}
const result: Result = clear(round, progress);
for (const schedule of [result, allocate(round), allocate(tuned)]) readSchedule(schedule);
for (const { payment, profit, expected } of are<MachineResult>(...result.machines))
  are<Rational>(result.totalPayment, payment, profit, expected?.payment ?? half);
are<string>(...explain(round, "z"));

const curve: WorkCurve = workCurve(round, "z", { from: 1 });
are<Rational>(
  curve.bid,
  curve.work,
  ...curve.pieces.flatMap(({ from, to, work }) => [from, to, work]),
);
are<[string, boolean]>([curve.machine, curve.sampled]);

const toFirst: SchedulingAlgorithm = (sizes, bids) =>
  sizes.map((size) => (size.lt(bids[0]) ? 0 : 0));
const boxed = monotoneBlackBox(toFirst, { ratio: 3, name: "first", objective: "makespan" });
const own: Round = { jobs, machines: [1, 2], mechanism: boxed };
readSchedule(clear(own));
for (const mechanism of [boxed, own.mechanism]) {
  if (typeof mechanism !== "object") continue;
  are<string>(
    mechanism.name,
    mechanism.summary,
    mechanism.guarantee,
    mechanism.reach,
    mechanism.citation,
  );
  are<string>(mechanism.truthfulness, mechanism.reach.trim(), ...mechanism.objectives);
  are<Maybe<Rational>>(mechanism.defaults?.epsilon);
}
allocate({ ...own, mechanism: { ...boxed, prepare: (data) => boxed.prepare(data) } });

for (const info of are<MechanismInfo>(...mechanisms, ...twoValueMechanisms)) {
  are<string>(
    info.name,
    info.model,
    info.summary,
    info.guarantee,
    info.reach,
    info.citation,
    ...info.objectives,
    ...info.options,
  );
  are<"deterministic" | "in expectation" | "none">(info.truthfulness);
  are<boolean>(
    info.truthful,
    info.model === "related",
    info.objectives.includes("norms"),
    info.options.includes("seed"),
  );
}

const toLowest: TwoValueAlgorithm = ([times]) => times.map((time) => (time.isZero() ? 0 : 0));
const twoValue: TwoValueRound = {
  jobs: [
    { id: "a", low: 1, high: "2" },
    { low: 1, high: 2 },
  ],
  machines: [{ id: "x", low: ["a"] }, { low: [] }],
  objective: "makespan",
  mechanism: "spread",
  seed: 1,
};
are<TwoValueRound>({ ...twoValue, mechanism: toLowest, algorithm: (times) => times });
const paid: TwoValueResult = clearTwoValue(twoValue, progress);
for (const schedule of are<TwoValueSchedule>(paid, allocateTwoValue(twoValue))) {
  are<[1, "makespan", Maybe<number>]>([
    schedule.formatVersion,
    schedule.objective,
    schedule.options.seed,
  ]);
  are<string>(schedule.mechanism, schedule.options.mechanism, ...schedule.notes);
  are<Rational>(schedule.value, schedule.bound, schedule.totalCost, schedule.guarantee ?? half);
  are<string | number>(...Object.values(schedule.parameters));
  for (const { id, jobs = [], shares = [], load, expected } of schedule.machines) {
    are<string>(id, ...jobs, ...shares.map(({ job }) => job));
    are<Rational>(
      load,
      expected?.load ?? half,
      ...(expected?.shares ?? []).map(({ share }) => share),
    );
  }
}
for (const { payment, profit, expected } of paid.machines)
  are<Rational>(paid.totalPayment, payment, profit, expected?.payment ?? half);

const stored: unknown = JSON.parse(JSON.stringify(result));
const { verified, difference }: Verification = verify(round, stored, progress);
are<boolean>(verified);
are<Maybe<string>>(difference?.place, difference?.stored, difference?.expected);
are<string | number>(...(difference?.path ?? []));
const either = are<Round | TwoValueRound>(round, twoValue);
for (const { recomputed } of [
  verify(round, stored),
  verify({ jobs, machines }, stored),
  verify(twoValue, paid),
  verify(either[0], stored),
  verify(JSON.parse('{ "jobs": [1], "machines": [1] }'), stored),
]) {
  if (recomputed === undefined) continue;
  are<Rational>(
    recomputed.value,
    recomputed.machines[0].load,
    ...recomputed.machines.map(({ load }) => load),
  );
  are<Maybe<readonly string[]>>(recomputed.machines[0].jobs);
  are<Maybe<number>>(recomputed.options.seed);
  are<Schedule | TwoValueSchedule>(recomputed);
}

const rule: AllocationRule = (sizes, bids, exact) =>
  sizes.map((_, job) => (exact.sizes[job].lt(exact.bids[0]) ? 0 : bids.indexOf(Math.max(...bids))));
const asked: AuditOptions = { rule, budget: 40, machines: ["z"], ...progress };
const audited: Audit = audit(round, asked);
const { searched } = audited;
are<number>(searched.machines, searched.bids, searched.payments, searched.refused);
for (const found of are<Violation>(...audited.violations)) {
  are<string>(audited.mechanism, found.machine);
  are<readonly [Rational, Rational]>(
    found.bids,
    found.kind === "rise" ? found.works : found.profits,
  );
}
const flipped: TwoValueAudit = audit(
  twoValue,
  are<AuditOptions<TwoValueAlgorithm>>({ rule: toLowest })[0],
);
are<[number, number, boolean]>([
  flipped.searched.machines,
  flipped.searched.reports,
  flipped.searched.exhaustive,
]);
for (const found of are<TwoValueViolation>(...flipped.violations)) {
  are<string>(flipped.mechanism, found.machine);
  if (found.kind === "lie") are<[Rational, readonly string[]]>([found.lyingProfit, found.report]);
  if (found.kind !== "negative-cycle")
    are<[Rational, readonly string[]]>([found.honestProfit, found.truth]);
  else
    for (const { truth, shares, honestCost, lyingCost } of found.steps)
      are<[readonly string[], ...Rational[]]>([
        truth,
        found.weight,
        honestCost,
        lyingCost,
        ...shares.map(({ share }) => share),
      ]);
}
are<Audit | TwoValueAudit>(audit(either[1], { budget: 10 }));

const contest: CompareOptions = { only: ["optimal", "lpt"], timeLimit: 60, ...progress };
const { objective, results, skipped }: Comparison = compare(round, contest);
for (const row of results) {
  are<Maybe<string>>(objective, row.mechanism, row.chosen, row.unpaid?.reason);
  are<Rational>(row.value, row.bound, row.totalCost);
  are<Rational | null>(row.valueOverBound, row.guarantee, row.totalPayment, row.paymentOverCost);
  are<[boolean, number]>([row.truthful, row.seconds]);
}
for (const { mechanism, truthful, code, reason } of skipped)
  are<[string, boolean, ErrorCode | "time-limit", string]>([mechanism, truthful, code, reason]);

const space: TypeSpace<number, number> = {
  types: [1, 2],
  rule: (report) => 3 - report,
  cost: (type, outcome) => type * outcome,
  distance: (first, second) => Math.abs(first - second),
};
const verdict: CycleVerdict<number, number> = checkCycleMonotonicity(space);
if (verdict.monotone)
  for (const { type, outcome, cost, payment, profit } of verdict.payments)
    are<[number, ...Rational[]]>([type + outcome, cost, payment, profit]);
else
  for (const { type, outcome, honestCost, lyingCost } of verdict.cycle)
    are<[number, ...Rational[]]>([type + outcome, honestCost, lyingCost, verdict.weight]);

are<ErrorCode>(
  "invalid-number",
  "invalid-round",
  "invalid-option",
  "invalid-file",
  "invalid-result",
  "invalid-rule",
  "ambiguous-input",
  "duplicate-id",
  "unknown-id",
  "unknown-key",
  "no-jobs",
  "no-machines",
  "all-above-reserve",
  "reserve-required",
  "unknown-mechanism",
  "not-applicable",
  "not-truthful",
  "out-of-reach",
  "limit-exceeded",
  "io-failed",
);
const error = new TruebidError("no-jobs", "none", ["jobs", 0]);
are<[Error, "TruebidError", ErrorCode, readonly (string | number)[]]>([
  error,
  error.name,
  error.code,
  error.path,
]);

console.log(`${result.totalPayment} ${paid.totalPayment} ${verified}`);
