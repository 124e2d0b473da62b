import TinyQueue from "tinyqueue";
import { indices } from "../../../../../exact/search.js";
import { type Bids, rankOrder } from "../../../model/ranking.js";
import type { Floor } from "./floors.js";
import type { SeatOrder, Seats } from "./seat-order.js";

/** A point in the line of claims, with the number that each machine has made before it. */
interface Cursor {
  position: number;
  readonly claims: Int32Array;
}

const NOBODY = -1;

/**
 * Finds the best seat vector that covers some floor, at one set of bids.
 *
 * Without floors, seats go out along one line of claims. Under a floor, each machine has the
 * greater of its floor and its claims before some point of that same line. Each floor keeps its
 * point from one question to the next, so a work curve moves it one seat at a time.
 */
export class Apportionment {
  readonly order: SeatOrder;
  private readonly floors: readonly Floor[];
  private readonly seatCount: number;
  private readonly ranked: readonly number[];
  private readonly line: readonly number[];
  private readonly cursors: readonly Cursor[];
  private readonly least: Int32Array;
  private readonly trial: Seats;
  private lastWinner = 0;

  constructor(bids: Bids, order: SeatOrder, floors: readonly Floor[], seatCount: number) {
    this.order = order;
    this.floors = floors;
    this.seatCount = seatCount;
    this.ranked = rankOrder(bids);
    this.line = lineOfClaims(order, bids.length, seatCount);
    this.cursors = floors.map(() => ({ position: 0, claims: new Int32Array(bids.length) }));
    this.least = new Int32Array(bids.length);
    this.trial = new Int32Array(bids.length);
  }

  best(): Seats {
    const seats = new Int32Array(this.ranked.length);
    this.bestGiven(NOBODY, 0, seats);
    return seats;
  }

  /** Writes the best vector in which the machine holds `held` seats; false if there is none. */
  bestGiven(machine: number, held: number, best: Seats): boolean {
    const { floors, trial, lastWinner } = this;
    let found = false;
    for (let tried = 0; tried < floors.length; tried++) {
      const floor = (lastWinner + tried) % floors.length;
      if (!this.layFloor(floors[floor], machine, held)) continue;
      const binds = this.fill(this.cursors[floor], machine, held);
      if (!found || this.order.prefers(trial, best)) {
        best.set(trial);
        this.lastWinner = floor;
      }
      found = true;
      // A floor that binds no machine gives the best of all vectors.
      if (!binds) break;
    }
    return found;
  }

  /** The fixed machine takes the heaviest part that it has room for; the rest go out by rank. */
  private layFloor({ seats: parts }: Floor, fixed: number, held: number): boolean {
    const { least, ranked } = this;
    const own = fixed === NOBODY ? NOBODY : parts.findIndex((needed) => needed <= held);
    if (fixed !== NOBODY && own === NOBODY && parts.length === ranked.length) return false;
    least.fill(0);
    let needed = held;
    for (let part = 0, rank = 0; part < parts.length; part++) {
      if (part === own) continue;
      if (ranked[rank] === fixed) rank++;
      least[ranked[rank++]] = parts[part];
      needed += parts[part];
    }
    return needed <= this.seatCount;
  }

  /** Moves the cursor until the seats add up, and tells whether the floor binds any machine. */
  private fill(cursor: Cursor, fixed: number, held: number): boolean {
    const { least, line, trial, seatCount } = this;
    const { claims } = cursor;
    let given = 0;
    let raised = 0;
    for (let machine = 0; machine < trial.length; machine++) {
      const lift = machine === fixed ? 0 : Math.max(0, least[machine] - claims[machine]);
      trial[machine] = machine === fixed ? held : claims[machine] + lift;
      given += trial[machine];
      raised += lift;
    }
    while (given !== seatCount) {
      const direction = given < seatCount ? 1 : -1;
      const machine = line[direction > 0 ? cursor.position++ : --cursor.position];
      const seat = direction > 0 ? ++claims[machine] : claims[machine]--;
      if (machine === fixed) continue;
      if (seat <= least[machine]) raised -= direction;
      else {
        trial[machine] += direction;
        given += direction;
      }
    }
    return raised > 0;
  }
}

/** Who claims each seat in turn, for long enough to fill the house without any one machine. */
function lineOfClaims(order: SeatOrder, machineCount: number, seatCount: number): number[] {
  const held = new Int32Array(machineCount);
  const waiting = new TinyQueue(indices(machineCount), (a, b) =>
    order.compareClaims(a, held[a], b, held[b]),
  );
  const line: number[] = [];
  for (let most = 0; line.length - most < seatCount; ) {
    const machine = waiting.pop() as number;
    line.push(machine);
    most = Math.max(most, ++held[machine]);
    if (held[machine] < seatCount) waiting.push(machine);
  }
  return line;
}
