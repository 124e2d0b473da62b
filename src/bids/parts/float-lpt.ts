/**
 * LPT in floats, for imagined markets. A split that ignores the bids is truthful however it was
 * made, so rounding does no harm here. It does decide stored results, and so must never change.
 */

/** Machines of one speed. */
export interface Band {
  readonly count: number;
  readonly speed: number;
}

/** Made-up speeds on which a rule is tuned in place of the bids, from the fastest down. */
export type ImaginedMarket = readonly Band[];

interface LptVariant {
  /** How work over speed is compared. These round differently, so each caller keeps its own. */
  readonly arithmetic: "divide" | "multiply" | "cross-multiply";
  readonly tiesById?: boolean;
  /** The share of the new size that counts. It is 1 in plain LPT. */
  readonly sizeWeight?: number;
  /** Whether the last sizes go to machines that have none, as cover needs. */
  readonly leavesNoneIdle?: boolean;
}

/** Gives each size in turn to the machine where it ends first. The works come in no fixed order. */
export function floatLpt(
  sizes: Float64Array,
  market: ImaginedMarket,
  machineCount: number,
  { arithmetic, tiesById = false, sizeWeight = 1, leavesNoneIdle = false }: LptVariant,
): { partOf: Int32Array; works: Float64Array } {
  const partOf = new Int32Array(sizes.length);
  // Only the lightest machine of a band can win, so each band has a stretch of the heap.
  const heap = new WorkHeap(machineCount, tiesById);
  const { works, ids } = heap;
  const tops = new Int32Array(market.length + 1);
  for (const [band, { count }] of market.entries()) tops[band + 1] = tops[band] + count;
  const [divides, crosses] = [arithmetic === "divide", arithmetic === "cross-multiply"];
  const rates = Float64Array.from(market, ({ speed }) =>
    divides || crosses ? speed : market[0].speed / speed,
  );
  for (let job = 0, idle = machineCount; job < sizes.length; job++) {
    const mustFill = leavesNoneIdle && sizes.length - job <= idle;
    const added = sizeWeight * sizes[job];
    let best = 0;
    for (let band = 0, least = Number.POSITIVE_INFINITY; band < rates.length; band++) {
      const work = works[tops[band]];
      const load = divides ? (work + added) / rates[band] : (work + added) * rates[band];
      const isSooner = crosses
        ? (work + added) * rates[best] < (works[tops[best]] + added) * rates[band]
        : load < least;
      if (isSooner || (mustFill && work === 0)) {
        best = band;
        least = load;
      }
      // No slower machine can beat an idle one.
      if (work === 0) break;
    }
    const top = tops[best];
    if (works[top] === 0) idle--;
    partOf[job] = ids[top];
    heap.sink(top, tops[best + 1], works[top] + sizes[job]);
  }
  return { partOf, works };
}

/** Binary heaps of machines, lightest on top. Each lies in a stretch of two typed arrays, for speed. */
export class WorkHeap {
  readonly works: Float64Array;
  readonly ids: Int32Array;
  private readonly tiesById: boolean;

  /** Machines start idle, in order of id. Without `tiesById`, equal works never change places. */
  constructor(size: number, tiesById: boolean) {
    this.works = new Float64Array(size);
    this.ids = new Int32Array(size);
    for (let id = 0; id < size; id++) this.ids[id] = id;
    this.tiesById = tiesById;
  }

  /** Gives the machine in slot `from` a new work, and restores the heap from `top` up to `end`. */
  sink(top: number, end: number, work: number, from: number = top): void {
    const { works, ids, tiesById } = this;
    const id = ids[from];
    let slot = from;
    for (let child = 2 * slot - top + 1; child < end; child = 2 * slot - top + 1) {
      if (child + 1 < end) {
        const gap = works[child + 1] - works[child];
        if (gap < 0 || (gap === 0 && tiesById && ids[child + 1] < ids[child])) child++;
      }
      const gap = works[child] - work;
      if (gap > 0 || (gap === 0 && !(tiesById && ids[child] < id))) break;
      works[slot] = works[child];
      ids[slot] = ids[child];
      slot = child;
    }
    works[slot] = work;
    ids[slot] = id;
  }
}
