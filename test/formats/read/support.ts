import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { TruebidError } from "../../../src/errors.js";
import { readRound } from "../../../src/files/read-round.js";

export const SEED = 20_240_607;
export const JOBS = "job,size\nrender,12.5\nencode,3\n";
export const MACHINES = "machine,bid\na,0.5\nb,2\n";

export function file(name, content) {
  return { name, bytes: typeof content === "string" ? new TextEncoder().encode(content) : content };
}

/** The names say nothing of the format, which must therefore show in the content. */
export function readTwo(jobs, machines = MACHINES, options = {}) {
  return readRound([file("jobs", jobs), file("machines", machines)], options);
}

export function readOne(content, options = {}) {
  return readRound([file("round", content)], options);
}

/** Jobs as [id, size] pairs. */
export async function jobsOf(content, options = {}) {
  const { round } = await readTwo(content, MACHINES, options);
  return round.jobs.map(({ id, size }) => [id, size]);
}

export async function sizesOf(content, options = {}) {
  return (await jobsOf(content, options)).map(([, size]) => size);
}

export async function machinesOf(content, options = {}) {
  return (await readTwo(JOBS, content, options)).round.machines;
}

export async function warningsOf(content, options = {}) {
  return (await readTwo(content, MACHINES, options)).warnings.join("\n");
}

export async function refusalOf(reading) {
  const error = await reading.then(
    (result) => result,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(TruebidError);
  return error;
}

export async function expectRefusal(reading, code, ...parts) {
  const error = await refusalOf(reading);
  for (const part of parts) expect(error.message).toContain(part);
  expect(error.code).toBe(code);
}

/** A sheet is a list of rows, or the XML inside sheetData. Titles starting with _ are hidden. */
export function workbook(sheets, parts = {}) {
  const titles = Object.keys(sheets);
  const cell = (value) =>
    typeof value === "number"
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const data = (rows) =>
    typeof rows === "string"
      ? rows
      : rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
  const entry = (title, n) =>
    `<sheet name="${title}" r:id="r${n}"${title[0] === "_" ? ' state="hidden"' : ""}/>`;
  const link = (_, n) => `<Relationship Id="r${n}" Target="worksheets/sheet${n}.xml"/>`;
  const texts = {
    "xl/workbook.xml": `<workbook><sheets>${titles.map(entry).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${titles.map(link).join("")}</Relationships>`,
    ...parts,
  };
  for (const [n, title] of titles.entries()) {
    texts[`xl/worksheets/sheet${n}.xml`] =
      `<worksheet><dimension ref="A1:XFD1048576"/><sheetData>${data(sheets[title])}</sheetData></worksheet>`;
  }
  return zipSync(
    Object.fromEntries(Object.entries(texts).map(([path, xml]) => [path, strToU8(xml)])),
    { level: 0 },
  );
}
