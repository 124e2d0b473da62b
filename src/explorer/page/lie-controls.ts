/** The ways to lie: the slider, a drag on either chart, and flipping jobs between low and high. */

import type { BidRange, FlippableJob } from "../../game/game.js";
import { type ChosenLie, TRUTH } from "../../game/game.js";
import { displayText } from "../../text/display.js";
import { byId, create } from "./dom.js";

export class LieControls {
  private readonly slider = byId<HTMLInputElement>("bid");
  private readonly onLie: (lie: ChosenLie) => void;
  private lie: ChosenLie = TRUTH;
  private bestLie: number | undefined;
  private jobs: readonly FlippableJob[] = [];

  constructor(onLie: (lie: ChosenLie) => void) {
    this.onLie = onLie;
    this.slider.addEventListener("input", () => this.bid(this.slider.valueAsNumber));
    for (const id of ["tell-truth", "truth-mark"]) {
      byId(id).addEventListener("click", () => onLie(TRUTH));
    }
    byId("best-lie").addEventListener("click", () => this.bid(this.bestLie ?? TRUTH.percent));
    this.dragOn(byId("profit"), () => Number(this.slider.min));
    this.dragOn(byId("curve"), () => 0);
  }

  show(lie: ChosenLie): void {
    this.lie = lie;
    this.slider.valueAsNumber = lie.percent;
    this.slider.ariaValueText = `${this.slider.value}% of your true cost`;
    byId("tell-truth").ariaDisabled = String(lie.percent === TRUTH.percent && !lie.flips.length);
    for (const [job, { id, low, lowTime, highTime }] of this.jobs.entries()) {
      const flipped = lie.flips.includes(job);
      const claim = low === flipped ? `high, ${highTime}` : `low, ${lowTime}`;
      const toggle = byId("flips").children[job];
      toggle.ariaPressed = String(flipped);
      toggle.replaceChildren(
        create("b", {}, displayText(id)),
        create("small", {}, `${flipped ? "lie" : "true"}: ${claim}`),
      );
    }
  }

  offerBids({ least, most, step, bestLie }: BidRange): void {
    Object.assign(this.slider, { min: least, max: most, step });
    byId("truth-mark").style.setProperty("--at", String((TRUTH.percent - least) / (most - least)));
    this.offer(bestLie, []);
  }

  offerFlips(jobs: readonly FlippableJob[]): void {
    this.offer(undefined, jobs);
  }

  private offer(bestLie: number | undefined, jobs: readonly FlippableJob[]): void {
    this.bestLie = bestLie;
    this.jobs = jobs;
    byId("best-lie").hidden = bestLie === undefined;
    byId("flips").replaceChildren(
      ...jobs.map((_, job) => create("button", { type: "button", onclick: () => this.flip(job) })),
    );
    this.show(this.lie);
  }

  private bid(percent: number): void {
    this.onLie({ ...TRUTH, percent });
  }

  private flip(job: number): void {
    const others = this.lie.flips.filter((other) => other !== job);
    this.onLie({ ...TRUTH, flips: this.lie.flips.includes(job) ? others : [...others, job] });
  }

  /** The chart runs from `leftEdge` percent of the true cost to the end of the slider. */
  private dragOn(panel: HTMLElement, leftEdge: () => number): void {
    const follow = ({ clientX, pointerId }: PointerEvent): void => {
      const frame = panel.querySelector("svg")?.getBoundingClientRect();
      if (!frame || !panel.hasPointerCapture(pointerId)) return;
      const share = (clientX - frame.left) / frame.width;
      // The slider clamps and rounds.
      this.slider.valueAsNumber = leftEdge() + share * (Number(this.slider.max) - leftEdge());
      this.bid(this.slider.valueAsNumber);
    };
    panel.addEventListener("pointermove", follow);
    panel.addEventListener("pointerdown", (event) => {
      if (this.jobs.length > 0 || event.button !== 0) return;
      panel.setPointerCapture(event.pointerId);
      // A touch may turn out to be a scroll.
      if (event.pointerType !== "touch") follow(event);
    });
  }
}
