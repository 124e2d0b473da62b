/** A deeper search multiplies the number of random cases, and may draw them from another seed. */
export const EFFORT = Number(process.env.TRUEBID_TEST_EFFORT ?? 1);

export const seedOr = (usual) => Number(process.env.TRUEBID_TEST_SEED ?? usual);

/** Settings for fast-check. */
export const search = (seed, runs) => ({ seed: seedOr(seed), numRuns: Math.ceil(runs * EFFORT) });
