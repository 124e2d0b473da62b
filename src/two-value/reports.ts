/** Which jobs each machine reports low: for each job, a set of machines packed 32 to a word. */
export class Reports {
  readonly jobCount: number;
  readonly machineCount: number;
  /** Words in one job's set. */
  readonly width: number;
  readonly words: Int32Array;

  /** Starts with every job high on every machine. */
  constructor(jobCount: number, machineCount: number) {
    this.jobCount = jobCount;
    this.machineCount = machineCount;
    this.width = Math.ceil(machineCount / 32);
    this.words = new Int32Array(jobCount * this.width);
  }

  isLow(machine: number, job: number): boolean {
    return (this.words[job * this.width + (machine >> 5)] & (1 << machine)) !== 0;
  }

  set(machine: number, job: number, low: boolean): void {
    const at = job * this.width + (machine >> 5);
    this.words[at] = low ? this.words[at] | (1 << machine) : this.words[at] & ~(1 << machine);
  }

  /** In input order. */
  lowMachines(job: number): number[] {
    const machines: number[] = [];
    for (let word = 0; word < this.width; word++) {
      for (let bits = this.words[job * this.width + word]; bits !== 0; bits &= bits - 1) {
        machines.push(word * 32 + lowestBit(bits));
      }
    }
    return machines;
  }

  /** The same reports, but for one machine's. */
  replacing(machine: number, isLow: (job: number) => boolean): Reports {
    const other = new Reports(this.jobCount, this.machineCount);
    other.words.set(this.words);
    for (let job = 0; job < this.jobCount; job++) other.set(machine, job, isLow(job));
    return other;
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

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
