import type { Edition } from "../../../model/edition.js";
import { type Dealer, InTurn, RoomiestFirst } from "./dealers.js";

interface Tuning {
  /** The most floors that are added for the markets which the panel's floors serve badly. */
  readonly coveringFloors: number;
  readonly dealer: new (sizes: Float64Array, machineCount: number) => Dealer;
  /** Whether the packer rounds giants and bundles down to a grid on which its sums are exact. */
  readonly exactSums: boolean;
  /** What a bundle adds to one step of a work curve, where a machine adds 1. */
  readonly bundleEffort: number;
}

export const TUNING: Record<Edition, Tuning> = {
  1: { coveringFloors: 0, dealer: RoomiestFirst, exactSums: false, bundleEffort: 8 },
  2: { coveringFloors: 400, dealer: InTurn, exactSums: true, bundleEffort: 3 },
};
