import { lowestBit, type Reports } from "../reports.js";

/** Machines packed 32 to a word, as in `Reports`. */
export type MachineSet = Int32Array;

export function allMachines({ machineCount, width }: Reports): MachineSet {
  const set = new Int32Array(width);
  for (let machine = 0; machine < machineCount; machine++) insert(set, machine);
  return set;
}

export function contains(set: MachineSet, machine: number): boolean {
  return (set[machine >> 5] & (1 << machine)) !== 0;
}

export function insert(set: MachineSet, machine: number): void {
  set[machine >> 5] |= 1 << machine;
}

export function remove(set: MachineSet, machine: number): void {
  set[machine >> 5] &= ~(1 << machine);
}

/** The first machine of the set on which the job is low, or -1. */
export function firstLowIn(set: MachineSet, { words, width }: Reports, job: number): number {
  for (let word = 0; word < width; word++) {
    const both = words[job * width + word] & set[word];
    if (both !== 0) return word * 32 + lowestBit(both);
  }
  return -1;
}
