import { refusal, type TruebidError } from "../errors.js";
import { readJsonFile } from "../files/read-round.js";
import type { InputFile } from "../formats/read/input.js";
import { toJson } from "../formats/write/json.js";
import { SETTINGS } from "../kinds/registry.js";
import { isFields } from "../model/fields.js";
import { namesOf } from "../model/options.js";
import { flagFor } from "./flags.js";
import { Source } from "./source.js";

/**
 * A source in which a finished transcript, once verified, stands for the round that it cleared.
 * It is apart from `Source` because the auction's client, which it loads, uses that itself.
 */
export class RoundSource extends Source {
  protected override async alone(file: InputFile): Promise<InputFile> {
    const transcript = transcriptIn(file);
    if (transcript === undefined) return file;
    const [setting] = Object.keys(this.given(namesOf(SETTINGS)));
    if (setting !== undefined) {
      const problem = "a transcript holds its own terms, which are signed. Leave the flag out.";
      throw refusal("invalid-option", flagFor(setting), problem);
    }
    const { roundOfTranscript } = await import("./commands/sealed.js");
    const round = await roundOfTranscript(transcript).catch((error: TruebidError) => {
      // By name, since each file of the built command has a copy of the class.
      throw error.name === "TruebidError" ? refusal(error.code, file.name, error.message) : error;
    });
    return { name: file.name, bytes: Buffer.from(toJson(round)) };
  }
}

function transcriptIn(file: InputFile): unknown {
  const { buffer, byteOffset, byteLength } = file.bytes;
  if (!Buffer.from(buffer, byteOffset, byteLength).includes('"transcriptVersion"'))
    return undefined;
  // Our own parser says where the syntax fails, and refuses a key that is given twice.
  const checked = readJsonFile(file);
  if (!isFields(checked) || !("transcriptVersion" in checked)) return undefined;
  // Hashes need numbers to stay numbers.
  return JSON.parse(new TextDecoder().decode(file.bytes));
}
