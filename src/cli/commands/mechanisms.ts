import { quote, suggest, TruebidError } from "../../errors.js";
import { toJson } from "../../formats/write/json.js";
import { KINDS } from "../../kinds/registry.js";
import { toMechanismDetails, toMechanismList } from "../mechanism-list.js";
import { deliver } from "../output.js";

export async function runMechanisms(
  name: string | undefined,
  flags: { json?: boolean },
): Promise<void> {
  const all = KINDS.flatMap(({ mechanisms }) => mechanisms);
  const shown = all.filter((mechanism) => name === undefined || mechanism.name === name);
  if (name !== undefined && shown.length === 0) {
    const remedy = suggest(name, [...new Set(all.map((mechanism) => mechanism.name))]);
    throw new TruebidError("unknown-mechanism", `${quote(name)} is not a mechanism. ${remedy}`);
  }
  if (flags.json) return deliver(toJson(shown));
  return deliver(name === undefined ? toMechanismList() : toMechanismDetails(shown));
}
