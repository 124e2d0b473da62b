import { allocate } from "../../src/bids/engine/clear.js";
import { gcd } from "../../src/exact/integers.js";
import { worksIn } from "../support/rounds.js";

/** The works under these settings, as a function of the sizes and the machines. */
export const worksUnder = (settings) => (jobs, machines) =>
  worksIn(allocate({ ...settings, jobs, machines })).map(Number);

export const bySpeed = (...speeds) => speeds.map((speed) => ({ speed }));

export const unitJobs = (count) => new Array(count).fill(1);

/** The admissible bids under `maxSpeed`, rising. */
export const wholeSpeedBids = (maxSpeed) =>
  Array.from({ length: maxSpeed }, (_, slower) => `1/${maxSpeed - slower}`);

/** `uniform` as Auletta et al. print it, with gcd(speeds) blocks. Sizes and speeds are falling. */
export function printedUniform(sizes, speeds) {
  const loads = new Array(speeds.reduce((sum, speed) => sum + speed)).fill(0);
  for (const size of sizes) loads[loads.indexOf(Math.min(...loads))] += size;
  const blocks = Number(speeds.map(BigInt).reduce(gcd));
  const owners = speeds.flatMap((speed, machine) => new Array(speed / blocks).fill(machine));
  const works = speeds.map(() => 0);
  for (const [place, load] of loads.sort((a, b) => b - a).entries()) {
    works[owners[place % owners.length]] += load;
  }
  return works;
}
