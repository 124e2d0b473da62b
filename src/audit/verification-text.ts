import { counted, displayText } from "../text/display.js";
import { displayName, joinBlocks, wrap } from "../text/layout.js";
import type { Verification } from "./verify.js";

export function toVerificationText(
  { difference, recomputed }: Verification,
  note?: string,
): string {
  if (difference !== undefined) {
    const [field, index] = difference.path;
    const id = field === "machines" ? recomputed?.machines[Number(index)]?.id : undefined;
    const owner = id === undefined ? "" : ` (machine ${displayName(id)})`;
    return joinBlocks(
      [
        `The result differs at ${displayText(difference.place)}${owner}.`,
        `  the result has:   ${displayText(difference.stored)}`,
        `  the round gives:  ${displayText(difference.expected)}`,
        ...(recomputed
          ? []
          : ["If flags of clear overrode the round, give verify the same flags."]),
      ],
      note ? wrap(displayText(note)) : [],
    );
  }
  const { objective, options, machines } = recomputed as NonNullable<typeof recomputed>;
  const checked =
    "totalPayment" in (recomputed as object) ? "jobs and payments" : "jobs (it has no payments)";
  const settings = Object.entries({ objective, ...options }).map((setting) => setting.join(" "));
  return joinBlocks([
    ...wrap(
      `Verified: the round gives this result's ${checked}, for ${counted(machines.length, "machine")}.`,
    ),
    ...wrap(`${settings.join(", ")}.`, "Settings: "),
  ]);
}
