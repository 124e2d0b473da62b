/** Counts elements in the bytes of a part, far faster than it can be parsed. */

const [OPEN, COLON, SLASH, CLOSE] = Array.from("<:/>", (character) => character.charCodeAt(0));

/** A short name as a number, which takes no string to compare. */
function codeOf(name: string): number {
  return Array.from(name).reduce((code, letter) => (code << 8) | letter.charCodeAt(0), 0);
}

const [ROW, VALUE, TEXT, ITEM] = ["row", "v", "t", "si"].map(codeOf);

function eachElement(part: Uint8Array, visit: (code: number, isEmpty: boolean) => void): void {
  for (let at = 0; at < part.length; at++) {
    if (part[at] !== OPEN || part[at + 1] === SLASH) continue;
    let code = 0;
    for (at++; part[at] > SLASH && part[at] !== CLOSE; at++) {
      code = part[at] === COLON ? 0 : (code << 8) | part[at];
    }
    visit(code, part[at] === SLASH || part[at + 1] === OPEN);
  }
}

export function countFilledRows(sheet: Uint8Array): number {
  let count = 0;
  let isCounted = true;
  eachElement(sheet, (code, isEmpty) => {
    if (code === ROW) isCounted = false;
    else if (!isCounted && !isEmpty && (code === VALUE || code === TEXT)) {
      isCounted = true;
      count++;
    }
  });
  return count;
}

export function countStrings(part: Uint8Array): number {
  let count = 0;
  eachElement(part, (code) => {
    if (code === ITEM) count++;
  });
  return count;
}
