/** Uses every export and field that commit f3f83b3 added, and compiles against it. Never change it. */

import {
  type Audit,
  allocate,
  allocateTender,
  audit,
  clear,
  clearTender,
  compare,
  curveFromCandidates,
  type ErrorCode,
  explain,
  type Mechanism,
  type MechanismInfo,
  mechanisms,
  type Offer,
  optGcWith,
  type PublicData,
  Rational,
  type Result,
  type Round,
  type Rounding,
  type Rule,
  type RunOptions,
  type SecondPhase,
  type SecondPhaseOptions,
  type Step,
  type Tender,
  type TenderAudit,
  type TenderResult,
  type TenderSchedule,
  type TenderViolation,
  type TwoValueAudit,
  type TwoValueResult,
  type TwoValueRound,
  tenderMechanisms,
  type Verification,
  verify,
} from "truebid";
import { type AsyncOptions, clearAsync } from "truebid/async";
import {
  type ReadOptions,
  type ReadResult,
  type RoundFile,
  readRound,
  renderReport,
} from "truebid/files";

/** Compiles only if every value has the type. */
const are = <Type>(...values: Type[]): Type[] => values;
type Maybe<Type> = Type | undefined;

const one = Rational.ONE;
are<string>(
  one.toFixed(2),
  ...are<Rounding>("up", "down", "nearest").map((way) => one.toFixed(0, way)),
);
are<ErrorCode>("cannot-finish", "invalid-message", "not-authorised", "out-of-turn");
const run: RunOptions = { signal: new AbortController().signal, forReport: true };

const round: Round = {
  jobs: [3, 2, 2],
  machines: [4, 5, 6],
  winners: 2,
  edition: "1",
  family: "merged",
};
const result = clear(round, run);
are<Maybe<number>>(result.options.winners, result.options.edition);
are<Maybe<"ordered" | "merged" | "structured">>(result.options.family);
const wanted: string = "seed";
for (const info of are<MechanismInfo>(...mechanisms.concat(tenderMechanisms)))
  are<boolean>(
    info.model === "tender",
    info.objectives.includes("cost"),
    info.options.includes(wanted),
  );
are<boolean>(mechanisms[0].model === "tender", mechanisms[0].options.includes(wanted));

function prepare({
  workload,
  unit,
  positions,
  machineCount,
  objective,
  options,
  edition,
}: PublicData): Rule {
  are<bigint>(workload.total, ...workload.sizes, ...workload.prefix);
  are<Maybe<Rational>>(
    unit,
    options.epsilon,
    objective.kind === "custom" ? objective.cost(one) : one,
  );
  are<Maybe<number>>(positions?.[0], machineCount, objective.kind === "norm" ? objective.power : 1);
  are<1 | 2>(edition);
  const lowest = (bids: readonly Rational[]): number =>
    bids.findIndex((bid) => bids.every((other) => bid.le(other)));
  return {
    parameters: { name: "all", count: 1 },
    allocate: (bids) => workload.sizes.map(() => lowest(bids)),
    guarantee: () => null,
    workCurves:
      (bids, ceiling) =>
      (machine): Step[] =>
        curveFromCandidates(bids[machine], ceiling ?? one, bids, (bid) =>
          lowest(bids.map((other, at) => (at === machine ? bid : other))) === machine
            ? workload.total
            : 0n,
        ),
  };
}
const own: Mechanism = {
  name: "all",
  objectives: ["makespan"],
  truthfulness: "deterministic",
  prepare,
};
are<Maybe<string>>(own.summary, own.guarantee, own.reach, own.citation);
const withOwn: Round = { ...round, mechanism: own };
if (typeof withOwn.mechanism === "object") are<Mechanism>(withOwn.mechanism);
clear(withOwn);
are<Step>({ upTo: one, work: 1n });
are<Rule>({
  chosen: "other",
  highestBid: one,
  allocate: () => new Int32Array(1),
  guarantee: ([bid]) => bid,
  lottery: {
    expectedWorks: (bids) => [...bids],
    expectedPayments: (bids, ceiling) => (at) => ceiling ?? bids[at],
  },
});
are<Mechanism>({
  ...own,
  summary: "",
  guarantee: "",
  reach: "",
  citation: "",
  defaults: { epsilon: one },
  declares: [
    {
      name: "seed",
      value: "n",
      help: "",
      takes: { wholeFrom: 0 },
      description: "",
      label: "",
      blank: "",
    },
  ],
  domain: ({ epsilon = one }) => ({
    highest: epsilon,
    require: () => {},
    first: () => [one],
    round: (bid) => bid,
  }),
});

const second: SecondPhase = (sizes, bids) => sizes.map(() => bids.length - bids.length);
const described: SecondPhaseOptions = { ratio: 3, name: "first", digits: 3 };
are<string>(
  optGcWith(second).summary,
  allocate({ ...round, mechanism: optGcWith(second, described) }).mechanism,
);

const offers = are<Offer>(
  { id: "a", owner: "acme", speed: 2, price: "1.5", count: 2, available: "1h" },
  { speed: 1n, price: 1 },
  { speed: 1, price: null },
);
const tender: Tender = {
  jobs: [900, { id: "b", size: 1800 }],
  machines: offers,
  deadline: "2h",
  reserve: 4,
  baseSpeed: 1,
  mechanism: "vcg",
  objective: "cost",
};
const award: TenderResult = clearTender(tender, run);
for (const schedule of are<TenderSchedule>(award, allocateTender(tender))) {
  const { options } = schedule;
  are<[1, "tender", "cost"]>([schedule.formatVersion, schedule.kind, schedule.objective]);
  are<string>(schedule.mechanism, options.mechanism, ...schedule.notes, ...schedule.unplaced);
  are<Rational>(
    schedule.value,
    schedule.bound,
    schedule.finish,
    schedule.totalCost,
    options.deadline,
    options.baseSpeed,
  );
  are<Rational>(
    schedule.guarantee ?? one,
    options.reserve ?? one,
    ...schedule.owners.map(({ cost }) => cost),
  );
  are<string | number>(...Object.values(schedule.parameters));
  for (const { id, owner, price, cost, runs } of schedule.machines) {
    are<string>(id, owner, ...runs.flatMap(({ jobs }) => jobs));
    are<Rational>(price ?? one, cost, ...runs.map(({ time }) => time));
  }
}
for (const { id, payment, profit, indispensable } of award.owners)
  are<[string, Maybe<true>, ...Rational[]]>([
    id,
    indispensable,
    payment,
    profit,
    award.totalPayment,
  ]);
are<string>(...explain(tender, "acme"), compare(tender).objective);

const audited: TenderAudit = audit(tender, { budget: 10, machines: ["acme"] });
are<number>(audited.searched.owners, audited.searched.reports, audited.searched.refused);
for (const { kind, owner, changes, profits } of are<TenderViolation>(...audited.violations)) {
  are<["lie", string, readonly [Rational, Rational]]>([kind, audited.mechanism + owner, profits]);
  for (const { machine, truth, report } of changes)
    are<[string, Rational | null, Rational | null]>([machine, truth, report]);
}

const files = are<RoundFile>(
  { name: "jobs.csv", text: "job,size\na,5" },
  { bytes: new TextEncoder().encode("machine,bid\nx,3\ny,2") },
);
are<RoundFile>("text", new Uint8Array(), new ArrayBuffer(0));
are<ReadOptions>({
  sizeColumn: "",
  bidColumn: "",
  speedColumn: "",
  priceColumn: "",
  ownerColumn: "",
  countColumn: "",
  availableColumn: "",
  lowColumn: "",
  highColumn: "",
  jobIdColumn: "",
  machineIdColumn: "",
  numberRepeats: true,
  decimal: "",
  clock: "",
  jobsSheet: "",
  machinesSheet: "",
  encoding: "",
});
const reading: ReadOptions = { sizeColumn: "size" };
const read: ReadResult = await readRound(files, reading);
const bids: ReadResult<Round> = await readRound<Round>(files, reading, { reserve: 9 });
const inferred: ReadResult<Round> = await readRound(files);
const tables = ["size\n900", "speed,price\n1,2\n2,3"];
are<Tender>((await readRound<Tender>(tables, {}, { deadline: "1h" })).round);
are<Tender>(
  (await readRound<Tender>(['{"jobs":[1],"machines":[{"speed":1,"price":1}],"deadline":9}'])).round,
);
are<string>(
  ...read.warnings,
  await renderReport(inferred.round, clear(bids.round)),
  await renderReport(tender, award),
);
are<Audit | TwoValueAudit | TenderAudit>(audit(read.round, { budget: 10 }));

let checked: Verification = { verified: true, recomputed: award };
for (checked of [verify(round, result), verify(tender, award), verify(read.round, result)]) {
  if (checked.recomputed)
    await renderReport("kind" in checked.recomputed ? tender : round, checked.recomputed).catch(
      String,
    );
}
for (const { recomputed } of [verify(round, result)])
  if (recomputed && "kind" in recomputed) are<TenderSchedule>(recomputed);
for (const { recomputed } of [verify(tender, award), verify(read.round, result)]) {
  for (const machine of recomputed?.machines ?? [])
    are<Rational>("load" in machine ? machine.load : machine.cost);
}

const twoValue: TwoValueRound = {
  jobs: [{ low: 1, high: 2 }],
  machines: [{ low: [] }, { low: ["j1"] }],
};
const waiting: AsyncOptions = {
  signal: run.signal,
  onProgress: (done, total) => are<number>(done, total),
};
are<[Result, TenderResult, TwoValueResult]>(
  await Promise.all([clearAsync(round, waiting), clearAsync(tender), clearAsync(twoValue)]),
);

console.log(`${result.totalPayment} ${award.totalPayment} ${verify(tender, award).verified}`);
