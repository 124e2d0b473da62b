/** The workloads, speeds and optima of a run: generated ones, and those in a folder of the user's. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { seededRandom } from "../src/exact/random.js";
import { readRound } from "../src/files/read-round.js";
import type { Offer } from "../src/index.js";
import { generatedPrices, type PriceList } from "./tenders.js";
import { generatedTypes, type TypedData } from "./typed-tenders.js";
import { logNormalSizes, machineSpeeds } from "./workloads.js";

export interface NamedWorkload {
  readonly name: string;
  readonly sizes: readonly string[];
}

export interface KnownOptimum extends NamedWorkload {
  readonly machines: number;
  readonly optimum: number;
}

export interface BenchData {
  readonly workloads: readonly NamedWorkload[];
  readonly speedPool: readonly string[];
  readonly optima: readonly KnownOptimum[];
  /** Measured speeds of cloud machines, over a thousand times apart. */
  readonly coreMarks?: readonly string[];
  readonly priceLists: readonly PriceList[];
  readonly typed: TypedData;
}

const SPEEDS_FILE = "machines/grid5000-clusters.csv";
const OPTIMA_FILE = "optima/optima.csv";

export async function loadData(folder: string | undefined): Promise<BenchData> {
  const generated = [
    { name: "generated-even", sizes: logNormalSizes(150_000, 0.6, 1) },
    { name: "generated-heavy-tail", sizes: logNormalSizes(2000, 2.5, 1) },
    { name: "generated-coarse", sizes: logNormalSizes(100, 0.4, 1) },
  ];
  const speedPool = machineSpeeds(40, 1).map(({ speed }) => speed);
  const priceLists = [generatedPrices(200, 30)];
  const typed = generatedTypes();
  if (folder === undefined)
    return { workloads: generated, speedPool, optima: [], priceLists, typed };

  const jobsFolder = existsSync(join(folder, "jobs")) ? join(folder, "jobs") : folder;
  const files = readdirSync(jobsFolder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const workloads = await Promise.all(files.map(({ name }) => readJobs(join(jobsFolder, name))));
  const speeds = rowsOf(join(folder, SPEEDS_FILE)).map(([, speed]) => speed);
  const optima = await Promise.all(
    rowsOf(join(folder, OPTIMA_FILE)).map(async ([name, , machines, optimum]) => ({
      ...(await readJobs(join(folder, "optima", `${name}.csv`))),
      machines: Number(machines),
      optimum: Number(optimum),
    })),
  );
  return {
    workloads: [...generated, ...workloads],
    speedPool: speeds.length > 0 ? speeds : speedPool,
    optima,
    coreMarks: rowsOf(join(folder, "machines/gcp-coremark.csv")).map(([, speed]) => speed),
    priceLists: existsSync(join(folder, "offers"))
      ? readPriceLists(join(folder, "offers"))
      : priceLists,
    typed: existsSync(join(folder, "typed")) ? readTypes(join(folder, "typed")) : typed,
  };
}

function readPriceLists(folder: string): PriceList[] {
  return readdirSync(folder).map((file) => ({
    name: parse(file).name,
    offers: rowsOf(join(folder, file)).map(([id, owner, speed, price]) => ({
      id,
      owner,
      speed,
      price,
    })),
  }));
}

function readTypes(folder: string): TypedData {
  const offersIn = (file: string): Offer[] =>
    rowsOf(join(folder, file)).map(([id, owner, speed, price, , memory]) => ({
      id,
      owner,
      speed,
      price,
      has: { memory },
    }));
  return {
    speeds: rowsOf(join(folder, "speeds-gavel.csv")),
    gpus: offersIn("offers-gpu-clouds.csv"),
    servers: offersIn("offers-aws.csv"),
    trace: rowsOf(join(folder, "jobs-openb.csv")).map(([, size, , memory]) => ({
      size,
      needs: { memory },
    })),
  };
}

export function named<Named extends { name: string }>(all: readonly Named[], name: string): Named {
  return all.find((one) => one.name === name) ?? all[0];
}

/** Draws with replacement. */
export function draw(pool: readonly string[], count: number, seed: number): string[] {
  const { below } = seededRandom(seed);
  return Array.from({ length: count }, () => pool[Number(below(BigInt(pool.length)))]);
}

async function readJobs(path: string): Promise<NamedWorkload> {
  const machines = { name: "machines.csv", bytes: Buffer.from("machine,bid\na,1\n") };
  const { round } = await readRound([{ name: path, bytes: readFileSync(path) }, machines]);
  const jobs = round.jobs as readonly (string | { size: string })[];
  return {
    name: parse(path).name,
    sizes: jobs.map((job) => (typeof job === "string" ? job : job.size)),
  };
}

/** The rows below the header of a plain table, or none if there is no such file. */
function rowsOf(path: string): string[][] {
  if (!existsSync(path)) return [];
  const [, ...lines] = readFileSync(path, "utf8").trim().split(/\r?\n/);
  return lines.map((line) => line.split(","));
}
