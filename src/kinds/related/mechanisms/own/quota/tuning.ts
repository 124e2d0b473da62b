import type { Edition } from "../../../model/edition.js";

interface Tuning {
  /** The most floors that are added for the markets which the panel's floors serve badly. */
  readonly coveringFloors: number;
}

export const TUNING: Record<Edition, Tuning> = {
  1: { coveringFloors: 0 },
  2: { coveringFloors: 400 },
};
