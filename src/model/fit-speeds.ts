/**
 * Speeds from timings, on the model seconds = size of the job / speed of the machine.
 *
 * This is Tukey's median polish on ratios: sizes and speeds are taken in turn as medians, which a
 * wild timing barely moves. It uses only operations that IEEE 754 fixes to the last bit, so every
 * computer gives the same figures.
 */

import { quote, refusal, suggest, TruebidError } from "../errors.js";

export interface MachineTiming {
  readonly job: string;
  readonly machine: string;
  /** Empty where the job has none. */
  readonly type: string;
  readonly seconds: number;
}

export interface SpeedFit {
  readonly baseMachine: string;
  /** By machine, in input order, as multiples of the base machine's. */
  readonly speeds: ReadonlyMap<string, number>;
  /** For each type, those machines that its samples link to the base machine. */
  readonly speedsByType: ReadonlyMap<string, ReadonlyMap<string, number>>;
  /** Undefined where so few timings overlap that any would fit exactly. */
  readonly scatter: Scatter | undefined;
}

/** How much longer a job took than another timing of it foretold, as a fraction. */
export interface Scatter {
  /** The median, early or late. */
  readonly typical: number;
  /** Nine tenths of the work overran by no more. */
  readonly margin: number;
  /** The timings that were left out of both, the wildest first. */
  readonly wild: readonly (MachineTiming & { readonly fitted: number })[];
}

const SWEEPS = 30;
/** Long samples weigh more, as they do in a tender, but this many weigh alike, so that none rules. */
const HEAVIEST = 15;
const COVERED = 0.9;
/** A wild timing is off by more than this factor, and by more than so many typical strays. */
const WILD = { factor: 2, strays: 10 };

export function fitSpeeds(timings: readonly MachineTiming[], wantedBase?: string): SpeedFit {
  const byMachine = groupBy(timings, ({ machine }) => machine);
  const machines = [...byMachine.keys()];
  const typeCounts = [...byMachine.values()].map(
    (own) => new Set(own.map(({ type }) => type)).size,
  );
  const mostTypes = typeCounts.reduce((most, count) => Math.max(most, count));
  const baseMachine = wantedBase ?? machines[typeCounts.indexOf(mostTypes)];
  if (!byMachine.has(baseMachine)) {
    const problem = `${quote(baseMachine)} has no timing. ${suggest(baseMachine, machines)}`;
    throw refusal("unknown-id", "--base-machine", problem);
  }
  const pooled = polish(timings, baseMachine);
  if (pooled.size < machines.length) throw unlinked(machines, pooled);
  const byType = [...groupBy(timings, ({ type }) => type)];
  const fits = new Map(
    byType.map(([type, own]) => [type, byType.length > 1 ? polish(own, baseMachine) : pooled]),
  );
  const speedOf = (machine: string, type: string): number =>
    fits.get(type)?.get(machine) ?? (pooled.get(machine) as number);
  const fitted = byType.flatMap(([type, own]) => own.filter((t) => fits.get(type)?.has(t.machine)));
  const speedCount = [...fits.values()].reduce((count, { size }) => count + size - 1, 0);
  return {
    baseMachine,
    speeds: new Map(machines.map((machine) => [machine, speedOf(machine, "")])),
    speedsByType: new Map([...fits].filter(([type]) => type !== "")),
    scatter: scatterOf(fitted, speedOf, speedCount),
  };
}

/** Names the smaller side, which is the likelier to be at fault. */
function unlinked(machines: readonly string[], linked: ReadonlyMap<string, number>): TruebidError {
  const isMajority = 2 * linked.size >= machines.length;
  const [few, rest] = [!isMajority, isMajority].map((side) =>
    machines.filter((machine) => linked.has(machine) === side),
  );
  const names = few.slice(0, 30).map(quote).join(", ") + (few.length > 30 ? ", ..." : "");
  return new TruebidError(
    "invalid-round",
    `No sample links ${names} to the other machines, such as ${quote(rest[0])}. Time some of the same jobs on both, under the same ids.`,
  );
}

interface Sample {
  size: number | undefined;
  readonly runs: Run[];
}

/** A sample on one machine, with the median of its timings there. */
interface Run {
  readonly sample: Sample;
  readonly machine: string;
  readonly seconds: number;
}

/** The speeds of those machines that shared samples link to the base. */
function polish(timings: readonly MachineTiming[], base: string): Map<string, number> {
  const samples = samplesOf(timings);
  const runsOf = groupBy(
    samples.flatMap(({ runs }) => runs),
    ({ machine }) => machine,
  );
  const speeds = new Map([[base, 1]]);
  const fitSize = (sample: Sample): void => {
    const known = sample.runs.filter(({ machine }) => speeds.has(machine));
    sample.size = median(known.map((run) => run.seconds * (speeds.get(run.machine) as number)));
  };
  const fitSpeed = (machine: string): void => {
    const known = runsOf.get(machine)?.filter(({ sample }) => sample.size !== undefined) ?? [];
    const sizes = known.map(({ sample }) => sample.size as number);
    const cap = Float64Array.from(sizes).sort()[Math.max(0, sizes.length - HEAVIEST)];
    const votes = known.map(({ seconds }, at) => ({
      value: sizes[at] / seconds,
      weight: Math.min(sizes[at] / cap, 1),
    }));
    speeds.set(machine, quantile(votes, 0.5));
  };
  // Medians can stall far from the fit, so they start from one that is grown outwards from the
  // base. The machine with the most samples of known size joins next; of equals, the first reached.
  const links = new Map<string, number>();
  for (let next: string | undefined = base; next !== undefined; next = keyOfMost(links)) {
    if (next !== base) fitSpeed(next);
    links.delete(next);
    for (const { sample } of runsOf.get(next) ?? []) {
      if (sample.size !== undefined) continue;
      fitSize(sample);
      for (const { machine } of sample.runs) {
        if (!speeds.has(machine)) links.set(machine, (links.get(machine) ?? 0) + 1);
      }
    }
  }
  const linked = samples.filter(({ size }) => size !== undefined);
  for (let sweep = 0; sweep < SWEEPS && linked.length > 0; sweep++) {
    for (const sample of linked) fitSize(sample);
    for (const machine of speeds.keys()) fitSpeed(machine);
  }
  const unit = speeds.get(base) as number;
  return new Map([...speeds].map(([machine, speed]) => [machine, speed / unit]));
}

/** A job that ran on one machine alone says nothing of speeds. */
function samplesOf(timings: readonly MachineTiming[]): Sample[] {
  const samples = [...groupBy(timings, jobOf).values()].map((ofJob) => {
    const sample: Sample = { size: undefined, runs: [] };
    for (const [machine, repeats] of groupBy(ofJob, (timing) => timing.machine)) {
      sample.runs.push({ sample, machine, seconds: median(repeats.map((t) => t.seconds)) });
    }
    return sample;
  });
  return samples.filter(({ runs }) => runs.length > 1);
}

/**
 * A job's size in a tender is one timing of it, so each timing is held against the next of the same
 * job, both ways round, and not against the fit, which has seen it. Long jobs weigh more.
 */
function scatterOf(
  timings: readonly MachineTiming[],
  speedOf: (machine: string, type: string) => number,
  speedCount: number,
): Scatter | undefined {
  const sizeBy = ({ machine, type, seconds }: MachineTiming): number =>
    seconds * speedOf(machine, type);
  const jobs = [...groupBy(timings, jobOf).values()];
  const pairs = jobs.flatMap((own) => {
    const size = median(own.map(sizeBy));
    return own.slice(1).map((later, at) => ({
      size,
      factor: factorBetween(sizeBy(own[at]), sizeBy(later)),
      ends: [own[at], later],
    }));
  });
  if (pairs.length <= speedCount) return undefined;
  const usual = median(pairs.map(({ factor }) => factor)) - 1;
  const isWild = (factor: number): boolean =>
    factor > Math.max(WILD.factor, 1 + WILD.strays * usual);
  const wild = new Map<MachineTiming, number>();
  for (const { size, ends } of pairs.filter(({ factor }) => isWild(factor))) {
    const [first, second] = ends.map((timing) => factorBetween(sizeBy(timing), size));
    const timing = ends[first > second ? 0 : 1];
    wild.set(timing, size / speedOf(timing.machine, timing.type));
  }
  const tame = pairs.flatMap(({ size, factor }) =>
    isWild(factor) ? [] : { value: factor, weight: size },
  );
  return {
    typical: quantile(tame, 0.5) - 1,
    // Taken both ways round, half of all the strays are early.
    margin: quantile(tame, 2 * COVERED - 1) - 1,
    wild: Array.from(wild, ([timing, fitted]) => ({ ...timing, fitted })).sort(
      (a, b) => factorBetween(b.seconds, b.fitted) - factorBetween(a.seconds, a.fitted),
    ),
  };
}

function jobOf({ type, job }: MachineTiming): string {
  return `${type}\0${job}`;
}

function factorBetween(one: number, other: number): number {
  return Math.max(one / other, other / one);
}

function median(values: readonly number[]): number {
  return quantile(
    values.map((value) => ({ value, weight: 1 })),
    0.5,
  );
}

/** Of positive values. Between two it takes the geometric mean, as befits ratios. */
function quantile(votes: readonly { value: number; weight: number }[], share: number): number {
  const sorted = votes.toSorted((a, b) => a.value - b.value);
  let left = share * sorted.reduce((sum, { weight }) => sum + weight, 0);
  let at = 0;
  while (at < sorted.length - 1 && left > sorted[at].weight) left -= sorted[at++].weight;
  const { value, weight } = sorted[at];
  const next = sorted[at + 1]?.value ?? value;
  return left === weight ? value * Math.sqrt(next / value) : value;
}

function keyOfMost(counts: ReadonlyMap<string, number>): string | undefined {
  let [best, most]: [string | undefined, number] = [undefined, 0];
  for (const [key, count] of counts) if (count > most) [best, most] = [key, count];
  return best;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
