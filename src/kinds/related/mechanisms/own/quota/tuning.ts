import type { Edition } from "../../../model/edition.js";
import { InTurn, type ItemPlacer, RoomiestFirst } from "./dealers.js";

interface Tuning {
  /** The most floors that are added for the markets which the panel's floors serve badly. */
  readonly extraFloors: number;
  readonly placer: new (sizes: Float64Array, machineCount: number) => ItemPlacer;
  /** Whether the packer rounds giants and bundles down to a grid on which its sums are exact. */
  readonly exactSums: boolean;
  /** What a bundle adds to one step of a work curve, where a machine adds 1. */
  readonly itemEffort: number;
}

export const TUNING: Record<Edition, Tuning> = {
  1: { extraFloors: 0, placer: RoomiestFirst, exactSums: false, itemEffort: 8 },
  2: { extraFloors: 400, placer: InTurn, exactSums: true, itemEffort: 3 },
};
