import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compiled } from "../package/compile.js";

test.each([
  ["d0187ed.ts", "57 3.5 true\n"],
  ["f3f83b3.ts", "41 0.75 true\n"],
])("the program of release %s compiles, and prints what it did", (name, printed) => {
  const text = readFileSync(new URL(`programs/${name}`, import.meta.url), "utf8");
  const { errors, run } = compiled({ [name]: text });
  expect(errors).toBe("");
  expect(run(name)).toBe(printed);
});
