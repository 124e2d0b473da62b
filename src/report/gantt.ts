/** The schedule: one bar for each machine, against the bound. */

import { Rational } from "../exact/rational.js";
import { counted, displayCount, displayTime } from "../text/display.js";
import { figure, tickLabel } from "./figures.js";
import { type Content, html, type Markup, named } from "./markup.js";
import {
  type Axis,
  anchorAt,
  horizontalAxis,
  hundredths,
  stretched,
  verticalRule,
} from "./plot.js";

export interface GanttJob {
  readonly job: string;
  readonly time: number;
  /** A job that takes its high time. */
  readonly slow?: boolean;
}

export interface GanttRow {
  readonly machine: string;
  readonly load: number;
  /** Beside the name, such as the bid. */
  readonly detail: string;
  /** In place of a bar, where there is no work. */
  readonly whyIdle: string;
  blocks(): GanttJob[];
}

export interface AxisUnit {
  readonly name: string;
  readonly seconds: number;
}

export interface GanttData {
  readonly rows: readonly GanttRow[];
  /** Absent where the bound is not a load, as for a norm. */
  readonly bound?: { readonly label: string; readonly load: number };
  /** Where loads are lengths of time, their unit. */
  readonly unit?: AxisUnit;
}

interface GanttOptions {
  /** The rows to pick out. */
  readonly own?: readonly number[];
  /** The time axis reaches at least this far, which keeps it still while a bid moves. */
  readonly reach?: number;
  /** One shape for all the rows, however few they are. */
  readonly outline?: boolean;
}

/** With more machines than this, the bars lose their names and jobs. */
const NAMED_ROWS = 120;
const UNFOLDED_ROWS = 30;
const ROOMY_ROWS = 16;
const MOST_BLOCKS = 3000;
const THINNEST_PERCENT = 0.35;
const PERCENT_PER_LETTER = 0.8;

export function gantt(
  data: GanttData,
  { own = [], reach = 0, outline = false }: GanttOptions = {},
): Markup {
  const { rows, bound, unit } = data;
  const longest = Math.max(reach, bound?.load ?? 0, ...rows.map(({ load }) => load));
  const axis = horizontalAxis(0, longest * 1.02);
  const rule = bound && verticalRule(axis.at(bound.load), "bound");
  // Float noise must not round a whole minute up to the next.
  const display = (load: number): string =>
    unit ? displayTime(Rational.from((load * unit.seconds).toPrecision(12))) : figure(load);
  const draw = outline || rows.length > NAMED_ROWS ? skyline : namedRows;
  const { bars, note } = draw(rows, { axis, rule, display }, own);
  const ticks = axis.ticks.map(
    (tick) => html`<text class="tick" x="${axis.at(tick)}%" y="15">${tickLabel(tick)}</text>`,
  );
  const label = bound && `${bound.label} ${display(bound.load)}`;
  // A narrow chart has no room to centre the label on its line.
  const boundLabel =
    bound &&
    html`<text class="aside roomy" x="${axis.at(bound.load)}%" y="12"
      text-anchor="${anchorAt(axis.at(bound.load))}">${label}</text>
      <text class="aside cramped" x="100%" y="12" text-anchor="end">┆ ${label}</text>`;
  return html`<div class="gantt ${rows.length > ROOMY_ROWS && "tight"}">
    <div class="gantt-row scale"><span></span><svg>${boundLabel}</svg><span>${unit ? "finishes" : "load"}</span></div>
    ${bars}
    <div class="gantt-row scale" aria-hidden="true"><span>${unit?.name ?? "time"}</span><svg>${ticks}</svg></div>
  </div>${note && html`<p class="note">${note}</p>`}`;
}

/** For the report, which shows many machines as one shape, and each of them on request. */
export function foldedGantt(data: GanttData): Markup {
  const count = data.rows.length;
  if (count <= UNFOLDED_ROWS || count > NAMED_ROWS) return gantt(data);
  return html`${gantt(data, { outline: true })}
    <details><summary>Each of the ${count} machines, with its jobs</summary>${gantt(data)}</details>`;
}

/** What every row is drawn against. */
interface TimeScale {
  readonly axis: Axis;
  /** The line at the bound. */
  readonly rule: Content;
  display(load: number): string;
}

interface Drawing {
  readonly bars: Content;
  /** How to read the bars, and what was left out. */
  readonly note: string;
}

function namedRows(rows: readonly GanttRow[], scale: TimeScale, own: readonly number[]): Drawing {
  const { axis, rule, display } = scale;
  const thinnest = Math.max(THINNEST_PERCENT, (100 * rows.length) / MOST_BLOCKS);
  let merged = 0;
  let anySlow = false;
  const bars = rows.map((row, index) => {
    const blocks = row.blocks();
    const visible = blocks.filter(({ time }) => axis.at(time) >= thinnest);
    const wide = visible.length === blocks.length - 1 ? blocks : visible;
    const slivers = blocks.length - wide.length;
    merged += slivers;
    anySlow ||= wide.some(({ slow }) => slow);
    const content =
      blocks.length === 0
        ? html`<text class="aside" x="4" y="50%" dy="4">${row.whyIdle}</text>`
        : bar(wide, slivers, row.load, scale, rows.length <= ROOMY_ROWS);
    return html`<div class="gantt-row ${own.includes(index) && "owner"}">
      <span title="${row.machine}">${named(row.machine)} <small>${row.detail}</small></span>
      <svg role="img" aria-label="${counted(blocks.length, "job")}">${content}${rule}</svg>
      <span>${display(row.load)}</span>
    </div>`;
  });
  const notes = [
    anySlow && "Amber jobs take their high time.",
    merged > 0 && `Fainter blocks merge ${counted(merged, "job")} too short to draw singly.`,
  ];
  return { bars, note: notes.filter(Boolean).join(" ") };
}

function bar(
  wide: GanttJob[],
  slivers: number,
  load: number,
  { axis, display }: TimeScale,
  labelled: boolean,
): Content {
  let elapsed = 0;
  const draw = (style: string, end: number, label: string): Markup => {
    const [x, width] = [axis.at(elapsed), hundredths(axis.at(end) - axis.at(elapsed))];
    const title = html`<title>${label}: ${display(Math.max(0, end - elapsed))}</title>`;
    elapsed = end;
    return html`<rect class="${style}" x="${x}%" width="${width}%">${title}</rect>${
      labelled && caption(label, x, width)
    }`;
  };
  return [
    wide
      .sort((a, b) => b.time - a.time)
      .map(({ job, time, slow }) => draw(slow ? "job slow" : "job", elapsed + time, job)),
    slivers > 0 && draw("job slivers", load, counted(slivers, "short job")),
  ];
}

/** A block's name, if it fits. In a narrow chart the styles hide those that only just fit. */
function caption(label: string, x: number, width: number): Content {
  const room = width / ((label.length + 2) * PERCENT_PER_LETTER);
  if (room < 1) return undefined;
  const fit = [room < 2 && " tight-fit", room < 4 && " close-fit"];
  return html`<svg x="${x}%" width="${width}%"><text class="job-name${fit}"
    x="6" y="50%" dy="4">${label}</text></svg>`;
}

/** All the loads as one shape, longest first. */
function skyline(
  rows: readonly GanttRow[],
  { axis, rule, display }: TimeScale,
  own: readonly number[],
): Drawing {
  const falling = [...rows].sort((a, b) => b.load - a.load);
  const depth = (rank: number): number => hundredths((100 * rank) / rows.length);
  const outline = falling.map(({ load }, rank) => `H${axis.at(load)}V${depth(rank + 1)}`).join("");
  const ownBar = own.map(
    (row) =>
      html`<path class="curve" d="M0 ${depth(falling.indexOf(rows[row]))}H${axis.at(rows[row].load)}"/>`,
  );
  const idle = rows.filter(({ load }) => load === 0).length;
  return {
    bars: html`<div class="gantt-row skyline">
      <span>${counted(rows.length, "machine")}</span>
      <svg role="img" aria-label="The load of every machine, longest first">
        ${stretched([html`<path class="loads" d="M0 0${outline}H0Z"/>`, ownBar])}${rule}
      </svg>
      <span>${display(falling[0].load)}</span>
    </div>`,
    note:
      `One line for each machine, longest first${idle > 0 ? `; ${displayCount(idle)} idle` : ""}.` +
      (rows.length > NAMED_ROWS
        ? ` Names and single jobs are left out above ${NAMED_ROWS} machines.`
        : ""),
  };
}
