import { expect, it } from "vitest";
import { buildProgram } from "../../src/cli/program.js";
import { blocksOf, needsTools, PAGES, runPage, stepsOf, textOf } from "./manual.js";

// test/server/manual.test.ts runs the others.
it.each(PAGES.filter((page) => stepsOf(page).length > 0 && !needsTools(page)))(
  "the commands of %s run, and print what it shows",
  (page) => runPage(page),
);

it.each(PAGES)("%s has no command in a block that is not run", (page) => {
  const idle = blocksOf(page).filter(({ language, text }) =>
    language === "console"
      ? !text.startsWith("$ ")
      : language !== "sh" &&
        (/^(bash|shell|zsh)$/.test(language) || /^ *(\$|npm|npx|truebid) /m.test(text)),
  );
  expect(idle).toEqual([]);
});

it("every command that a sentence or a table mentions exists, with its flags", () => {
  const program = buildProgram();
  const unknown = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/`truebid ([a-z]+)([^`]*)`/g)].flatMap(([whole, name, rest]) => {
      const command = program.commands.find((one) => one.name() === name);
      const flags = ["--help", ...(command?.options.map(({ long }) => long) ?? [])];
      const exists =
        command && (rest.match(/--[a-z-]+/g) ?? []).every((flag) => flags.includes(flag));
      return exists ? [] : `${page}: ${whole}`;
    }),
  );
  expect(unknown).toEqual([]);
});
