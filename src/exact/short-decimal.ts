/** A quotient of two whole numbers that doubles hold exactly. */
export interface SmallFraction {
  readonly numerator: number;
  readonly denominator: number;
}

const EXACT_DOUBLE_DIGITS = 15;
const POINT = ".".charCodeAt(0);
const ZERO = "0".charCodeAt(0);

/** The usual case in a long job list: a few digits and at most one point. Otherwise undefined. */
export function readShortDecimal(text: string): SmallFraction | undefined {
  if (text === "" || text === "." || text.length > EXACT_DOUBLE_DIGITS) return undefined;
  let numerator = 0;
  let denominator = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) {
      numerator = numerator * 10 + (code - ZERO);
      denominator *= 10;
    } else if (code === POINT && denominator === 0) denominator = 1;
    else return undefined;
  }
  return { numerator, denominator: denominator || 1 };
}
