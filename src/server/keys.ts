/** Ed25519 without a wait, so that checking a message and logging it are one step. */

import { createPrivateKey, createPublicKey, type KeyObject, sign, verify } from "node:crypto";
import { type Bytes, isValidSignature } from "../sealed/crypto.js";

/** What PKCS #8 puts ahead of the 32 bytes of an Ed25519 key. */
const PRIVATE_KEY_HEADER = "302e020100300506032b657004220420";

export function signerOf(secretKey: string): (bytes: Uint8Array) => string {
  const der = Buffer.from(PRIVATE_KEY_HEADER + secretKey, "hex");
  const key = createPrivateKey({ key: der, format: "der", type: "pkcs8" });
  return (bytes) => sign(null, bytes, key).toString("hex");
}

export function hasSigned(publicKey: string, bytes: Bytes, signature: string): boolean {
  const accepted = verify(null, bytes, imported(publicKey), Buffer.from(signature, "hex"));
  return isValidSignature(publicKey, bytes, signature, accepted);
}

/** As a JWK, which Node reads many times faster than DER. */
function imported(publicKey: string): KeyObject {
  const x = Buffer.from(publicKey, "hex").toString("base64url");
  return createPublicKey({ key: { kty: "OKP", crv: "Ed25519", x }, format: "jwk" });
}
