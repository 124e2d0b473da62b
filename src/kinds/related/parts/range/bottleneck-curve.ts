/**
 * A machine's work curve for makespan or cover, from the best level that its rivals can have beside
 * each of its works.
 *
 * For makespan, a work is held at some bid exactly if it beats every lighter one, first on the
 * rivals' level and then on the tie order. It is lost when the machine's own load reaches the
 * rivals' level beside the next work held. Cover is the mirror image.
 */

import type { Rational } from "../../../../exact/rational.js";
import { firstIndex } from "../../../../exact/search.js";
import type { Step } from "../../model/mechanism.js";
import { type OwnLayer, prefixRanks } from "./bottleneck-ties.js";
import { type LoadLevels, NO_PATH } from "./load-levels.js";
import type { RangeGraph } from "./range.js";

export interface Bottleneck {
  readonly range: RangeGraph;
  readonly objective: "makespan" | "cover";
  readonly levels: LoadLevels;
}

export function bottleneckSteps(
  setting: Bottleneck,
  ownLayer: OwnLayer,
  from: Rational,
  to: Rational | undefined,
): Step[] {
  const { range, objective, levels } = setting;
  const rivals = rivalLevels(ownLayer, range.works.length);
  const candidates = candidatesOf(rivals, objective);
  const tied = tiedWorks(setting, rivals, candidates, objective === "makespan" ? to : from);
  const ranks = prefixRanks(ownLayer, rivals, tied);
  const beats = (a: number, b: number): boolean =>
    (rivals[a] - rivals[b] || ranks[a] - ranks[b] || a - b) < 0;
  const held = candidates.slice(0, 1);
  for (const work of candidates) if (beats(work, held[held.length - 1])) held.push(work);
  if (objective === "makespan") held.reverse();

  const steps: Step[] = [];
  for (const [at, work] of held.entries()) {
    const lighter: number | undefined = held[at + 1];
    const [own, beside] = objective === "makespan" ? [work, lighter] : [lighter, work];
    const endless = lighter === undefined || range.works[own] === 0n;
    const upTo = endless ? to : levels.load(rivals[beside]).div(range.works[own]);
    if (upTo === undefined) break;
    steps.push({ upTo, work: range.works[work] });
    if (to?.le(upTo)) break;
  }
  return steps;
}

function rivalLevels({ layer, fromStart, after }: OwnLayer, workCount: number): Int32Array {
  const { starts, work, next } = layer;
  const rivals = new Int32Array(workCount).fill(NO_PATH);
  for (let vertex = 0; vertex < fromStart.length; vertex++) {
    const before = fromStart[vertex];
    for (let edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++) {
      const best = rivals[work[edge]];
      if (before < best) rivals[work[edge]] = Math.min(best, Math.max(before, after[next[edge]]));
    }
  }
  return rivals;
}

/**
 * The works whose rivals do no worse than beside any lighter work; for cover, any heavier one.
 * Along the list the rivals' level improves, and the machine's own load worsens.
 */
function candidatesOf(rivals: Int32Array, objective: Bottleneck["objective"]): number[] {
  const candidates: number[] = [];
  let record = NO_PATH - 1;
  for (let at = 0; at < rivals.length; at++) {
    const work = objective === "makespan" ? at : rivals.length - 1 - at;
    if (rivals[work] > record) continue;
    record = rivals[work];
    candidates.push(work);
  }
  return candidates;
}

/** The contenders that share a level, except at levels too poor to win even at the worst bid. */
function tiedWorks(
  { range, objective, levels }: Bottleneck,
  rivals: Int32Array,
  candidates: readonly number[],
  worstBid: Rational | undefined,
): number[] {
  if (candidates.length < 2) return [];
  const levelAt = (at: number): number => rivals[candidates[at]];
  const ownLoadIsWorse = (at: number): boolean => {
    const order = worstBid?.mul(range.works[candidates[at]]).compare(levels.load(levelAt(at)));
    return order === undefined || order === (objective === "makespan" ? 1 : -1);
  };
  const worst = levelAt(firstIndex(1, candidates.length, ownLoadIsWorse) - 1);
  return candidates.filter(
    (work, at) =>
      rivals[work] <= worst &&
      (rivals[work] === levelAt(at - 1) || rivals[work] === levelAt(at + 1)),
  );
}
