import type { Mechanism } from "../../model/mechanism.js";
import { auto } from "./auto.js";
import { lanes } from "./lanes/lanes.js";
import { portfolio } from "./portfolio.js";
import { quota } from "./quota/quota.js";

/** The default comes first. */
export const ownMechanisms: readonly Mechanism[] = [auto, quota, lanes, portfolio];
