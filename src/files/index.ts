/** `truebid/files`. Whatever is exported here keeps working in every later release. */

export type { ReadOptions } from "../formats/read/flags.js";
export type { RoundByKind } from "../kinds/by-kind.js";
export { type ReadResult, readRound } from "./read-round.js";
export { renderReport } from "./report.js";
export type { RoundFile } from "./round-file.js";
