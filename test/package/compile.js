import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, fromRoot } from "../cli/run.js";

/** Compiles TypeScript files, given by name, as a strict project that has installed the built package. */
export function compiled(files) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2023",
    moduleDetection: "force",
    types: ["node"],
    typeRoots: [fromRoot("node_modules/@types")],
  };
  const { cwd } = folderWith({
    ...files,
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions, files: Object.keys(files) },
  });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(fromRoot("."), join(cwd, "node_modules/truebid"), "junction");
  const node = (script, options) => {
    const { stdout, stderr } = spawnSync(process.execPath, [script], {
      encoding: "utf8",
      ...options,
    });
    return stdout + stderr;
  };
  return {
    errors: node(fromRoot("node_modules/typescript/bin/tsc"), { cwd }),
    /** What a file prints, when run in the checkout. */
    run: (name) => node(join(cwd, name.replace(/ts$/, "js")), { cwd: fromRoot(".") }),
  };
}
