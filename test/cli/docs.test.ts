import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, fromRoot } from "./run.js";

/** A line that starts with "$ truebid", and what follows it up to the next or the block's end. */
const TRANSCRIPT = /^\$ truebid (.*)\n([\s\S]*?)(?=^\$ |^```)/gm;
const LEFT_OUT = "...\n";

it.each(["docs/command.md", "docs/checking.md", "docs/tender.md", "docs/pipelines.md"])(
  "%s shows what the command prints",
  (page) => {
    const { run, cwd } = folderWith();
    cpSync(fromRoot("examples"), join(cwd, "examples"), { recursive: true });
    const transcripts = [...readFileSync(fromRoot(page), "utf8").matchAll(TRANSCRIPT)];
    expect(transcripts.length).toBeGreaterThan(0);
    for (const [, line, shown] of transcripts) {
      const { stdout } = run(line);
      if (shown.startsWith(LEFT_OUT)) expect(stdout).toContain(shown.slice(LEFT_OUT.length));
      else expect(stdout).toBe(shown);
    }
  },
);
