const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const GREATEST_INT32 = 2 ** 31 - 1;
const LEHMER_FROM = 1n << 128n;
const LEADING_BITS = 50;
const HALVING_FROM = 1n << 60_000n;
const FEWEST_BITS_TO_HALVE = 200;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function compareIntegers(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sumIntegers(values: Iterable<bigint>): bigint {
  let sum = 0n;
  for (const value of values) sum += value;
  return sum;
}

/** Entry k is the sum of the first k values. */
export function prefixSums(values: readonly bigint[]): bigint[] {
  const sums = new Array<bigint>(values.length + 1);
  sums[0] = 0n;
  for (let index = 0; index < values.length; index++) sums[index + 1] = sums[index] + values[index];
  return sums;
}

/** The divisor must be positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend >= 0n ? dividend / divisor : -((divisor - 1n - dividend) / divisor);
}

/** The divisor must be positive. */
export function ceilDivide(dividend: bigint, divisor: bigint): bigint {
  return -floorDivide(-dividend, divisor);
}

export function bitLength(value: bigint): number {
  if (value === 0n) return 0;
  const hex = abs(value).toString(16);
  return hex.length * 4 - (Math.clz32(Number.parseInt(hex[0], 16)) - 28);
}

/** For a non-negative integer below 2^53. */
function smallBitLength(value: number): number {
  return value >= 2 ** 32 ? 64 - Math.clz32(value / 2 ** 32) : 32 - Math.clz32(value);
}

/** The hot loops swap without arrays, which are slow until the engine has optimised the code. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = abs(first);
  let b = abs(second);
  if (a < b) {
    const smaller = a;
    a = b;
    b = smaller;
  }
  while (b > HALVING_FROM) {
    [a, b] = [b, a % b];
    [a, b] = halve(a, b).map(({ value }) => value);
  }
  if (b > LEHMER_FROM) [a, b] = lehmerReduce(a, b);
  while (b > SAFE) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b === 0n) return a;
  return BigInt(smallGcd(Number(b), Number(a % b)));
}

/** For non-negative integers below 2^53, which doubles hold exactly. */
export function smallGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b > GREATEST_INT32) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b === 0) return a;
  // A remainder is several times faster in 32-bit integers than in doubles.
  let larger = b | 0;
  let smaller = (a % b) | 0;
  while (smaller !== 0) {
    const rest = (larger % smaller) | 0;
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/**
 * Lehmer's method (Knuth, Algorithm 4.5.2 L): runs Euclid on the leading bits, in doubles that hold
 * them exactly. Payments have thousands of digits, where plain Euclid would dominate the run.
 */
function lehmerReduce(larger: bigint, smaller: bigint): [bigint, bigint] {
  let a = larger;
  let b = smaller;
  let shift = bitLength(a) - LEADING_BITS;
  while (b > LEHMER_FROM) {
    while (a >> BigInt(shift) === 0n) shift -= LEADING_BITS;
    shift -= LEADING_BITS - smallBitLength(Number(a >> BigInt(shift)));
    const dropped = BigInt(shift);
    let x = Number(a >> dropped);
    let y = Number(b >> dropped);
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      const nextR = p - quotient * r;
      const nextS = q - quotient * s;
      const nextY = x - quotient * y;
      p = r;
      q = s;
      x = y;
      r = nextR;
      s = nextS;
      y = nextY;
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return [a, b];
}

/** A value that is x times the first of a pair of integers plus y times the second. */
interface Combination {
  readonly value: bigint;
  readonly x: bigint;
  readonly y: bigint;
}

/**
 * Runs Euclid until the smaller number has half the bits of `larger`, by recursing on leading bits,
 * in less than quadratic time. Every step can be undone in integers, so the gcd is kept even where
 * the leading bits mislead.
 */
function halve(larger: bigint, smaller: bigint): [Combination, Combination] {
  const half = bitLength(larger) >> 1;
  const goal = 1n << BigInt(half);
  let a: Combination = { value: larger, x: 1n, y: 0n };
  let b: Combination = { value: smaller, x: 0n, y: 1n };
  while (b.value > goal) {
    const quotient = a.value / b.value;
    [a, b] = [
      b,
      { value: a.value - quotient * b.value, x: a.x - quotient * b.x, y: a.y - quotient * b.y },
    ];
    if (half < FEWEST_BITS_TO_HALVE || b.value <= goal) continue;
    const excess = bitLength(a.value) - half;
    if (excess < LEADING_BITS) continue;
    const shift = BigInt(half + excess - Math.min(half, 2 * excess));
    const [c, d] = halve(a.value >> shift, b.value >> shift).map((step) => combine(step, a, b));
    [a, b] = c.value >= d.value ? [c, d] : [d, c];
  }
  return [a, b];
}

function combine({ x, y }: Combination, a: Combination, b: Combination): Combination {
  const value = x * a.value + y * b.value;
  const [p, q] = value < 0n ? [-x, -y] : [x, y];
  return { value: abs(value), x: p * a.x + q * b.x, y: p * a.y + q * b.y };
}

export function lcm(a: bigint, b: bigint): bigint {
  return (a / gcd(a, b)) * b;
}

/** The greatest integer whose `degree`-th power is at most the non-negative `value`. */
export function floorRoot(value: bigint, degree: number): bigint {
  if (value < 2n || degree === 1) return value;
  const power = BigInt(degree);
  let root = 1n << BigInt(Math.ceil(bitLength(value) / degree));
  for (;;) {
    const next = ((power - 1n) * root + value / root ** (power - 1n)) / power;
    if (next >= root) return root;
    root = next;
  }
}

const SMALL_POWERS_OF_TEN = Array.from({ length: 40 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return SMALL_POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}
