/** Bytes to text: Unicode where the file is Unicode, otherwise a code page, with a warning. */

import { quote, refusal, TruebidError } from "../../../errors.js";
import { type InputFile, lineAt, type Reading } from "../input.js";
import { decodeKorean } from "./korean.js";

/** Leading bytes of files that are not text, each with its remedy. */
const NOT_TEXT: readonly (readonly [string, string])[] = [
  ["\x1f\x8b", "is compressed with gzip. Unpack it first."],
  ["\xd0\xcf\x11\xe0", "is an .xls workbook, or has a password. Save it as plain .xlsx or CSV."],
  ["PK\x03\x04", "is a workbook or a zip archive. Give a text file here."],
  ["%PDF-", "is a PDF. Save the table as CSV or .xlsx."],
  ["PAR1\x15", "is a Parquet file. Save the table as CSV."],
  ["\xff\xfe\0\0", "is in UTF-32. Save it as UTF-8."],
  ["\0\0\xfe\xff", "is in UTF-32. Save it as UTF-8."],
];

/** Bytes 0x80 to 0x9f of windows-1252, which Node 20 decodes as control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const CODE_PAGES: Readonly<Record<string, string>> = {
  932: "shift_jis",
  936: "gbk",
  949: "windows-949",
  950: "big5",
};
const SAMPLE_BYTES = 512;

export function startsWith(bytes: Uint8Array, mark: string): boolean {
  return Array.from(mark).every((character, index) => bytes[index] === character.charCodeAt(0));
}

export function decodeText(file: InputFile, reading: Reading): string {
  const known = NOT_TEXT.find(([mark]) => startsWith(file.bytes, mark));
  if (known) throw refusal("invalid-file", file.name, `the file ${known[1]}`);
  const text = withoutFence(decode(file, reading));
  if (!/\S/.test(text)) {
    throw refusal("invalid-file", file.name, "the file is empty. Save or export it again.");
  }
  if (looksBinary(text)) {
    const problem = "the file is not text. Give CSV, JSON, .xlsx, JUnit XML or SWF.";
    throw refusal("invalid-file", file.name, problem);
  }
  return text;
}

function decode(file: InputFile, reading: Reading): string {
  const wide = utf16Order(file.bytes);
  if (wide) return decodeAs(wide, file);
  const utf8 = tryDecode("utf-8", file.bytes);
  const named = reading.options.encoding ?? declaredEncoding(file.bytes);
  if (utf8 !== undefined) return fromUtf8(utf8, file, reading);
  if (named !== undefined) return checkedForGaps(decodeAs(named, file), named, file, reading);
  const lossy = new TextDecoder().decode(file.bytes);
  const place = `${file.name}, line ${lineAt(lossy, lossy.indexOf("\ufffd"))}`;
  if (/[\x80-\ufffc]/.test(lossy) && !isMostlyBroken(lossy)) {
    const problem =
      "a character is not UTF-8, though others in the file are. Save the file as UTF-8, " +
      "or name its encoding, as in --encoding windows-1252 or --encoding gbk.";
    throw refusal("ambiguous-input", place, problem);
  }
  reading.warnings.push(
    `${place}: not UTF-8, so the file was read as windows-1252. If names look wrong, pass --encoding.`,
  );
  return decodeAs("windows-1252", file);
}

/** One flag serves all the files, so one that is UTF-8 stays so. But ISO-2022-JP is valid UTF-8 too. */
function fromUtf8(text: string, file: InputFile, { options, warnings }: Reading): string {
  const named = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const hasShifts = text.includes("\x1b$B") || text.includes("\x1b$@");
  const japanese =
    hasShifts || named === "iso-2022-jp" ? tryDecode("iso-2022-jp", file.bytes) : undefined;
  if (japanese !== undefined) {
    if (named !== "iso-2022-jp")
      warnings.push(`${file.name}: read as iso-2022-jp, whose escapes it has.`);
    return japanese;
  }
  if (
    named !== undefined &&
    named !== "utf-8" &&
    /[^\p{ASCII}]/u.test(text) &&
    !startsWith(file.bytes, "\xef\xbb\xbf")
  ) {
    warnings.push(
      `${file.name}: the file is valid UTF-8, so it was read as that, whatever --encoding says.`,
    );
  }
  return text;
}

/** A decoder gives a private or a control character for what its table lacks. */
function checkedForGaps(
  text: string,
  label: string,
  { name }: InputFile,
  { warnings }: Reading,
): string {
  const gap = text.search(/[\x80-\x9f\p{Co}]/u);
  if (gap >= 0) {
    warnings.push(
      `${name}, line ${lineAt(text, gap)}: a character has no meaning in ${label}, so a name may be wrong. Check --encoding, or save the file as UTF-8.`,
    );
  }
  return text;
}

/** A long file in a code page holds a few byte pairs that are valid UTF-8 by chance. */
function isMostlyBroken(lossy: string): boolean {
  let balance = 0;
  for (let index = 0; index < lossy.length; index++) {
    const code = lossy.charCodeAt(index);
    if (code === 0xfffd) balance++;
    else if (code > 0x7f) balance -= 10;
  }
  return balance > 0;
}

/** Without a byte-order mark, UTF-16 shows by the zero half of each Latin character. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) * 4 <= sample.length) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1];
}

function decodeAs(label: string, { name, bytes }: InputFile): string {
  const encoding = encodingNamed(label);
  if (encoding === "windows-1252") {
    return new TextDecoder(encoding)
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
  const text = encoding === "euc-kr" ? decodeKorean(bytes) : tryDecode(encoding, bytes);
  if (text !== undefined) return text;
  throw refusal("invalid-file", name, `the file is not valid ${encoding}. Save it again as UTF-8.`);
}

export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label.replace(/^cp(932|936|949|950)$/i, (_, page) => CODE_PAGES[page]))
      .encoding;
  } catch {
    throw new TruebidError(
      "invalid-option",
      `${quote(label)} is not a known encoding. Pass --encoding with a name such as windows-1251, gbk or shift_jis.`,
    );
  }
}

function tryDecode(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** NUL padding and colour codes do turn up in text; other control characters hardly ever. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  const odd = Array.from(sample).filter((c) => c < " " && !"\0\t\n\r\x1b".includes(c));
  return sample[0] === "\0" || odd.length > 2 + sample.length / 50;
}

/** Drops the code fence of text copied from Markdown. Line numbers stay as they were. */
function withoutFence(text: string): string {
  const opening = /^```\w*(?=[\r\n])/.exec(text);
  if (!opening) return text;
  const body = text.slice(opening[0].length).trimEnd();
  return body.endsWith("```") ? body.slice(0, -3) : body;
}
