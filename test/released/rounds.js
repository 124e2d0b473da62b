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
const SCALABLE = `quota blend lanes portfolio lpt-star monotone-rf uniform archer-tardos snc
  round-robin lpt greedy monotone-rf-printed biased-greedy ssnc-multi`.split(/\s+/);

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

const copies = (count, value) => new Array(count).fill(value);
const withGiants = (giants, size, small) => ({
  jobs: [...draws(giants, 9, 24).map((draw) => size + draw), ...draws(small, 3, 25)],
  machines: bids(12, 26),
  reserve: 4,
});

/** For edition 2: both sides of the choice that `auto` makes, and the ranges of `blend`. */
const OWN_ROUNDS = {
  "a few giants": withGiants(5, 400, 2000),
  "light giants": withGiants(12, 200, 3000),
  "heavy giants": withGiants(14, 2000, 1000),
  "three jobs each": { jobs: skewed(120, 27), machines: bids(40, 28), reserve: 4 },
  "two sizes": { jobs: [...copies(30, 180), ...copies(40, 60)], machines: speeds(35, 29) },
  "equal jobs": { jobs: copies(50, 7), machines: bids(9, 30), reserve: 4 },
  "many machines": { jobs: draws(500, 1000, 31), machines: bids(160, 32), reserve: 4 },
};

const giantsOn = (machines, giants, size, small) => ({
  jobs: [...copies(giants, size), ...copies(small, 1)],
  machines: bids(machines, 35),
  reserve: 4,
});

/** For edition 2: each side of the limits that `auto` sets on giants. */
const AUTO_LIMITS = {
  "8 heavy giants": giantsOn(12, 8, 1200, 1000),
  "9 heavy giants": giantsOn(12, 9, 1200, 1000),
  "giants with 65%": giantsOn(12, 10, 130, 700),
  "giants with 66%": giantsOn(12, 10, 132, 680),
  "32 equal giants": giantsOn(70, 32, 100, 2000),
  "33 equal giants": giantsOn(70, 33, 100, 2000),
};

/** For edition 2: more than a scheme's own construction can reach. */
const BEYOND_REACH = { jobs: draws(300, 50, 33), machines: speeds(3, 34), reserve: 2 };

function* secondEditionRounds({ name, objectives, options, truthful }) {
  const goals = objectives.flatMap((listed) => ({ norms: "l2", custom: [] })[listed] ?? listed);
  for (const objective of goals) {
    yield [`${objective}, winners`, { ...SMALL["one excluded"], objective, winners: 2 }];
    if (truthful && (options.includes("epsilon") || options.includes("exactJobs")))
      yield [`${objective}, beyond reach`, { ...BEYOND_REACH, objective }];
    if (!["auto", "quota", "blend"].includes(name)) continue;
    for (const [shape, round] of Object.entries(OWN_ROUNDS))
      yield [`${objective}, ${shape}`, { ...round, objective }];
  }
  if (name === "auto") yield* Object.entries(AUTO_LIMITS);
  if (options.includes("family")) yield ["merged", { ...BEYOND_REACH, family: "merged" }];
}

function* relatedRounds({ name, objectives, options, truthful, edition }) {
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
  if (edition >= 2) yield* secondEditionRounds({ name, objectives, options, truthful });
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

/** Rows of several owners, whose prices roughly follow their speeds. */
const offers = (count, most, seed) =>
  draws(count, 40, seed).map((draw, row) => ({
    owner: `owner ${row % Math.ceil(count / 2 + 1)}`,
    speed: 60 + 10 * draw,
    price: `${(6 + draw) * (70 + draws(count, 60, seed + 1)[row])}/1000`,
    count: draws(count, most, seed + 2)[row],
    ...(row % 5 === 3 && { available: 500 + 90 * draw }),
  }));

const TENDERS = {
  "one job": { jobs: [900], machines: offers(3, 1, 40) },
  "8 jobs": { jobs: draws(8, 3000, 41), machines: offers(4, 2, 42) },
  "12 jobs": { jobs: draws(12, 2000, 43), machines: offers(3, 2, 44) },
  "17 jobs": { jobs: draws(17, 3000, 45), machines: offers(5, 2, 46) },
  "60 skewed jobs": { jobs: skewed(60, 47), machines: offers(6, 3, 48) },
  "equal jobs": { jobs: copies(90, 700), machines: offers(6, 4, 49) },
  "400 jobs": { jobs: draws(400, 900, 50), machines: offers(12, 6, 51) },
  "merged jobs": { jobs: draws(20_000, 9, 52), machines: offers(8, 5, 53) },
  "many machines": { jobs: draws(3000, 2500, 54), machines: offers(40, 60, 55) },
  "equal prices": {
    jobs: draws(30, 1500, 56),
    machines: [...copies(4, { speed: 100, price: 1, count: 3 }), { speed: 900, price: null }],
  },
  "one owner": {
    jobs: [0, "7/3", ...draws(20, 600, 57)],
    machines: [{ speed: 100, price: 0, count: 3 }],
  },
};

const listed = ({ machines, ...round }) => ({
  ...round,
  margin: "10%",
  machines: machines.map((offer, row) => ({
    ...offer,
    listPrice: `${offer.speed + (row % 7) * 9}/70`,
  })),
});

const typed = ({ jobs, machines, ...round }) => ({
  ...round,
  jobs: jobs.map((size, job) => ({ size, type: `t${job % 3}`, needs: { memory: 1 + (job % 11) } })),
  machines: machines.map((offer, row) => ({
    ...offer,
    has: { memory: [12, 4, 8][row % 3] },
    speeds: { t0: 50 + ((37 * row) % 300), t1: row % 4 === 1 ? 0 : offer.speed },
  })),
});

const MIDDLING = { jobs: draws(150, 2500, 58), machines: offers(14, 2, 59) };
const SINCE_EDITION_2 = {
  "many small jobs": { jobs: draws(12_000, 40, 60), machines: offers(30, 9, 61) },
  "12 jobs beside a fleet": {
    jobs: draws(12, 2000, 43),
    machines: [
      ...offers(3, 1, 44),
      ...copies(9, { owner: "fleet", speed: 90, price: 1, count: 12 }),
    ],
  },
  listed: listed(MIDDLING),
  "8 typed jobs": typed(TENDERS["8 jobs"]),
  typed: typed(MIDDLING),
  "typed and listed": typed(listed(MIDDLING)),
  "typed bundles": typed({ jobs: draws(3000, 60, 62), machines: offers(8, 3, 63) }),
};

function* tenderRounds({ edition = 1 }) {
  const terms = {
    loose: { deadline: "4h" },
    "with a reserve": { deadline: "1h", reserve: "1.1" },
    tight: { deadline: "25m", reserve: 3 },
  };
  for (const [shape, round] of Object.entries({
    ...TENDERS,
    ...(edition > 1 && SINCE_EDITION_2),
  })) {
    for (const [label, term] of Object.entries(terms))
      yield [`${shape}, ${label}`, { ...round, ...term, baseSpeed: 100 }];
  }
}

const MODELS = {
  related: [relatedRounds, "clear", "allocate"],
  "two-value": [twoValueRounds, "clearTwoValue", "allocateTwoValue"],
  tender: [tenderRounds, "clearTender", "allocateTender"],
};

/**
 * What the library gives for each round of one mechanism: who ran and a digest, or the refusal.
 * `settings` are added to each round.
 */
export function digestsOf(library, mechanism, settings) {
  const [roundsOf, clear, allocate] = MODELS[mechanism.model];
  const digestBy = (name, round) =>
    digestOf(library, () => {
      const result = library[name]({ ...round, ...settings, mechanism: mechanism.name });
      // The wording of notes may change. Only the first release's digests cover it.
      return mechanism.withoutNotes ? { ...result, notes: [] } : result;
    });
  const digests = {};
  for (const [label, round] of roundsOf(mechanism)) {
    digests[label] = digestBy(mechanism.truthful ? clear : allocate, round);
    if (mechanism.truthful && /two machines|7 jobs/.test(label))
      digests[`${label}, unpaid`] = digestBy(allocate, round);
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
