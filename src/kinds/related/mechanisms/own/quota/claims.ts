import { clearSign } from "../../../../../exact/filter.js";
import type { SeatOrder } from "./seat-order.js";

/**
 * Who claims each seat in turn, for long enough to fill the house without any one machine. It is a
 * knockout tournament, so each claim takes one comparison for each round.
 */
export function priorityList(
  order: SeatOrder,
  machineCount: number,
  seatCount: number,
): Uint16Array {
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
