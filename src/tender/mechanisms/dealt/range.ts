/**
 * For jobs of one class: every way to put them into the slots of a layout that was dealt from the job
 * list. Small jobs are merged first. In edition 1, these layouts are the whole range of a large tender.
 */

import { indices } from "../../../exact/search.js";
import { workloadOf } from "../../../model/workload.js";
import type { PublicData } from "../../public-data.js";
import { Ladder, layoutPart, restsOf } from "../ladder.js";
import type { Part } from "../range.js";
import { chooseItems } from "./items.js";
import { Layouts } from "./layouts.js";

export function dealtLayouts(
  data: PublicData,
  machines: readonly number[],
  effort: number,
): { items: number; layouts: Iterable<Part> } {
  const items = chooseItems(data);
  const merged = workloadOf(items.map(({ size }) => size));
  const ladder = new Ladder(merged.sizes, indices(items.length + 1));
  const jobs = { ...merged, rests: restsOf(merged.sizes), jobs: items };
  function* parts(): Iterable<Part> {
    for (const layout of new Layouts(data, ladder, machines, effort)) {
      yield layoutPart(data, ladder, jobs, (machine) => layout[machine]);
    }
  }
  return { items: items.length, layouts: parts() };
}
