/** SHA-256 and Ed25519 over canonical JSON. Keys, hashes and signatures are lower-case hex. */

import { ed25519 } from "@noble/curves/ed25519.js";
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

/**
 * WebCrypto is only a fast path. Browsers withhold it on plain http, and differ on odd keys. The
 * rules of ZIP 215 accept whatever any of them does, so every verifier gives the same answer.
 */
export async function isSignedBy(key: string, bytes: Bytes, signature: string): Promise<boolean> {
  const [keyBytes, signed] = [key, signature].map((hex) => hexToBytes(hex) as Bytes);
  try {
    const imported = await crypto.subtle.importKey("raw", keyBytes, "Ed25519", false, ["verify"]);
    if (await crypto.subtle.verify("Ed25519", imported, signed, bytes)) return true;
  } catch {
    // No WebCrypto, or one without Ed25519.
  }
  return ed25519.verify(signed, bytes, keyBytes, { zip215: true });
}
