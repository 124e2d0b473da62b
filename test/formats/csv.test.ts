import { expect, test } from "vitest";
import { toCsv } from "../../src/formats/write/csv.js";

test.each([["n;=1+1;"], ['n; "@a'], ["n\n-1"], [["a", "+b"]]])(
  "%j holds no formula, wherever a spreadsheet splits it",
  (cell) => {
    const pieces = toCsv({ header: ["a", "b"], rows: [["x", cell]] }).split(/[;\n]/);
    expect(pieces.filter((piece) => /^[\s"]*[=+\-@]/.test(piece))).toEqual([]);
  },
);

test("a name that could start no formula stays as it is", () => {
  expect(toCsv({ header: ["a"], rows: [["a;b=1, -2"]] })).toBe('a\n"a;b=1, -2"\n');
});
