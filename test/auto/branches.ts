import { integerSizes, logNormalSizes } from "../../bench/workloads.js";

const coarse = integerSizes(20, 1000, 1);
const crowd = integerSizes(1100, 1000, 1);
const lumpy = logNormalSizes(16, 1, 1);

/**
 * A round for each way through edition 1 of `auto`. `trials` lists the mechanisms that it judges on imagined
 * markets before it chooses.
 */
// biome-ignore format: a table
export const BRANCHES = [
  { chosen: "optimal",   trials: [],                     objective: "makespan", machines: 3,    jobs: integerSizes(9, 50, 1) },
  { chosen: "quota",     trials: [],                     objective: "makespan", machines: 4,    jobs: integerSizes(900, 50, 1) },
  { chosen: "quota",     trials: [],                     objective: "l2",       machines: 4,    jobs: integerSizes(60, 50, 1) },
  { chosen: "quota",     trials: ["quota"],              objective: "makespan", machines: 4,    jobs: [1e6, ...integerSizes(900, 50, 1)] },
  { chosen: "quota",     trials: ["quota", "lanes"],     objective: "cover",    machines: 4,    jobs: [9000, 8000, 7000, ...integerSizes(100, 50, 1)] },
  { chosen: "lanes",     trials: ["quota", "lanes"],     objective: "makespan", machines: 5,    jobs: coarse },
  { chosen: "lanes",     trials: ["quota", "lanes"],     objective: "cover",    machines: 5,    jobs: coarse },
  { chosen: "portfolio", trials: ["quota", "portfolio"], objective: "l2",       machines: 8,    jobs: lumpy },
  { chosen: "lpt-star",  trials: ["quota", "lpt-star"],  objective: "makespan", machines: 1001, jobs: crowd },
  { chosen: "snc",       trials: ["quota", "snc"],       objective: "cover",    machines: 1001, jobs: crowd },
];
