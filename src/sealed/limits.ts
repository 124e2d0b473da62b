/** The limits of an auction. */
export const SEALED_LIMITS = {
  owners: 2_000,
  /** Characters in the name of an owner, which is in each of its messages. */
  nameLength: 500,
  titleLength: 200,
  /** The highest counter of a seal, and so how often an owner can change its mind. */
  seals: 100,
  /** Characters in one price or bid. */
  reportLength: 240,
  /** For bidding, and again for reveals. */
  shortestSeconds: 1,
  longestSeconds: 90 * 86_400,
  termsBytes: 8_000_000,
  /** Of lists and objects in a request. Deep enough for any terms. */
  nesting: 12,
  /** An owner's message may have the first, and the second for each of its machines. */
  messageBytes: { base: 4_000, perMachine: 256 },
  /** Requests from one caller: an invitation, the operator, or else an address. */
  rate: { perSecond: 20, burst: 100 },
} as const;
