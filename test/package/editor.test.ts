/** What an editor shows for each export. */

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { clearAsync } from "../../src/async/node.js";
import * as files from "../../src/files/index.js";
import * as library from "../../src/index.js";
import { fromRoot } from "../cli/run.js";

const declarations = readdirSync(fromRoot("dist/types"), { recursive: true })
  .filter((path) => path.endsWith(".d.ts"))
  .map((path) => readFileSync(fromRoot(`dist/types/${path}`), "utf8"))
  .join("\n");

function commentOn(name) {
  const pattern = new RegExp(
    `/\\*\\*((?:(?!\\*/)[^])*)\\*/\\nexport declare (?:function|class|const) ${name}\\b`,
  );
  return pattern.exec(declarations)?.[1].replace(/^ \* ?/gm, "") ?? "";
}

test.each(Object.entries({ ...library, ...files, clearAsync }))(
  "%s has an example, and a function its parameters and errors",
  (name, value) => {
    const isFunction = typeof value === "function" && !/^[A-Z]/.test(name);
    for (const tag of isFunction ? ["@param", "@throws", "@example"] : ["@example"])
      expect(commentOn(name)).toContain(tag);
  },
);

test.each(Object.keys(library))("the example of %s runs", (name) => {
  const code = commentOn(name)
    .split("@example")[1]
    .replace(/^(```|import ).*/gm, "");
  const scope = { ...library, console: { log: () => {} } };
  expect(() => new Function(...Object.keys(scope), code)(...Object.values(scope))).not.toThrow();
});
