/** What a dishonest server can do, since it holds the auction's key. */

import { sign } from "../../src/sealed/crypto.js";
import { entryHash, headBytes } from "../../src/sealed/entries.js";

export function signedEntry(id, key, entry) {
  return { ...entry, signature: sign(key, headBytes(id, entry.index, entryHash(entry))) };
}

/** Numbers, links and signs the entries anew. */
export function rechained(key, entries) {
  const id = entryHash(entries[0]);
  let previous = null;
  return entries.map((entry, index) => {
    const linked = signedEntry(id, key, { ...entry, index, previous });
    previous = entryHash(linked);
    return linked;
  });
}
