import { quote, TruebidError } from "../errors.js";
import type { InputFile } from "../formats/read/input.js";
import { checkFileSize } from "../formats/read/limits.js";

/** The content of a file, never its path. The name serves only for messages. */
export type RoundFile =
  | string
  | Uint8Array
  | ArrayBuffer
  | { readonly name?: string; readonly bytes: Uint8Array | ArrayBuffer }
  | { readonly name?: string; readonly text: string };

const PATH = /^[^\n\r,;]{1,500}\.(?:csv|tsv|txt|json|jsonl|xml|xlsx|log|swf)$/i;

export function inputFiles(files: readonly RoundFile[]): InputFile[] {
  if (!Array.isArray(files)) {
    throw new TruebidError(
      "invalid-file",
      "The files are not a list. Give [round] or [jobs, machines].",
    );
  }
  const inputs = files.map((file, at) => inputFile(file, `file ${at + 1}`));
  let jobBytes = 0;
  for (const [at, { name, bytes }] of inputs.entries()) {
    checkFileSize(name, bytes.length);
    if (at < inputs.length - 1) jobBytes += bytes.length;
  }
  checkFileSize("all the jobs", jobBytes);
  return inputs;
}

function inputFile(file: unknown, position: string): InputFile {
  const { name = position, bytes, text } = Object(file) as Record<string, unknown>;
  // A Blob has methods of these names.
  const content = [bytes, text, file].find(
    (each) => each !== undefined && typeof each !== "function",
  );
  const named = (data: Uint8Array): InputFile => ({ name: String(name), bytes: data });
  if (content instanceof ArrayBuffer) return named(new Uint8Array(content));
  if (ArrayBuffer.isView(content))
    return named(new Uint8Array(content.buffer, content.byteOffset, content.byteLength));
  if (typeof content === "string" && !PATH.test(content))
    return named(new TextEncoder().encode(content));
  const problem = typeof content === "string" ? "looks like a path" : "is neither bytes nor text";
  throw new TruebidError(
    "invalid-file",
    `${name}: ${quote(content)} ${problem}. Read the file, and give what it holds.`,
  );
}
