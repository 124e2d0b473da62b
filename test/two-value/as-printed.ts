/** Algorithm 2 as Lavi and Swamy print it, one job and one unit of capacity at a time. */

import { indices } from "../../src/exact/search.js";

/** Each job's machine, or -1, after augmenting to a maximum flow at each capacity in turn. */
function flowThrough(rows, capacities) {
  const machineOf = [...rows[0]].map(() => -1);
  const loads = rows.map(() => 0);
  const machines = indices(rows.length);
  const lowOn = machineOf.map((_, job) => machines.filter((at) => rows[at][job] === "L"));
  const augment = (capacity) => {
    const queue = indices(machineOf.length).filter((job) => machineOf[job] < 0);
    const enteredBy = new Map();
    for (const job of queue) {
      for (const machine of lowOn[job]) {
        if (enteredBy.has(machine)) continue;
        enteredBy.set(machine, job);
        if (loads[machine] < capacity) {
          loads[machine]++;
          for (let to = machine; to >= 0; ) {
            const moved = enteredBy.get(to);
            [machineOf[moved], to] = [to, machineOf[moved]];
          }
          return true;
        }
        for (let held = 0; held < machineOf.length; held++) {
          if (machineOf[held] === machine) queue.push(held);
        }
      }
    }
    return false;
  };
  for (const capacity of capacities) while (augment(capacity));
  return machineOf;
}

/** The times are whole numbers. `step` and `prefixMaximal` switch off what the proof needs. */
export function algorithmTwo(rows, low, high, { step = low, prefixMaximal = true } = {}) {
  const jobs = rows[0].length;
  const flow = (reports, threshold) =>
    flowThrough(reports, [Math.floor(threshold / low)]).filter((machine) => machine >= 0).length;
  const thresholdOf = (reports) => {
    let threshold = Math.ceil(high / step) * step;
    while (jobs * high - (high - low) * flow(reports, threshold) > rows.length * threshold) {
      threshold += step;
    }
    return threshold;
  };
  const threshold = thresholdOf(rows);
  const capacity = Math.floor(threshold / low);
  const machineOf = flowThrough(rows, prefixMaximal ? indices(capacity + 1) : [capacity]);
  const loads = rows.map((_, machine) => low * machineOf.filter((at) => at === machine).length);
  for (const job of indices(jobs).filter((each) => machineOf[each] < 0)) {
    machineOf[job] = loads.indexOf(Math.min(...loads));
    loads[machineOf[job]] += high;
  }
  const payment = (machine) => {
    const allLow = thresholdOf(rows.with(machine, "L".repeat(jobs)));
    const allHigh = rows.with(machine, "H".repeat(jobs));
    const others = loads.reduce((sum, load) => sum + load) - loads[machine];
    const flows = flow(rows, threshold) - flow(rows, allLow) + flow(allHigh, allLow);
    return jobs * high - others - (high - low) * flows;
  };
  return { threshold, machineOf, loads, payment };
}
