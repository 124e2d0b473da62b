/**
 * Seeded rounds whose results are on record. A digest belongs to its round, so add rounds and
 * never change one. They import nothing, so that no change elsewhere can alter them.
 */

import { createHash } from "node:crypto";

/** Whole numbers from 1 to `most`, by Lehmer's generator: exact in doubles on every engine. */
function draws(count, most, seed) {
  let state = 1_000_003 * seed;
  return Array.from({ length: count }, () => {
    state = (state * 48_271) % 2_147_483_647;
    return 1 + (state % most);
  });
}

const bids = (count, seed) => draws(count, 250, seed).map((draw) => `${50 + draw}/100`);
const speeds = (count, seed) => draws(count, 6, seed).map((speed) => ({ speed }));
const skewed = (count, seed) => draws(count, 12, seed).map((draw) => draw * draw * draw);

const SMALL = {
  "two machines": { jobs: draws(7, 40, 1), machines: bids(2, 2) },
  "two equal bids": { jobs: draws(6, 3, 3), machines: [2, 2], reserve: 5 },
  "three machines": { jobs: draws(8, 30, 4), machines: bids(3, 5), reserve: 4 },
  ties: { jobs: draws(8, 3, 6), machines: [2, 1, 1], reserve: 6 },
  "one excluded": { jobs: draws(6, 9, 7), machines: [3, 9, "4/3", 2], reserve: 3 },
  "few jobs": { jobs: [5, 3], machines: [2, 1, 1], reserve: 4 },
  "one machine": { jobs: [2, 1], machines: [1], reserve: 2 },
  named: {
    jobs: ["7/3", 0, "0.5", 4, 4].map((size, job) => ({ id: `task ${job}`, size })),
    machines: [
      { id: "old", bid: "1.23456789012345678" },
      { id: "new", speed: 3 },
    ],
    reserve: "2.5",
  },
};

const LARGER = {
  coarse: { jobs: draws(22, 100, 8), machines: bids(5, 9), reserve: 4 },
  "coarse ties": { jobs: draws(20, 4, 10), machines: [2, 1, 2, 1], reserve: 4 },
  giants: { jobs: [900, 700, 650, ...draws(150, 9, 11)], machines: bids(4, 12), reserve: 4 },
  "fine ties": { jobs: draws(1000, 9, 13), machines: [1, 2, 1], reserve: 3 },
};
const SCALABLE = `quota lanes portfolio lpt-star monotone-rf uniform archer-tardos snc round-robin
  lpt greedy monotone-rf-printed biased-greedy ssnc-multi`.split(/\s+/);

const OPTIONS = {
  epsilon: ["2", "1/2"],
  seed: [7],
  family: ["structured"],
  secondPhase: ["uniform"],
  exactJobs: [0, 3],
  maxSpeed: [6],
};

const crowd = { jobs: draws(1200, 1000, 14), machines: bids(1001, 15), reserve: 3 };

/** The first word is the mechanism that `auto` chose. */
const AUTO_BRANCHES = {
  "quota when fine": { jobs: draws(1500, 50, 16), machines: bids(4, 17) },
  "quota when fine, cover": { ...LARGER["fine ties"], objective: "cover" },
  "quota when fine, l3": { jobs: draws(200, 50, 18), machines: bids(4, 19), objective: "l3" },
  "quota after a trial": LARGER.giants,
  "lanes for makespan": LARGER.coarse,
  "lanes for cover": { ...LARGER.coarse, objective: "cover" },
  "portfolio for l2": { jobs: skewed(26, 20), machines: bids(12, 21), objective: "l2" },
  "lpt-star for a crowd": crowd,
  "snc for a crowd": { ...crowd, objective: "cover" },
};

function* relatedRounds({ name, objectives, options }) {
  const named = { norms: ["l2", "l3"], custom: [(load) => load.mul(load).add(load)] };
  const shapes = { ...SMALL, ...(SCALABLE.includes(name) && LARGER) };
  for (const objective of objectives.flatMap((listed) => named[listed] ?? listed)) {
    const label = typeof objective === "string" ? objective : "custom";
    for (const [shape, round] of Object.entries(shapes)) {
      yield [`${label}, ${shape}`, { ...round, objective }];
    }
  }
  const round = { jobs: draws(7, 20, 22), machines: speeds(3, 23), reserve: 2 };
  for (const option of options) {
    for (const value of OPTIONS[option])
      yield [`${option} ${value}`, { ...round, [option]: value }];
  }
  yield ["unread options", { ...SMALL["two equal bids"], seed: 3, epsilon: 1, exactJobs: 2 }];
  if (name === "auto") yield* Object.entries(AUTO_BRANCHES);
}

const TIMES = {
  "one pair": () => ({ low: 2, high: 5 }),
  "one ratio": (draw) => ({ low: draw, high: 3 * draw }),
  "any times": (draw, job) => ({ low: `${draw}/2`, high: draw + (job % 4) }),
};

function* twoValueRounds() {
  for (const [times, timesOf] of Object.entries(TIMES)) {
    for (const [jobCount, machineCount] of [
      [2, 3],
      [7, 2],
      [12, 4],
      [40, 6],
    ]) {
      const jobs = draws(jobCount, 6, jobCount).map(timesOf);
      const machines = draws(machineCount, 999, jobCount + 1).map((seed) => ({
        low: draws(jobCount, 3, seed).flatMap((draw, job) => (draw === 1 ? `j${job + 1}` : [])),
      }));
      const label = `${times}, ${jobCount} jobs`;
      yield [label, { jobs, machines }];
      if (jobCount !== 12) continue;
      yield [`${label}, seed`, { jobs, machines, seed: 7, reserve: 3 }];
      const algorithm = ([row]) => row.map((_, job) => job % machineCount);
      yield [`${label}, algorithm`, { jobs, machines, algorithm }];
    }
  }
}

/** What the library gives for each round of one mechanism: who ran and a digest, or the refusal. */
export function digestsOf(library, mechanism) {
  const related = mechanism.model === "related";
  const clear = related ? library.clear : library.clearTwoValue;
  const allocate = related ? library.allocate : library.allocateTwoValue;
  const digests = {};
  for (const [label, round] of related ? relatedRounds(mechanism) : twoValueRounds()) {
    const run = mechanism.truthful ? clear : allocate;
    digests[label] = digestOf(library, () => run({ ...round, mechanism: mechanism.name }));
    if (mechanism.truthful && /two machines|7 jobs/.test(label)) {
      const unpaid = () => allocate({ ...round, mechanism: mechanism.name });
      digests[`${label}, unpaid`] = digestOf(library, unpaid);
    }
  }
  return digests;
}

function digestOf({ TruebidError }, run) {
  try {
    const result = run();
    const hash = createHash("sha256").update(JSON.stringify(result)).digest("hex");
    return `${result.mechanism} ${hash.slice(0, 16)}`;
  } catch (error) {
    if (!(error instanceof TruebidError)) throw error;
    // Not the message: it may list mechanisms, and that list grows.
    return `refused: ${error.code}`;
  }
}
