import { quote, suggest, TruebidError } from "../../errors.js";
import { toJson } from "../../formats/write/json.js";
import { toMechanismDetails, toMechanismList } from "../../formats/write/mechanism-list.js";
import { describeMechanism, relatedMechanisms } from "../../kinds/related/mechanisms/registry.js";
import { twoValueMechanisms } from "../../kinds/two-value/registry.js";
import { deliver } from "../output.js";
import { flagFor } from "../settings.js";

export async function runMechanisms(
  name: string | undefined,
  flags: { json?: boolean },
): Promise<void> {
  const all = [...relatedMechanisms.map(describeMechanism), ...twoValueMechanisms];
  const shown = all.filter((mechanism) => name === undefined || mechanism.name === name);
  if (name !== undefined && shown.length === 0) {
    const remedy = suggest(name, [...new Set(all.map((mechanism) => mechanism.name))]);
    throw new TruebidError("unknown-mechanism", `${quote(name)} is not a mechanism. ${remedy}`);
  }
  if (flags.json) return deliver(toJson(shown));
  return deliver(name === undefined ? toMechanismList(all) : toMechanismDetails(shown, flagFor));
}
