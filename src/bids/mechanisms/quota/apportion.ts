/** Quota's first step: from the bids to the number of seats that each machine holds. */

import { clearSign } from "../../../exact/filter.js";
import { firstIndex } from "../../../exact/search.js";
import { type Bids, rankOrder } from "../../model/ranking.js";
import type { Floor } from "./floors.js";
import type { RivalCost, SeatOrder, Seats } from "./seat-orders.js";

/** A place in the priority list, with how often each machine appears before it. */
interface ListPosition {
  position: number;
  readonly taken: Int32Array;
}

/** How a floor fared when it was last tried. */
interface FloorTrial {
  readonly machine: number;
  readonly held: number;
  readonly rivalCost: RivalCost;
}

/** The last call of `bestGiven`, with the floor that won and the rivals that it bound, if any. */
interface LastSearch {
  readonly machine: number;
  readonly held: number;
  readonly floor: number;
  readonly bound: readonly number[] | undefined;
}

export const NO_FLOOR = -1;
const NOBODY = -1;

/** Far above the rounding error of a `RivalCost`. */
const COST_MARGIN = 1e-8;

/**
 * Finds the best seat vector that meets some floor, at one set of bids.
 *
 * Without floors, seats go out in the order of one priority list, as in any divisor method. Under a
 * floor, each machine has the greater of its part and its seats up to some place in that list. A
 * floor _binds_ the machines whose part is the greater. Each floor keeps its place from one search
 * to the next, so a work curve moves it one seat at a time.
 */
export class Apportionment {
  readonly order: SeatOrder;
  /** Who gets each seat in turn, where no floor binds. */
  readonly priority: Uint16Array;
  private readonly floors: readonly Floor[];
  private readonly floorSeats: readonly number[];
  private readonly seatCount: number;
  private readonly ranked: readonly number[];
  private readonly cursors: (ListPosition | undefined)[];
  private readonly trials: (FloorTrial | undefined)[];
  /** The floors that are known to do no better than the last winner. */
  private readonly beaten: boolean[];
  private readonly least: Int32Array;
  private readonly trial: Seats;
  private cursor: ListPosition;
  private last: LastSearch = { machine: NOBODY, held: 0, floor: 0, bound: undefined };

  constructor(bids: Bids, order: SeatOrder, floors: readonly Floor[], seatCount: number) {
    this.order = order;
    this.floors = floors;
    this.floorSeats = floors.map(({ seats }) => seats.reduce((sum, part) => sum + part, 0));
    this.seatCount = seatCount;
    this.ranked = rankOrder(bids);
    this.priority = priorityList(order, bids.length, seatCount);
    this.cursors = floors.map(() => undefined);
    this.trials = floors.map(() => undefined);
    this.beaten = floors.map(() => false);
    this.cursor = { position: 0, taken: new Int32Array(bids.length) };
    this.least = new Int32Array(bids.length);
    this.trial = new Int32Array(bids.length);
  }

  best(): Seats {
    const seats = new Int32Array(this.ranked.length);
    this.bestGiven(NOBODY, 0, seats);
    return seats;
  }

  /** Writes the best vector in which the machine holds `held` seats, and returns its floor. */
  bestGiven(machine: number, held: number, best: Seats): number {
    const { floors, trial, beaten, last } = this;
    let winner = NO_FLOOR;
    let cost = Number.POSITIVE_INFINITY;
    let bound: number[] | undefined;
    let leadStands = false;
    for (let tried = 0, floor = last.floor; tried < floors.length; tried++, floor++) {
      if (floor === floors.length) floor = 0;
      if (leadStands && beaten[floor]) continue;
      beaten[floor] = true;
      if (this.trails(floor, machine, held, cost)) continue;
      const own = this.ownPart(floor, machine, held);
      if (!this.admits(floor, own, machine, held)) {
        beaten[floor] = false;
        continue;
      }
      if (bound && this.asksAsMuch(floor, own, bound)) continue;
      // A floor that binds no machine gives the best of all vectors.
      if (!this.fill(floor, own, machine, held, trial)) {
        best.set(trial);
        this.last = { floor, machine, held, bound: undefined };
        return floor;
      }
      const rivalCost = this.order.rivalCost(trial, machine);
      this.trials[floor] = { machine, held, rivalCost };
      if (winner !== NO_FLOOR && !this.order.prefers(trial, best)) continue;
      best.set(trial);
      winner = floor;
      cost = rivalCost.cost;
      bound = this.boundRivals(machine);
      if (tried === 0) leadStands = this.extendsLast(machine, held, bound);
    }
    this.last = { floor: winner === NO_FLOOR ? last.floor : winner, machine, held, bound };
    return winner;
  }

  /** Whether the last winner has only handed out more seats, so that those it beat stay beaten. */
  private extendsLast(machine: number, held: number, bound: readonly number[]): boolean {
    const { last, order } = this;
    if (!order.winnerStaysAhead || !last.bound || last.machine !== machine || last.held < held)
      return false;
    let before = 0;
    for (let at = 0; at < bound.length; at += 2) {
      while (last.bound[before] < bound[at]) before += 2;
      if (last.bound[before] !== bound[at] || last.bound[before + 1] !== bound[at + 1])
        return false;
    }
    return true;
  }

  /** Writes again what `bestGiven` wrote when it returned this floor. */
  bestUnder(floor: number, machine: number, held: number, best: Seats): void {
    this.fill(floor, this.ownPart(floor, machine, held), machine, held, best);
  }

  /**
   * Whether the floor's last trial shows it to cost more than this. As a machine gives up seats,
   * a floor only asks more of its rivals, so the bound from that trial still holds.
   */
  private trails(floor: number, machine: number, held: number, cost: number): boolean {
    const last = this.trials[floor];
    if (last === undefined || last.machine !== machine || last.held < held) return false;
    const { base, slope } = last.rivalCost;
    return base + (last.held - held) * slope - cost > Math.abs(cost) * COST_MARGIN;
  }

  /** The fixed machine takes the heaviest part that it has room for. Past the last, it takes none. */
  private ownPart(floor: number, fixed: number, held: number): number {
    const parts = this.floors[floor].seats;
    if (fixed === NOBODY) return parts.length;
    return firstIndex(0, parts.length, (part) => parts[part] <= held);
  }

  /** Whether there are rivals enough, and seats enough, for the other parts. */
  private admits(floor: number, own: number, fixed: number, held: number): boolean {
    if (fixed !== NOBODY && own === this.ranked.length) return false;
    const parts = this.floors[floor].seats;
    return held + this.floorSeats[floor] - (own < parts.length ? parts[own] : 0) <= this.seatCount;
  }

  /** The rivals that the floor just filled binds, as pairs of their rank and their seats. */
  private boundRivals(fixed: number): number[] {
    const { ranked, least, cursor } = this;
    const bound: number[] = [];
    for (let place = 0, rank = 0; place < ranked.length; place++) {
      const machine = ranked[place];
      if (machine === fixed) continue;
      if (least[machine] === 0) break;
      if (least[machine] > cursor.taken[machine]) bound.push(rank, least[machine]);
      rank++;
    }
    return bound;
  }

  /** A floor that asks as much as another, wherever that one binds, cannot do better than it. */
  private asksAsMuch(floor: number, own: number, bound: readonly number[]): boolean {
    const parts = this.floors[floor].seats;
    for (let at = 0; at < bound.length; at += 2) {
      const part = bound[at] < own ? bound[at] : bound[at] + 1;
      if (part >= parts.length || parts[part] < bound[at + 1]) return false;
    }
    return true;
  }

  /** The parts other than the fixed machine's own go out by rank. */
  private layFloor(floor: number, own: number, fixed: number): void {
    const { least, ranked } = this;
    const parts = this.floors[floor].seats;
    least.fill(0);
    for (let part = 0, rank = 0; part < parts.length; part++) {
      if (part === own) continue;
      if (ranked[rank] === fixed) rank++;
      least[ranked[rank++]] = parts[part];
    }
  }

  /** Moves the floor's cursor until the seats add up, and tells whether the floor binds any machine. */
  private fill(floor: number, own: number, fixed: number, held: number, seats: Seats): boolean {
    const { least, priority, seatCount } = this;
    this.layFloor(floor, own, fixed);
    this.cursors[floor] ??= { position: this.cursor.position, taken: this.cursor.taken.slice() };
    const cursor = this.cursors[floor];
    const { taken } = cursor;
    this.cursor = cursor;
    let given = 0;
    let raised = 0;
    for (let machine = 0; machine < seats.length; machine++) {
      const lift = machine === fixed ? 0 : Math.max(0, least[machine] - taken[machine]);
      seats[machine] = machine === fixed ? held : taken[machine] + lift;
      given += seats[machine];
      raised += lift;
    }
    while (given !== seatCount) {
      const direction = given < seatCount ? 1 : -1;
      const machine = priority[direction > 0 ? cursor.position++ : --cursor.position];
      const seat = direction > 0 ? ++taken[machine] : taken[machine]--;
      if (machine === fixed) continue;
      if (seat <= least[machine]) raised -= direction;
      else {
        seats[machine] += direction;
        given += direction;
      }
    }
    return raised > 0;
  }
}

/**
 * Who gets each seat in turn, for long enough to give out all the seats without any one machine.
 * It uses a tournament tree, so each seat takes log m comparisons.
 */
function priorityList(order: SeatOrder, machineCount: number, seatCount: number): Uint16Array {
  const held = new Int32Array(machineCount);
  const priorities = Float64Array.from(held, (_, machine) => order.roughPriority(machine, 0));
  /** Node k has the winner of nodes 2k and 2k + 1. The machines are the leaves. */
  const winners = new Int32Array(2 * machineCount);
  const play = (node: number): void => {
    const a = winners[2 * node];
    const b = winners[2 * node + 1];
    const sign =
      clearSign(priorities[a], priorities[b]) || order.comparePriority(a, held[a], b, held[b]);
    winners[node] = held[b] === seatCount || (held[a] < seatCount && sign < 0) ? a : b;
  };
  for (let machine = 0; machine < machineCount; machine++)
    winners[machineCount + machine] = machine;
  for (let node = machineCount - 1; node > 0; node--) play(node);

  const list = new Uint16Array(2 * seatCount);
  let length = 0;
  for (let most = 0; length - most < seatCount; ) {
    const machine = winners[1];
    list[length++] = machine;
    most = Math.max(most, ++held[machine]);
    priorities[machine] = order.roughPriority(machine, held[machine]);
    for (let node = (machineCount + machine) >> 1; node > 0; node >>= 1) play(node);
  }
  return list.subarray(0, length);
}
