/** A two-value round in the explorer: the owner lies by flipping jobs between low and high. */

import { Rational } from "../../exact/rational.js";
import { indices } from "../../exact/search.js";
import type { ChosenLie } from "../../game/game.js";
import {
  AXIS_SLACK,
  type Game,
  type Panels,
  type Play,
  type Players,
  type Send,
} from "../../game/game.js";
import { profitByFlips } from "../../game/profit-chart.js";
import { standing, verdict } from "../../game/verdict.js";
import { figure } from "../../report/figures.js";
import { gantt } from "../../report/gantt.js";
import type { Point } from "../../report/plot.js";
import { stat } from "../../report/summary.js";
import { counted } from "../../text/display.js";
import { clearTwoValue } from "../clear.js";
import { twoValueGantt } from "../report.js";
import type { TwoValueResult } from "../result.js";
import { type ParsedTwoValueRound, parseTwoValueRound, type TwoValueRound } from "../round.js";
import { timeOn } from "../times.js";

/** With no more jobs than this, the chart has every possible report. */
const ALL_REPORTS_UP_TO = 7;
const FLIPPABLE_JOBS = 24;

export class FlipGame implements Game {
  readonly players: Players;
  private readonly round: TwoValueRound;
  private readonly parsed: ParsedTwoValueRound;
  private readonly positions: ReadonlyMap<string, number>;
  private cleared: TwoValueResult | undefined;

  constructor(round: TwoValueRound) {
    this.round = round;
    this.parsed = parseTwoValueRound(round);
    this.positions = new Map(this.parsed.data.jobIds.map((id, job) => [id, job]));
    this.players = { machineIds: this.parsed.machineIds };
  }

  result(): TwoValueResult {
    this.cleared ??= clearTwoValue(this.round);
    return this.cleared;
  }

  play(owner: number, send: Send): Play {
    const { jobIds, times } = this.parsed.data;
    const jobs = indices(Math.min(jobIds.length, FLIPPABLE_JOBS));
    const honest = this.earnings(this.result(), owner).profit;
    const exhaustive = jobIds.length <= ALL_REPORTS_UP_TO;
    const lies = exhaustive ? subsetsOf(jobs) : [[], ...jobs.map((job) => [job])];
    const reports = lies.map((flips, tried): Point => {
      send({ progress: `Tried ${tried} of ${counted(lies.length, "report")}` });
      const result = clearTwoValue(this.misreported(owner, flips));
      return [flips.length, this.earnings(result, owner).profit.toNumber()];
    });
    const flippable = jobs.map((job) => ({
      id: jobIds[job],
      low: this.parsed.reports.isLow(owner, job),
      lowTime: figure(times.unit.mul(times.low[job])),
      highTime: figure(times.unit.mul(times.high[job])),
    }));
    const shown = exhaustive
      ? `The dots are all ${lies.length} reports that you could make.`
      : `The dots are the truth, and a flip of each of the first ${counted(jobs.length, "job")}.`;
    const panels = {
      truth: "Each job takes you its low time or its high time. Only you know which.",
      assumption: `${shown} A larger dot holds more reports.`,
    };
    const tell = (lie: ChosenLie): Panels => {
      const flips = jobs.filter((job) => lie.flips.includes(job));
      return this.panels(owner, flips, honest, reports);
    };
    return { opening: { flippable, panels }, tell };
  }

  private panels(owner: number, flips: number[], honest: Rational, reports: Point[]): Panels {
    const round = this.misreported(owner, flips);
    const result = clearTwoValue(round);
    const { cost, profit } = this.earnings(result, owner);
    const gain = profit.sub(honest).toNumber();
    const lie = flips.length > 0 ? `You misreport ${counted(flips.length, "job")}.` : undefined;
    const reach = AXIS_SLACK * this.result().value.toNumber();
    return {
      verdict: verdict(lie, gain, "Flip a job. Can you earn more?").text,
      standing: standing(stat("Flips", flips.length), {
        cost: cost.toNumber(),
        profit: profit.toNumber(),
        randomised: result.machines[owner].expected !== undefined,
      }).text,
      profit: profitByFlips(reports, honest.toNumber(), [flips.length, profit.toNumber()]).text,
      schedule: gantt(twoValueGantt(result, parseTwoValueRound(round)), { own: [owner], reach })
        .text,
    };
  }

  private misreported(owner: number, flips: readonly number[]): TwoValueRound {
    const { data, reports } = this.parsed;
    const low = data.jobIds.filter((_, job) => reports.isLow(owner, job) !== flips.includes(job));
    const machines = this.round.machines.with(owner, { ...this.round.machines[owner], low });
    return { ...this.round, machines };
  }

  /** At the owner's true times, whatever was reported; in expectation for a lottery. */
  private earnings(result: TwoValueResult, owner: number): { cost: Rational; profit: Rational } {
    const { data, reports } = this.parsed;
    const machine = result.machines[owner];
    const { shares, payment } = machine.expected ?? machine;
    const held = shares ?? (machine.jobs ?? []).map((job) => ({ job, share: Rational.ONE }));
    const times = held.map(({ job, share }) =>
      share.mul(timeOn(data.times, reports, owner, this.positions.get(job) ?? 0)),
    );
    const cost = Rational.sum(times).mul(data.times.unit);
    return { cost, profit: payment.sub(cost) };
  }
}

function subsetsOf(jobs: readonly number[]): number[][] {
  return indices(1 << jobs.length).map((set) => jobs.filter((job) => (set >> job) & 1));
}
