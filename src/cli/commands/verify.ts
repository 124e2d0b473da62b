import { type Verification, verify } from "../../audit/verify.js";
import { TruebidError } from "../../errors.js";
import { readJsonFile } from "../../files/read-round.js";
import type { TableSource } from "../../formats/read/input.js";
import { toJson } from "../../formats/write/json.js";
import { isFields } from "../../model/fields.js";
import { counted, displayText } from "../../text/display.js";
import { displayName, joinBlocks, wrap } from "../../text/layout.js";
import { EXIT } from "../exit-codes.js";
import type { RoundFlags } from "../flags.js";
import { deliver } from "../output.js";
import { withProgress } from "../progress.js";
import { checkInputs, readFile } from "../read-file.js";
import { RoundSource } from "../round-source.js";
import { checkOutputs } from "../write-whole.js";

export async function runVerify(
  paths: string[],
  flags: RoundFlags & { readonly receipt?: readonly string[] },
): Promise<void> {
  if (paths.length === 1) {
    const { runVerifyTranscript } = await import("./sealed.js");
    if (await runVerifyTranscript(paths[0], flags)) return;
  }
  if (paths.length < 2) {
    const message =
      "Give a round, then its result: ROUND.json RESULT.json, or JOBS MACHINES RESULT.json. " +
      "Or give an auction's transcript alone.";
    throw new TruebidError("invalid-option", message);
  }
  if (flags.receipt !== undefined) {
    const message = "--receipt: only an auction has receipts. Give its transcript alone.";
    throw new TruebidError("invalid-option", message);
  }
  checkInputs(paths);
  checkOutputs([flags.output], paths);
  const resultPath = paths[paths.length - 1];
  const source = new RoundSource(paths.slice(0, -1), flags, resultPath);
  const stored = readJsonFile(await readFile(resultPath));
  // Tables are read as a tender's only if there is a deadline, and the result may be where it stands.
  const deadline =
    isFields(stored) && isFields(stored.options) ? stored.options.deadline : undefined;
  const round = await source.read(deadline === undefined ? {} : { deadline });
  const verification = source.attribute(() =>
    withProgress("payments", (onProgress) => verify(round, stored, { onProgress })),
  );
  const { verified, difference, otherInput } = verification;
  const note = otherInput && source.sources.length > 0 ? onReading(source.sources) : undefined;
  if (!verified) process.exitCode = EXIT.found;
  await deliver(
    flags.json ? toJson({ verified, difference, note }) : toVerificationText(verification, note),
    flags.output,
  );
}

/** A result names neither its files nor its release, so a changed file looks the same. */
function onReading(sources: readonly TableSource[]): string {
  const read = sources.map(({ side, rows, columns }) => `${rows} ${side} (${columns})`);
  return (
    "The result was made from other input. If neither it nor the files have changed, the input " +
    `is read differently now: as ${read.join(" and ")}. Give verify the flags that clear had. ` +
    "If a later release corrected the reading (see CHANGELOG.md), clear the round again."
  );
}

function toVerificationText({ difference, recomputed }: Verification, note?: string): string {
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
  const settings = Object.entries({ objective, ...options }).map(([name, value]) =>
    displayText(`${name} ${isFields(value) ? JSON.stringify(value) : value}`),
  );
  return joinBlocks([
    ...wrap(
      `Verified: the round gives this result's ${checked}, for ${counted(machines.length, "machine")}.`,
    ),
    ...wrap(`${settings.join(", ")}.`, "Settings: "),
  ]);
}
