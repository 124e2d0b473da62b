import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRound } from "../../../src/bids/engine/round.js";
import { TruebidError } from "../../../src/errors.js";
import { Rational } from "../../../src/exact/rational.js";
import { Question } from "../../../src/formats/read/input.js";
import { parseJson } from "../../../src/formats/read/json.js";
import { numberRepeats } from "../../../src/formats/read/tables/ids.js";
import { delimitedRows } from "../../../src/formats/read/text/delimited.js";
import { firstRepeat } from "../../../src/model/first-repeat.js";
import { JOBS, jobsOf, MACHINES, readTwo, SEED, sizesOf, workbook } from "./support.js";

const check = (property, numRuns = 300) => fc.assert(property, { seed: SEED, numRuns });
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");

test("JSON agrees with JSON.parse on what is valid and on what it means", () => {
  const tokens = textOf(...'[]{},: \n\\"-.e0', "1", '"a"', '"b":', "true", "null", "\\u00e9");
  const numbersAsDoubles = (_, value) =>
    typeof value === "string" && /^-?\d/.test(value) ? Number(value) : value;
  const attempt = (parse) => {
    try {
      return JSON.stringify(parse(), numbersAsDoubles);
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof TruebidError) return "refused";
      throw error;
    }
  };
  check(
    fc.property(fc.oneof(fc.json({ stringUnit: "binary" }), tokens), (text) => {
      expect(attempt(() => parseJson("file", text))).toBe(attempt(() => JSON.parse(text)));
    }),
    3000,
  );
});

test("quoted cells come back as they were written", () => {
  const cell = textOf(...'a é,;\t"\n\r').map((text) => `x${text}x`);
  const rows = fc.array(fc.array(cell, { minLength: 1 }));
  check(
    fc.property(rows, fc.constantFrom(",", ";", "\t"), lineEnd, (table, delimiter, end) => {
      const write = (text) => (/[,;\t"\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const text = table.map((row) => row.map(write).join(delimiter)).join(end);
      expect(Array.from(delimitedRows("file", text, delimiter), ({ cells }) => cells)).toEqual(
        table,
      );
    }),
  );
});

test("a column in any country's style is read rightly, or asks for the mark and then is", async () => {
  const number = fc.tuple(
    fc.nat(20_000_000).map((n) => `${n % 3 ? n % 3000 : n}`),
    fc.stringMatching(/^\d{0,4}$/),
  );
  const style = fc.constantFrom(
    [".", ""],
    [".", ","],
    [".", "'"],
    [",", ""],
    [",", "."],
    [",", "\u202f"],
  );
  await check(
    fc.asyncProperty(
      fc.array(number, { minLength: 1, maxLength: 4 }),
      style,
      lineEnd,
      async (numbers, [mark, group], end) => {
        const spell = ([whole, places]) =>
          whole.replace(/\B(?=(\d{3})+$)/g, group) + (places && mark + places);
        const content = [
          "job;size",
          ...numbers.map((parts, row) => `j${row};${spell(parts)}`),
        ].join(end);
        const sizes = await sizesOf(content).catch((error) => {
          expect(error).toBeInstanceOf(Question);
          return sizesOf(content, { decimal: mark === "." ? "point" : "comma" });
        });
        expect(sizes).toEqual(numbers.map(([whole, places]) => whole + (places && `.${places}`)));
      },
    ),
    1000,
  );
});

test("a duration is its seconds", async () => {
  await check(
    fc.asyncProperty(fc.nat(999), fc.nat(59), fc.nat(59), async (hours, minutes, seconds) => {
      const text = [hours, minutes, seconds].map((part) => `${part}`.padStart(2, "0")).join(":");
      expect(await sizesOf(`size\n${text}`)).toEqual([`${hours * 3600 + minutes * 60 + seconds}`]);
    }),
  );
});

test("every format gives the same jobs", async () => {
  const sizes = fc.array(fc.double({ min: 1e-20, max: 1e20, noNaN: true }), { minLength: 1 });
  await check(
    fc.asyncProperty(sizes, async (list) => {
      const jobs = list.map((size, row) => [`${row + 1}`, size]);
      const contents = [
        `job,size\n${jobs.join("\n")}`,
        JSON.stringify(Object.fromEntries(jobs)),
        `<testsuite>${jobs.map(([id, size]) => `<testcase name="${id}" time="${size}"/>`).join("")}</testsuite>`,
        workbook({ jobs: [["job", "size"], ...jobs] }),
        `;\n${jobs.map(([id, size]) => `${id} 0 0 ${Rational.from(size)} 1${" -1".repeat(13)}`).join("\n")}`,
      ];
      const exact = (pairs) => pairs.map(([id, size]) => [id, `${Rational.from(size)}`]);
      for (const content of contents) expect(exact(await jobsOf(content))).toEqual(exact(jobs));
    }),
    60,
  );
});

test("a damaged file is refused, or gives a round that the library accepts", async () => {
  const originals = [
    JOBS,
    MACHINES,
    "1\n2,5\n",
    '{"a":1,"b":2}',
    '[{"bid":1,"size":2}]',
    '<testsuite><testcase name="a" time="1"/></testsuite>',
  ]
    .map((text) => Buffer.from(text))
    .concat(
      Buffer.from(
        workbook({
          jobs: [
            ["job", "size"],
            ["a", 1],
          ],
        }),
      ),
    );
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\t\n\r0-.:/ e')));
  const edits = fc.array(fc.tuple(fc.nat(), byte), { maxLength: 5 });
  await check(
    fc.asyncProperty(
      fc.constantFrom(...originals),
      edits,
      fc.boolean(),
      async (original, changes, asJobs) => {
        const bytes = Uint8Array.from(original);
        for (const [position, value] of changes) bytes[position % bytes.length] = value;
        const result = await (asJobs ? readTwo(bytes) : readTwo(JOBS, bytes)).catch(
          (error) => error,
        );
        if (result instanceof Error) expect(result).toBeInstanceOf(TruebidError);
        else expect(() => parseRound(result.round)).not.toThrow();
      },
    ),
    3000,
  );
});

test("repeated ids are found, and numbering makes them distinct", () => {
  check(
    fc.property(fc.array(fc.constantFrom("a", "b", "c", "a#2", "a#3", "a#2#2")), (ids) => {
      const isRepeat = (id, index) => ids.indexOf(id) < index;
      expect(firstRepeat(ids)).toBe(ids.findIndex(isRepeat));
      const numbered = numberRepeats(ids);
      expect(new Set(numbered).size).toBe(ids.length);
      expect(numbered.map((id, index) => id !== ids[index])).toEqual(ids.map(isRepeat));
    }),
  );
});
