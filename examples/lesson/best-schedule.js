// A rule for two-value rounds that tries every schedule, and takes the first of least makespan.
// It is given times[machine][job] as Rationals, and returns each job's machine.
export default function allocate(times) {
  const seconds = times.map((row) => row.map((time) => time.toNumber()));
  const makespan = (schedule) =>
    Math.max(
      ...seconds.map((row, machine) =>
        row.reduce((load, time, job) => (schedule[job] === machine ? load + time : load), 0),
      ),
    );
  let schedules = [[]];
  for (const _job of times[0]) {
    schedules = schedules.flatMap((start) => times.map((_, machine) => [...start, machine]));
  }
  return schedules.reduce((best, other) => (makespan(other) < makespan(best) ? other : best));
}
