const SLOTS_PER_ID = 16;

/**
 * The position of the first id that equals an earlier one, or -1. A Set of millions of strings is
 * slow, so only ids whose hashes meet go into one.
 */
export function firstRepeat(ids: readonly string[]): number {
  const tally = new Uint8Array(ids.length * SLOTS_PER_ID);
  const slots = new Uint32Array(ids.length);
  for (let index = 0; index < ids.length; index++) slots[index] = hash(ids[index]) % tally.length;
  for (const slot of slots) tally[slot] = tally[slot] === 0 ? 1 : 2;
  const seen = new Set<string>();
  for (let index = 0; index < ids.length; index++) {
    if (tally[slots[index]] === 1) continue;
    if (seen.has(ids[index])) return index;
    seen.add(ids[index]);
  }
  return -1;
}

/** Finds the position of one of these distinct ids, or -1, several times faster than a Map would. */
export function positionFinder(ids: readonly string[]): (id: string) => number {
  const table = new Int32Array(4 * ids.length + 1).fill(-1);
  const slotOf = (id: string): number => {
    let slot = hash(id) % table.length;
    while (table[slot] >= 0 && ids[table[slot]] !== id) slot = (slot + 1) % table.length;
    return slot;
  };
  for (let index = 0; index < ids.length; index++) table[slotOf(ids[index])] = index;
  return (id) => table[slotOf(id)];
}

/** FNV-1a. */
function hash(text: string): number {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  }
  return state >>> 1;
}
