/**
 * The theme and the charts' styles, as text: a report holds them inline, and the build puts them at
 * the head of the explorer's style sheet. This file must import nothing.
 */
export const STYLES: string = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f5f6f9, #0e1118);
  --card: light-dark(#ffffff, #171b25);
  --ink: light-dark(#171c28, #e9ecf3);
  --soft: light-dark(#596277, #a0a9bd);
  --line: light-dark(#e1e4ec, #2a3040);
  --edge: light-dark(#a9b1c3, #535d75);
  --accent: light-dark(#4147d5, #98a0ff);
  --good: light-dark(#08774f, #4fd6a0);
  --bad: light-dark(#c22b3b, #ff8791);
  --job: light-dark(#c3cce0, #3d4864);
  --slow: light-dark(#f3c98b, #775420);
  --cost: light-dark(#f6d9a4, #715525);
  --profit: light-dark(#9de0c1, #1b6a4c);
  --lost: light-dark(#f58f98, #bd4450);
  --won: light-dark(#b78af0, #9460dc);
}
* { box-sizing: border-box; }
body {
  margin: 0; background: var(--page); color: var(--ink);
  font: 15px/1.45 Inter, system-ui, -apple-system, "Segoe UI", sans-serif;
}
h1, h2, h3, p, ul, dl, dd, figure { margin: 0; }
h1 { font-size: 26px; line-height: 1.2; letter-spacing: -0.02em; }
h2 { font-size: 16px; letter-spacing: -0.01em; }
h3 { font-size: 14px; }
small, .note { color: var(--soft); font-size: 13px; font-weight: 400; }
.name { overflow-wrap: anywhere; }
.card {
  display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; align-content: start;
  padding: 16px 20px; background: var(--card); border: 1px solid var(--line); border-radius: 12px;
}
.stats { display: grid; grid-template-columns: repeat(auto-fit, minmax(135px, 1fr)); gap: 12px; }
.stats dt { color: var(--soft); font-size: 13px; }
.stats dd { font-size: 22px; font-weight: 650; letter-spacing: -0.02em; overflow-wrap: anywhere; }
.stats small { display: block; letter-spacing: 0; }

svg { font-size: 12px; }
svg text { fill: var(--soft); }
path { vector-effect: non-scaling-stroke; }
.plot { height: 220px; padding: 24px 8px 36px 46px; }
.plot > svg, .gantt-row > svg { display: block; width: 100%; height: 100%; overflow: visible; }
.tick { text-anchor: middle; font-size: 11px; }
.tick.y { text-anchor: end; dominant-baseline: central; }
.tail { font-size: 11px; }
.axis-title { font-weight: 600; }
.aside { paint-order: stroke; stroke: var(--card); stroke-width: 4px; stroke-linejoin: round; }
.grid { stroke: var(--line); }
.baseline { stroke: var(--edge); }
.bound { stroke: var(--ink); stroke-width: 1.5; stroke-dasharray: 4 3; }
.curve { fill: none; stroke: var(--accent); stroke-width: 2; stroke-linejoin: round; }
.dot { fill: var(--accent); stroke: var(--card); stroke-width: 2; }
.curve.spent { stroke: var(--good); }
.dot.spent, .key.spent { fill: var(--good); background: var(--good); }
.curve.listed { stroke: var(--soft); stroke-dasharray: 5 4; }
.dot.listed, .key.listed { fill: var(--soft); background: var(--soft); }
.key.paid { background: var(--accent); }
.cost { fill: var(--cost); background: var(--cost); }
.profit { fill: var(--profit); background: var(--profit); }
.lost { fill: var(--lost); background: var(--lost); }
.won { fill: var(--won); background: var(--won); }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; padding: 0; list-style: none; font-size: 13px; }
.key { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 3px; }

.gantt { display: grid; grid-template-columns: fit-content(32%) minmax(0, 1fr) auto; column-gap: 12px; container-type: inline-size; }
.gantt-row { display: grid; grid-column: 1 / -1; grid-template: minmax(28px, auto) / subgrid; align-items: center; font-size: 13px; }
.gantt-row > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
/* Names tend to differ at their ends, so a long one wraps. The bar beside it stretches to match. */
.gantt-row > span:first-child { padding-block: 1px; white-space: normal; line-height: 1.1; }
.gantt-row > svg { height: 0; min-height: 100%; }
.gantt-row > span:nth-child(3) { text-align: right; font-variant-numeric: tabular-nums; }
.gantt-row small { font-size: 0.9em; }
.tight .gantt-row { grid-template-rows: minmax(16px, auto); font-size: 11px; }
.gantt .scale { grid-template-rows: 20px; color: var(--soft); font-size: 12px; }
.gantt .skyline { grid-template-rows: 200px; align-items: start; }
.job { y: 6%; height: 88%; rx: 3px; fill: var(--job); stroke: var(--card); }
.job.slivers { fill-opacity: 0.55; }
.loads { fill: var(--job); }
.job-name { fill: var(--ink); font-size: 11px; pointer-events: none; }
.owner { color: var(--accent); font-weight: 650; }
.owner .job { fill: var(--accent); }
.owner .job-name { fill: var(--card); }
.job.slow, .key.slow { fill: var(--slow); background: var(--slow); }
.owner .slow + svg .job-name { fill: var(--ink); }

.scroll { max-height: 560px; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 0 5px 16px; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
th { font-weight: inherit; }
tr > :first-child { max-width: 220px; padding-left: 0; overflow: hidden; text-align: left; text-overflow: ellipsis; }
thead th { position: sticky; top: 0; background: var(--card); color: var(--soft); }
.words { white-space: normal; }
.split { width: 28%; }
.split svg { display: block; width: 100%; height: 12px; }

@container (max-width: 860px) { .tight-fit { display: none; } }
.cramped { display: none; }
@container (max-width: 520px) { .close-fit, .roomy { display: none; } .cramped { display: inline; } }
@media (max-width: 600px) {
  .card { padding: 14px; }
  .split, .gantt-row small { display: none; }
  .gantt { column-gap: 8px; }
  th, td { padding-left: 8px; }
  thead th, tr > :first-child { white-space: normal; }
  tr > :first-child { min-width: 64px; }
  th small { display: block; }
  /* A table with many columns becomes a list, with each figure under its heading. */
  .many thead { display: none; }
  .many tr { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 2px 8px; padding: 8px 0; border-bottom: 1px solid var(--line); }
  .many tr > * { padding: 0; border: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
  .many tr > th { grid-column: 1 / -1; max-width: none; font-weight: 650; }
  .many .words { grid-column: span 3; }
  .many td::before { content: attr(data-title); display: block; color: var(--soft); font-size: 11px; }
}
@media print {
  .scroll { max-height: none; }
  .key { print-color-adjust: exact; }
}
`;
