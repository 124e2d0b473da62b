/** A logarithmic slider for the reserve: from the lowest bid upwards, with none at the far end. */

import { scaleLog } from "d3-scale";
import { Rational } from "../../exact/rational.js";
import { displayNumber } from "../../text/display.js";
import { byId } from "./dom.js";

const NONE = 100;
/** The highest reserve on the slider, as a multiple of the highest bid. */
const REACH = 8;
/** Likewise, a reserve that leaves room for every lie that the bid slider offers. */
const AMPLE = 3;

export class ReserveSlider {
  /** Blank until a round has been shown. */
  ample = "";
  private readonly slider = byId<HTMLInputElement>("reserve-slider");
  private readonly scale = scaleLog()
    .range([0, NONE - 1])
    .clamp(true);

  constructor(onChange: (reserve: string) => void) {
    this.slider.addEventListener("input", () => {
      const position = this.slider.valueAsNumber;
      const reserve = Rational.from(this.scale.invert(position));
      const text = position === NONE ? "" : displayNumber(reserve, "up", 3);
      this.slider.ariaValueText = text || "none";
      onChange(text);
    });
  }

  /** `reserve` has been accepted by the worker, so it is blank or a number. */
  show([lowest, highest]: readonly [number, number], reserve: string): void {
    this.ample = displayNumber(Rational.from(highest * AMPLE), "up", 2);
    this.scale.domain([lowest, highest * REACH]);
    if (this.slider.ariaValueText === (reserve || "none")) return;
    this.slider.ariaValueText = reserve || "none";
    this.slider.valueAsNumber = reserve ? this.scale(Rational.from(reserve).toNumber()) : NONE;
  }
}
