/** SHA-256 and Ed25519 over canonical JSON. Keys, hashes and signatures are lower-case hex. */

import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes, randomBytes } from "@noble/hashes/utils.js";
import canonicalize from "canonicalize";
import { TruebidError } from "../errors.js";

/** What is hashed or signed starts with its purpose, so that nothing can pass for something else. */
type Purpose = "entry" | "head" | "message" | "commitment" | "result" | "secret";

export type Bytes = Uint8Array<ArrayBuffer>;

const encoder = new TextEncoder();

/** RFC 8785. */
export function canonical(value: unknown): string {
  try {
    return canonicalize(value) ?? "null";
  } catch (error) {
    const problem = `This has no canonical JSON (${(error as Error).message}). Use valid Unicode and plain values.`;
    throw new TruebidError("invalid-message", problem);
  }
}

export function isSame(first: unknown, second: unknown): boolean {
  return canonical(first) === canonical(second);
}

export function bytesOf(purpose: Purpose, value: unknown): Bytes {
  return encoder.encode(`truebid/1/${purpose}\n${canonical(value)}`);
}

export function hashOf(purpose: Purpose, value: unknown): string {
  return bytesToHex(sha256(bytesOf(purpose, value)));
}

/** 32 random bytes: a secret key, a salt, an invitation or a token. */
export function newSecret(): string {
  return bytesToHex(randomBytes(32));
}

export function publicKeyOf(secretKey: string): string {
  return bytesToHex(ed25519.getPublicKey(hexToBytes(secretKey)));
}

export function sign(secretKey: string, bytes: Bytes): string {
  return bytesToHex(ed25519.sign(bytes, hexToBytes(secretKey)));
}

/** Anyone can sign for a key of small order. Its y tells it, in whatever way the point is written. */
function isWeak(key: string): boolean {
  const yOf = (point: string): bigint =>
    BigInt.asUintN(255, BigInt(`0x${bytesToHex(hexToBytes(point).reverse())}`)) %
    ed25519.Point.Fp.ORDER;
  return ED25519_TORSION_SUBGROUP.map(yOf).includes(yOf(key));
}

/**
 * The one rule for signatures: that of ZIP 215, for any key that is not of small order. It accepts
 * whatever a platform's faster check does, so `platformAccepts` only saves time.
 */
export function isValidSignature(
  key: string,
  bytes: Bytes,
  signature: string,
  platformAccepts: boolean,
): boolean {
  if (isWeak(key)) {
    const problem =
      "The key is of small order, so anyone could sign with it. A random key is needed.";
    throw new TruebidError("invalid-message", problem);
  }
  return (
    platformAccepts ||
    ed25519.verify(hexToBytes(signature), bytes, hexToBytes(key), { zip215: true })
  );
}

export async function isSignedBy(key: string, bytes: Bytes, signature: string): Promise<boolean> {
  const [keyBytes, signed] = [key, signature].map((hex) => hexToBytes(hex) as Bytes);
  let accepted = false;
  try {
    const imported = await crypto.subtle.importKey("raw", keyBytes, "Ed25519", false, ["verify"]);
    accepted = await crypto.subtle.verify("Ed25519", imported, signed, bytes);
  } catch {
    // Browsers withhold WebCrypto on plain http, and some lack Ed25519.
  }
  return isValidSignature(key, bytes, signature, accepted);
}
