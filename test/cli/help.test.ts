import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { relatedMechanisms } from "../../src/bids/mechanisms/registry.js";
import { buildProgram } from "../../src/cli/program.js";
import { READ_FLAGS } from "../../src/formats/read/flags.js";
import { tenderMechanisms } from "../../src/tender/mechanisms/registry.js";
import { twoValueMechanisms } from "../../src/two-value/registry.js";
import { expectRefusal, flowing, folderWith, fromRoot } from "./run.js";

const COMMANDS = buildProgram().commands.map((command) => command.name());

describe("help", () => {
  it("lists every command, and gives the package's version", () => {
    const { run } = folderWith();
    const { status, stdout } = run("--help");
    expect(status).toBe(0);
    for (const command of COMMANDS) expect(stdout).toMatch(new RegExp(`^  ${command} `, "m"));
    const { version } = JSON.parse(readFileSync(fromRoot("package.json"), "utf8"));
    expect(run("--version").stdout).toBe(`${version}\n`);
  });

  it.each(COMMANDS)("for %s has examples, and only flags that the manual has too", (command) => {
    const reference = readdirSync(fromRoot("docs"))
      .filter((page) => page.endsWith(".md"))
      .map((page) => readFileSync(fromRoot(`docs/${page}`), "utf8"))
      .join();
    const { stdout } = folderWith().run([command, "--help"]);
    expect(stdout).toContain(`Examples:\n  truebid ${command}`);
    const own = stdout
      .match(/--[a-z-]+/g)
      .filter((flag) => !READ_FLAGS.some((read) => read.flag === flag));
    expect(own.filter((flag) => !reference.includes(flag))).toEqual([]);
  });

  it("lists the flags that apply, in the command's terms, and takes the others still", () => {
    const { run } = folderWith({
      "jobs.csv": "job,seconds\na,60",
      "offers.csv": "machine,speed,price\nm,1,1",
    });
    const help = flowing(run("plan --help").stdout);
    expect(help).toContain("--reserve <price> what an hour at the base speed costs");
    expect(help).not.toMatch(/\bbid|--low-column|--objective/);
    expect(run("plan jobs.csv offers.csv --low-column low").status).toBe(0);
    expect(run("speeds --help").stdout).not.toContain("--price-column");
  });

  it("suggests the nearest command, and refuses a missing file", () => {
    const { run } = folderWith();
    expectRefusal(run("claer"), /Did you mean clear\?/);
    expectRefusal(run("clear"), /missing/);
  });
});

describe("truebid mechanisms", () => {
  const names = [...relatedMechanisms, ...twoValueMechanisms, ...tenderMechanisms].map(
    ({ name }) => name,
  );

  it("lists those of every kind of round, for people and as JSON", () => {
    const { run } = folderWith();
    expect(JSON.parse(run("mechanisms --json").stdout).map(({ name }) => name)).toEqual(names);
    const { stdout } = run("mechanisms");
    for (const name of names) expect(stdout).toContain(`\n  ${name} `);
    expect(stdout.indexOf("\n  lpt ")).toBeGreaterThan(stdout.indexOf("Not truthful"));
  });

  it("describes one, and suggests the nearest to a mistyped name", () => {
    const { run } = folderWith();
    expect(run("mechanisms uniform").stdout).toMatch(/guarantee[\s\S]*--max-speed/);
    expectRefusal(run("mechanisms optimall"), /Did you mean "optimal"/);
  });
});
