/**
 * Opt-Gc of Auletta, De Prisco, Penna and Persiano: place the h largest jobs optimally, place the
 * rest by a monotone rule as if the machines were empty, and add the two. A sum of monotone rules
 * is monotone.
 *
 * The paper's second phase, `uniform`, does not give the ratio of its Theorem 3 for any h that is
 * fixed in advance. The default here is `interleaved` with h = m - 1, for which makespan <= 2 OPT
 * at any speeds.
 *
 * It takes the time of `optimal` on h jobs. With `interleaved`, the work curves have up to
 * n x (distinct sizes) steps in all, so a long list of jobs is first merged into chunks.
 */

import { errorAt, type Problem } from "../../../errors.js";
import { Rational } from "../../../exact/rational.js";
import { firstIndex, indices } from "../../../exact/search.js";
import type { Option } from "../../../model/options.js";
import { type Assignment, type Workload, workloadOf, worksOf } from "../../../model/workload.js";
import { CITATIONS } from "../../model/citations.js";
import type { Mechanism, PublicData, Rule, Step } from "../../model/mechanism.js";
import { tidySteps } from "../../model/payments.js";
import { type Bids, rivalBids, withBid } from "../../model/ranking.js";
import { earliestFinish } from "../../parts/greedy.js";
import { type Merging, mergingOf, prepareOnItems } from "../../parts/items.js";
import { ANY_ROUND, paymentsOutOfReach, unlessOutOfReach } from "../../parts/reach.js";
import { POWERS_OF_TWO } from "./doubling-classes.js";
import { isTooFine, itemsOf, sandUpTo } from "./merged-family.js";
import {
  addPhases,
  curveOfDrops,
  type Drop,
  optimalOnLargest,
  type Phase,
  phaseFor,
} from "./phases.js";
import {
  MAX_SPEED,
  onWholeSpeeds,
  uniformRule,
  virtualMachineCount,
  wholeSpeedDomain,
  wholeSpeeds,
} from "./uniform.js";

const SECOND_PHASE: Option = {
  name: "secondPhase",
  value: "name",
  help: "opt-gc: interleaved or uniform",
  takes: { oneOf: ["interleaved", "uniform"] },
  description: "The rule of opt-gc for the jobs that it does not place optimally.",
  label: "Second phase",
};

const EXACT_JOBS: Option = {
  name: "exactJobs",
  value: "count",
  help: "opt-gc: how many jobs are placed optimally",
  takes: { wholeFrom: 0 },
  description: "How many of the largest jobs opt-gc places optimally.",
  label: "Jobs placed exactly",
};

/** Enough chunks for every machine to come within a few per cent of its share. */
const FEWEST_ITEMS = 600;
const ITEMS_PER_MACHINE = 20;

export const optGc: Mechanism = {
  name: "opt-gc",
  objectives: ["makespan"],
  truthfulness: "deterministic",
  summary: "Places the largest jobs optimally, and deals out the rest in proportion to speed.",
  guarantee: "2, with the default options",
  reach: "any number of jobs on up to 15 machines",
  citation: CITATIONS.auletta,
  defaults: { secondPhase: "interleaved", exactJobs: undefined, maxSpeed: undefined },
  declares: [SECOND_PHASE, EXACT_JOBS, MAX_SPEED],
  domain: wholeSpeedDomain,
  prepare,
};

/** What `opt-gc` shares with `ptas-gc`. */
interface GcPhases {
  readonly exactJobs: number;
  readonly first: Phase;
  /** The second phase, for the jobs from this one on. */
  secondFrom(job: number): Phase;
  readonly common: Pick<Rule, "parameters" | "highestBid" | "guarantee">;
}

function prepare(data: PublicData): Rule {
  const { exactJobs, first, secondFrom, common } = planGc(optGc.name, data);
  const chunks = chunksOfSecondPhase(data, exactJobs);
  if (chunks === undefined) return { ...common, ...addPhases(first, secondFrom(exactJobs)) };
  const workload = workloadOf(data.workload.sizes.slice(exactJobs));
  const second = prepareOnItems({ ...data, workload }, chunks, ({ workload: items }) =>
    interleavedOn(items, data.options.maxSpeed),
  );
  return {
    ...common,
    ...addPhases(first, second as Phase),
    parameters: { exactJobs, items: chunks.itemCount },
  };
}

/**
 * From edition 2, merges the jobs of `interleaved` where they are too many to pay for. A chunk of
 * at most the mean of the m - 1 largest jobs, or W / (m - 1) less the largest, keeps the ratio at
 * 2.
 */
function chunksOfSecondPhase(data: PublicData, exactJobs: number): Merging | undefined {
  const { workload, machineCount, options, edition } = data;
  if (edition === 1 || options.secondPhase === "uniform") return undefined;
  const { sizes, prefix, total } = workload;
  const rest = sizes.slice(exactJobs);
  if (interleavedCanPay(rest, machineCount)) return undefined;
  const rivals = BigInt(machineCount - 1);
  const limit = Rational.of(prefix[exactJobs] / rivals)
    .max(total / rivals - sizes[0])
    .min(
      (total - prefix[exactJobs]) /
        BigInt(Math.max(FEWEST_ITEMS, ITEMS_PER_MACHINE * machineCount)),
    )
    .floor();
  const sand = sandUpTo(rest, limit);
  if (isTooFine(workloadOf(rest), sand)) return undefined;
  const items = itemsOf(rest, sand);
  const itemSizes = items.map(({ size }) => size);
  return interleavedCanPay(itemSizes, machineCount) ? mergingOf(items, rest.length) : undefined;
}

function interleavedOn(jobs: Workload, maxSpeed: number | undefined): Phase {
  return restrict(interleavedRule(jobs), jobs.sizes, maxSpeed);
}

export function planGc(name: string, data: PublicData): GcPhases {
  const { sizes } = data.workload;
  const { secondPhase, maxSpeed } = data.options;
  const exactJobs = Math.min(data.options.exactJobs ?? defaultExactJobs(data), sizes.length);
  const first = unlessOutOfReach(() => optimalOnLargest(data, exactJobs));
  if (first === undefined) {
    const problem: Problem = (spell) =>
      `${name} cannot place the ${exactJobs} largest jobs optimally on ${data.machineCount} ` +
      `machines in reasonable time. Lower ${spell(EXACT_JOBS.name)}, which weakens the ` +
      `guarantee, or use ${ANY_ROUND}.`;
    throw errorAt("out-of-reach", ["exactJobs"], problem);
  }
  const prepareSecond = (jobs: Workload): Phase =>
    secondPhase === "uniform" ? uniformRule(jobs, maxSpeed) : interleavedOn(jobs, maxSpeed);
  return {
    exactJobs,
    first: restrict(first, sizes.slice(0, exactJobs), maxSpeed),
    secondFrom: (job) => phaseFor(sizes.slice(job), prepareSecond),
    common: {
      parameters: { exactJobs },
      highestBid: maxSpeed === undefined ? undefined : Rational.ONE,
      guarantee: (bids) => provenRatio(data, exactJobs, bids),
    },
  };
}

/** Enough for a ratio of 2, except with `uniform` on unbounded speeds, where no number is. */
function defaultExactJobs({ machineCount, options }: PublicData): number {
  const { secondPhase, maxSpeed } = options;
  return secondPhase === "uniform" && maxSpeed ? machineCount * maxSpeed : machineCount - 1;
}

/** Confines a rule for any bids to the whole speeds up to `maxSpeed`, if that is set. */
function restrict(phase: Phase, sizes: readonly bigint[], maxSpeed: number | undefined): Phase {
  if (maxSpeed === undefined) return phase;
  return {
    allocate: (bids): Assignment => {
      wholeSpeeds(bids, maxSpeed);
      return phase.allocate(bids);
    },
    workCurves: (bids, ceiling): ((machine: number) => Step[]) => {
      const curves = phase.workCurves(bids, ceiling);
      return (machine: number): Step[] => {
        const workAt = (bid: Rational): bigint =>
          worksOf(sizes, phase.allocate(withBid(bids, machine, bid)), bids.length)[machine];
        return onWholeSpeeds(tidySteps(curves(machine), bids[machine], ceiling), ceiling, workAt);
      };
    },
  };
}

/** The first phase costs at most OPT; the rest is what the second can cost behind h larger jobs. */
function provenRatio(data: PublicData, exactJobs: number, bids: Bids): Rational | null {
  const { secondPhase, maxSpeed } = data.options;
  if (exactJobs === data.workload.sizes.length) return Rational.ONE;
  if (secondPhase !== "uniform") return exactJobs >= bids.length - 1 ? Rational.of(2n) : null;
  const unrounded =
    maxSpeed !== undefined || bids.every((bid) => POWERS_OF_TWO.roundUp(bid).equals(bid));
  const crowding = Rational.of(virtualMachineCount(bids, maxSpeed) + 1n, BigInt(exactJobs + 1));
  return crowding
    .max(1n)
    .mul(unrounded ? 1n : 2n)
    .add(1n);
}

/*
 * The default second phase of `opt-gc`. Machine i has slots at times b_i, 2 b_i, 3 b_i, ..., and
 * the jobs, largest first, fill all slots in order of time; the lower index wins a tie.
 *
 * It is monotone, because a higher bid moves each of a machine's slots later, to a job no larger.
 * Behind m - 1 larger jobs, no load exceeds the total size over the total speed.
 */

/** The steps of all work curves together. */
const BUDGET = 1.4e6;

function interleavedRule({ sizes }: Workload): Phase {
  return {
    allocate: (bids) => slotMachines(sizes.length, bids),
    workCurves: (bids): ((machine: number) => Step[]) => {
      const lastOfSize = lastOfEachSize(sizes);
      if (!interleavedCanPay(sizes, bids.length)) {
        const cause = `the work curves of its second phase have up to ${stepCount(lastOfSize)} steps`;
        throw paymentsOutOfReach("opt-gc", cause, `Use ${ANY_ROUND}`);
      }
      const machineOf = slotMachines(sizes.length, bids);
      return (machine: number): Step[] => {
        const held = indices(sizes.length).filter((job) => machineOf[job] === machine);
        const rivalSlots = slotTimes(sizes.length, rivalBids(bids, machine));
        return curveOfDrops(dropsOf(sizes, lastOfSize, held, rivalSlots));
      };
    },
  };
}

function slotMachines(count: number, bids: Bids): Int32Array {
  return earliestFinish(new Array<bigint>(count).fill(1n), bids);
}

function slotTimes(count: number, bids: Bids): Rational[] {
  const used = bids.map(() => 0n);
  return Array.from(slotMachines(count, bids), (machine) => bids[machine].mul(++used[machine]));
}

/** Slot k, from 0, moves on from job j when it passes the rivals' slot j - k. */
function dropsOf(
  sizes: readonly bigint[],
  lastOfSize: readonly number[],
  held: readonly number[],
  rivalSlots: readonly Rational[],
): Drop[] {
  return held.flatMap((start, slot) => {
    const first = firstIndex(0, lastOfSize.length, (index) => lastOfSize[index] >= start);
    return lastOfSize.slice(first).map((job) => ({
      at: rivalSlots[job - slot].div(BigInt(slot + 1)),
      lost: sizes[job] - (sizes[job + 1] ?? 0n),
    }));
  });
}

function interleavedCanPay(sizes: readonly bigint[], machineCount: number): boolean {
  const jobCount = sizes.length;
  // A step costs more as jobs are added, since a payment's denominator can reach lcm(1, ..., n).
  const summing = stepCount(lastOfEachSize(sizes)) * (1 + jobCount / 20_000);
  const liningUp = Math.min(jobCount, machineCount) * jobCount * (0.05 + machineCount / 4000);
  return summing + liningUp <= BUDGET;
}

function lastOfEachSize(sizes: readonly bigint[]): number[] {
  return indices(sizes.length).filter((job) => sizes[job] !== sizes[job + 1]);
}

function stepCount(lastOfSize: readonly number[]): number {
  return lastOfSize.reduce((sum, job) => sum + job + 1, 0);
}
