import { quote, refusal } from "../../../errors.js";
import { firstRepeat } from "../../../model/first-repeat.js";
import { flagOf } from "../flags.js";
import { Question, type Reading, type Side } from "../input.js";
import { rowName } from "../table.js";
import { cellPlace, type Layout } from "./layout.js";

/** The ids, each present and distinct. Where a table has none, they are j1, j2, ... or m1, m2, ... */
export function uniqueIds(
  { ids, rows }: { readonly ids: readonly string[]; readonly rows: readonly number[] },
  layout: Layout,
  side: Side,
  column: number | undefined,
  reading: Reading,
): readonly string[] {
  if (column === undefined || ids.every((id) => id === "")) {
    return ids.map((_, index) => `${side[0]}${index + 1}`);
  }
  const place = (index: number): string => cellPlace(layout, rows[index], column);
  const missing = ids.indexOf("");
  if (missing >= 0) {
    throw refusal(
      "invalid-round",
      place(missing),
      "the id is missing. Fill it in, or delete the row.",
    );
  }
  const broken = ids.findIndex((id) => id.includes("\n"));
  if (broken >= 0 && layout.table.form !== "records") {
    reading.warnings.push(
      `${place(broken)}: the id ${quote(ids[broken])} spans several lines. Check its quotes.`,
    );
  }
  const repeat = firstRepeat(ids);
  if (repeat < 0) return ids;
  const id = ids[repeat];
  if (!reading.options.numberRepeats && !layout.table.repeatsIds) {
    const flag = flagOf(side === "jobs" ? "jobIdColumn" : "machineIdColumn");
    const other = layout.width > 2 ? `, or take the ids from another column with ${flag}` : "";
    const isSpaced = side === "jobs" && layout.table.form === " " && layout.headings.length === 0;
    const asList = isSpaced ? " If each line is a command, pass --size-column none." : "";
    const problem =
      `duplicate id ${quote(id)}, which ${rowName(layout.table, rows[ids.indexOf(id)])} has too. ` +
      `Rename one, or pass --number-repeats to keep both, the second as ${quote(`${id}#2`)}${other}.${asList}`;
    throw new Question("duplicate-id", place(repeat), problem, [{ numberRepeats: true }]);
  }
  const numbered = numberRepeats(ids);
  const count = numbered.filter((renamed, index) => renamed !== ids[index]).length;
  reading.warnings.push(
    `${place(repeat)}: kept a repeated id as ${quote(numbered[repeat])}` +
      `${count > 1 ? `, and ${count - 1} more in the same way` : ""}.`,
  );
  return numbered;
}

/** a, a, a become a, a#2, a#3, passing over any such name that the table has already. */
export function numberRepeats(ids: readonly string[]): string[] {
  const copies = new Map<string, number>();
  for (const id of ids) copies.set(id, 0);
  return ids.map((id) => {
    let copy = (copies.get(id) ?? 0) + 1;
    while (copy > 1 && copies.has(`${id}#${copy}`)) copy++;
    copies.set(id, copy);
    return copy === 1 ? id : `${id}#${copy}`;
  });
}
