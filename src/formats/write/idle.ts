import { countedOf } from "../../text/display.js";
import { displayName, listWithin, SHORT_LIST } from "../../text/layout.js";
import { jobsOf, type PrintableMachine } from "./loads.js";

/** A note on the machines that took part and got no job, since that can look like a fault. */
export function idleNotes(machines: readonly PrintableMachine[]): string[] {
  const idle = machines.filter((machine) => !machine.excluded && jobsOf(machine).length === 0);
  if (idle.length === 0) return [];
  const names = listWithin(
    idle.map(({ id }) => id),
    displayName,
    SHORT_LIST,
  );
  const [verb, count] = [
    idle.length === 1 ? "is" : "are",
    countedOf(idle.length, machines.length, "machine"),
  ];
  return [
    `${count} ${verb} idle, with no job: ${names}. Pass --explain with a machine's id to see why.`,
  ];
}
