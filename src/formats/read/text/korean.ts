/**
 * Windows-949. Node decodes it as plain EUC-KR, and turns the syllables that Windows added into
 * other characters. Those are all that EUC-KR lacks, in Unicode's order, so they need no table.
 */

const FIRST_SYLLABLE = 0xac00;
const SYLLABLES = 11_172;

function characters(): Map<number, string> {
  const decoder = new TextDecoder("euc-kr");
  const known = new Map([
    [0xa2e6, "€"],
    [0xa2e7, "®"],
  ]);
  const added: number[] = [];
  for (let lead = 0x81; lead <= 0xfe; lead++) {
    for (let trail = 0x41; trail <= 0xfe; trail++) {
      const code = lead * 256 + trail;
      if (lead >= 0xa1 && trail >= 0xa1) {
        const character = decoder.decode(Uint8Array.of(lead, trail));
        if (/^[^\ufffd\p{Co}]$/u.test(character)) known.set(code, character);
      } else if (trail > 0x80 || /[a-z]/i.test(String.fromCharCode(trail))) added.push(code);
    }
  }
  const standard = new Set(known.values());
  const lacking = Array.from({ length: SYLLABLES }, (_, at) =>
    String.fromCharCode(FIRST_SYLLABLE + at),
  ).filter((syllable) => !standard.has(syllable));
  for (const [at, syllable] of lacking.entries()) known.set(added[at], syllable);
  return known;
}

/** Undefined if the bytes are not in this encoding. */
export function decodeKorean(bytes: Uint8Array): string | undefined {
  const known = characters();
  const wide = new DataView(new ArrayBuffer(2 * bytes.length));
  let length = 0;
  for (let at = 0; at < bytes.length; at++, length += 2) {
    const code =
      bytes[at] < 0x80 ? bytes[at] : known.get(bytes[at] * 256 + bytes[++at])?.charCodeAt(0);
    if (code === undefined) return undefined;
    wide.setUint16(length, code, true);
  }
  return new TextDecoder("utf-16le").decode(new Uint8Array(wide.buffer, 0, length));
}
