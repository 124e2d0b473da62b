/** The one check on what a user's function returns as a schedule. */

/** Each caller words its own refusals, since each has told users of other arguments. */
export interface Refusals {
  promise(): Error;
  notAList(): Error;
  length(length: number): Error;
  entry(machine: unknown, job: number): Error;
}

/** A list with a machine's index for each job. */
export function checkAssignment(
  returned: unknown,
  jobCount: number,
  machineCount: number,
  refusals: Refusals,
): ArrayLike<number> {
  if (returned instanceof Promise) {
    // Its rejection would otherwise end the process, on top of this refusal.
    returned.catch(() => {});
    throw refusals.promise();
  }
  if (!Array.isArray(returned) && !ArrayBuffer.isView(returned)) throw refusals.notAList();
  const machines = returned as ArrayLike<number>;
  if (machines.length !== jobCount) throw refusals.length(machines.length);
  for (let job = 0; job < jobCount; job++) {
    const machine = machines[job];
    if (Number.isInteger(machine) && machine >= 0 && machine < machineCount) continue;
    throw refusals.entry(machine, job);
  }
  return machines;
}
