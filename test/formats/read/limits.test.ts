import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { READ_FLAGS } from "../../../src/formats/read/flags.js";
import { READ_LIMITS } from "../../../src/formats/read/limits.js";
import { LIMITS } from "../../../src/limits.js";
import { expectRefusal, JOBS, machinesOf, readOne, readTwo, workbook } from "./support.js";

const refused = (reading, ...parts) => expectRefusal(reading, "limit-exceeded", ...parts);

test("a file past the size limit is refused", async () => {
  await refused(readOne(new Uint8Array(READ_LIMITS.fileBytes + 1)), "200 MB");
});

test("a workbook is refused by the size that its directory declares", async () => {
  const book = Buffer.from(workbook({ jobs: [[1]] }));
  book.writeUInt32LE(READ_LIMITS.unpackedBytes, book.lastIndexOf("PK\x01\x02") + 24);
  await refused(readOne(book), "unpacks to 201 MB");
});

test("deep nesting is refused", async () => {
  await refused(readOne("[".repeat(100_000)), "nesting");
  await refused(readTwo("<testsuite>".repeat(100_000)), "nesting");
});

test("a number past the limits is refused with its row", async () => {
  await refused(readTwo("size\n1e999999999"), "row 2", "exponent");
  await refused(readTwo(`size\n${"7".repeat(1_000_000)}`), "row 2", "100 digits");
  await refused(readOne('{"jobs":[1e999999999],"machines":[1]}'), "line 1, column 10");
});

test("the row that takes the common denominator past its limit is named", async () => {
  const sizes = [0n, 1n, 3n].map((step) => `1/${10n ** 50n + step}`);
  await refused(
    readTwo(`size\n${sizes.join("\n")}`),
    'row 4, column "size": with "1/1000',
    "common denominator",
  );
  await refused(readTwo(`size\n1.${"1".repeat(30)}e-95`), "row 2", "common denominator");
});

test("the most machines are read, and one more is refused", async () => {
  const table = `bid\n${"2\n".repeat(LIMITS.machines)}`;
  expect(await machinesOf(table)).toHaveLength(LIMITS.machines);
  await refused(readTwo(JOBS, `${table}2`), "machines than the limit of 5000");
});

test("a total, a comment or an empty row does not count towards the limit", async () => {
  const rows = Array.from({ length: LIMITS.machines }, (_, index) => `m${index},2\n`).join("");
  const table = `machine,bid\n\n# spot prices\n${rows}Total,${2 * LIMITS.machines}\n`;
  expect(await machinesOf(table)).toHaveLength(LIMITS.machines);
  await refused(readTwo(JOBS, `${table}late,2`), "machines than the limit");
});

test("a timing file with too many records is refused before its last is read", async () => {
  const record = "1 0 0 5 1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1\n";
  const options = { speedColumn: "2" };
  for (const line of [record, '<testcase name="t" time="1"/>\n']) {
    const text = `${line === record ? "" : "<testsuite>"}${line.repeat(LIMITS.machines)}`;
    const broken = line.replace(/-1\n|\/>/, "&");
    await refused(readTwo(JOBS, text + broken, options), "machines than the limit");
  }
});

test("too many jobs, rows, columns or JSON values are refused", async () => {
  await refused(readTwo("1\n".repeat(LIMITS.jobs + 1)), "jobs than the limit");
  await refused(readOne(`{"jobs":[${"1,".repeat(LIMITS.jobs)}1]}`), "jobs or other entries");
  await refused(readTwo(`1${"\n".repeat(READ_LIMITS.rows + 1)}`), "rows");
  await refused(readTwo(`a,1${",".repeat(READ_LIMITS.columns)}`), "columns");
  await refused(readOne(`[${"[[]],".repeat(READ_LIMITS.containers / 2)}1]`), "lists and objects");
  await refused(readOne(`[${"[1,1,1,1,1,1,1,1,1],".repeat(READ_LIMITS.values / 10)}1]`), "values");
});

test("the reader bundles for a browser, and loads its libraries only on demand", async () => {
  const { metafile } = await build({
    entryPoints: ["src/files/read-round.ts"],
    platform: "browser",
    format: "esm",
    bundle: true,
    splitting: true,
    outdir: "unused",
    write: false,
    metafile: true,
  });
  const eager = (path) => [
    ...Object.keys(metafile.outputs[path].inputs),
    ...metafile.outputs[path].imports
      .filter(({ kind }) => kind === "import-statement")
      .flatMap((chunk) => eager(chunk.path)),
  ];
  expect(Object.keys(metafile.inputs).join()).toMatch(/saxes/);
  expect(eager("unused/read-round.js").join()).not.toMatch(/saxes|fflate/);
});

test("the manual lists every reading flag and every limit", () => {
  const manual = readFileSync("docs/files.md", "utf8");
  for (const { flag } of READ_FLAGS) expect(manual).toContain(flag);
  for (const [name, limit] of Object.entries({ ...LIMITS, ...READ_LIMITS })) {
    expect(manual).toContain(
      name.endsWith("Bytes") ? `${limit / 1e6} MB` : limit.toLocaleString("en"),
    );
  }
});
