import { seededRandom } from "../../../exact/random.js";

/** True with probability exactly `chance / outOf`. It is the only randomness in a draw. */
export type Coin = (chance: bigint, outOf: bigint) => boolean;

export function seededCoin(seed: number): Coin {
  const { below } = seededRandom(seed);
  return (chance, outOf) => below(outOf) < chance;
}
