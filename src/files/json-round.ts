import { refusal, TruebidError } from "../errors.js";
import { JsonParser, parseJson } from "../formats/read/json.js";
import { needsSecondFile } from "../formats/read/open.js";
import { type AnyRound, kindOf } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { isFields } from "../model/fields.js";

export function readJsonRound(name: string, text: string, settings: Fields): AnyRound {
  return checkJsonRound(name, text, parseJson(name, text), settings);
}

/** The library checks the round here, while a fault can still be traced to its line in `text`. */
export function checkJsonRound(
  name: string,
  text: string,
  round: unknown,
  settings: Fields,
): AnyRound {
  if (Array.isArray(round) || isTimingMap(round))
    throw needsSecondFile(name, "is one JSON list or map");
  if (isFields(round) && "formatVersion" in round) {
    throw refusal(
      "invalid-round",
      name,
      "this is a result, not a round. Give the round that it came from.",
    );
  }
  // A round may lack what the settings supply. A fault in those is reported when the round runs.
  const fault = faultOf(round) && faultOf(isFields(round) ? { ...settings, ...round } : round);
  const field = String(fault?.path[0]);
  if (fault === undefined || (field in settings && !(field in Object(round)))) {
    return round as AnyRound;
  }
  const place = fault.path.length > 0 ? new JsonParser(name, text).placeOf(fault.path) : name;
  throw new TruebidError(fault.code, `${place}: ${fault.message}`, fault.path);
}

function faultOf(round: unknown): TruebidError | undefined {
  try {
    kindOf(round).check(round);
    return undefined;
  } catch (error) {
    if (error instanceof TruebidError) return error;
    throw error;
  }
}

function isTimingMap(value: unknown): boolean {
  if (!isFields(value) || "jobs" in value || "machines" in value) return false;
  const values = Object.values(value);
  return values.length > 0 && values.every((entry) => typeof entry === "string");
}
