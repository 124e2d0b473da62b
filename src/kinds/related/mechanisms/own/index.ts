import type { Mechanism } from "../../model/mechanism.js";
import { auto } from "./auto.js";
import { blend } from "./blend/blend.js";
import { lanes } from "./lanes/lanes.js";
import { portfolio } from "./portfolio.js";
import { quota } from "./quota/quota.js";

/** The default comes first. */
export const ownMechanisms: readonly Mechanism[] = [auto, quota, blend, lanes, portfolio];
