import { TruebidError } from "../errors.js";
import { refusal } from "../formats/read/input.js";
import { type Json, JsonParser, parseJson } from "../formats/read/json.js";
import { needsSecondFile } from "../formats/read/open.js";
import { type AnyRound, kindOf } from "../kinds/registry.js";
import { isFields } from "../model/fields.js";

/** The library checks the round here, while a fault can still be traced to its line. */
export function readJsonRound(name: string, text: string): AnyRound {
  const round = parseJson(name, text);
  if (Array.isArray(round) || isTimingMap(round))
    throw needsSecondFile(name, "is one JSON list or map");
  if (isFields(round) && "formatVersion" in round) {
    throw refusal(
      "invalid-round",
      name,
      "this is a result, not a round. Give the round that it came from.",
    );
  }
  try {
    kindOf(round).check(round);
  } catch (error) {
    if (!(error instanceof TruebidError)) throw error;
    const place = error.path.length > 0 ? new JsonParser(name, text).placeOf(error.path) : name;
    throw new TruebidError(error.code, `${place}: ${error.message}`, error.path);
  }
  return round as unknown as AnyRound;
}

function isTimingMap(value: Json): boolean {
  if (!isFields(value) || "jobs" in value || "machines" in value) return false;
  const values = Object.values(value);
  return values.length > 0 && values.every((entry) => typeof entry === "string");
}
