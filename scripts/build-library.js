// Builds the package's entry points: truebid, truebid/files and truebid/async.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { parse } from "acorn";
import { build } from "esbuild";

/** Returns esbuild's results. */
export async function buildLibrary(shared) {
  const bundle = (entryPoints, plugins) =>
    build({
      ...shared,
      entryPoints,
      plugins,
      outdir: "dist",
      platform: "browser",
      external: ["node:*"],
    });
  const builds = await Promise.all([
    // One file with no imports, so that a browser can load it as it is.
    bundle({ index: "src/index.ts" }, [withoutOnDemand(/./)]),
    bundle({ files: "src/files/index.ts" }, [
      withoutOnDemand(/page\/index|sealed/),
      fromIndex(/\/error-class\.js$/),
    ]),
    bundle({ sealed: "src/sealed/index.ts" }, [
      withoutOnDemand(/page\/index|report|read/),
      fromIndex(/\/(error-class|rational)\.js$/),
    ]),
    bundle({ async: "src/async/index.ts", "async-node": "src/async/node.ts" }, [
      fromIndex(/\/(error-class|rational)\.js$/),
    ]),
    bundle(
      { "async-worker": "src/async/worker.ts", "async-node-worker": "src/async/node-worker.ts" },
      [withoutOnDemand(/./)],
    ),
  ]);
  writeFileSync("dist/index.js", markedPure(readFileSync("dist/index.js", "utf8")));
  return builds;
}

/** A kind loads its reader, report and page on demand. A bundle that never asks need not carry them. */
function withoutOnDemand(filter) {
  const unused = { path: resolve("scripts/unused-module.js") };
  return {
    name: "without-on-demand-parts",
    setup: ({ onResolve }) =>
      onResolve({ filter }, ({ kind }) => (kind === "dynamic-import" ? unused : undefined)),
  };
}

/** With a second copy of a class, `instanceof` would fail in users' programs. */
function fromIndex(filter) {
  return {
    name: "from-index",
    setup: ({ onResolve }) => onResolve({ filter }, () => ({ path: "./index.js", external: true })),
  };
}

const INERT = ["Literal", "Identifier", "ArrowFunctionExpression", "FunctionExpression"];

/**
 * A user's bundler keeps any top-level value whose making might have an effect, and all that it
 * mentions. None of ours has one, so each is marked as safe to drop.
 */
function markedPure(code) {
  const { body } = parse(code, { ecmaVersion: "latest", sourceType: "module" });
  const effect = body.find(({ type }) => !type.endsWith("Declaration"));
  if (effect)
    throw new Error(
      `The library runs a statement as it loads: ${code.slice(effect.start, effect.end)}`,
    );
  // A class gets its name from its variable, and so stays as it is, unless it has static fields.
  const isInert = (value) =>
    INERT.includes(value.type) ||
    (value.type === "ClassExpression" && !value.body.body.some((member) => member.static));
  const values = body.flatMap(({ declarations = [] }) =>
    declarations.flatMap(({ init }) => init ?? []),
  );
  return values
    .filter((value) => !isInert(value))
    .reduceRight(
      (text, { start, end }) =>
        `${text.slice(0, start)}/* @__PURE__ */ (() => (${text.slice(start, end)}))()${text.slice(end)}`,
      code,
    );
}
