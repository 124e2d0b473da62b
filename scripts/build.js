// Builds dist/: the library, its types, the command, the explorer, and the notices.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { buildExplorer } from "./build-explorer.js";
import { thirdPartyNotices } from "./build-notices.js";

const shared = {
  bundle: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  logLevel: "warning",
  // Bundles name their sources in comments, and a linked node_modules would put its real path there.
  preserveSymlinks: true,
};

/** The library never loads a kind's reader, report or page, so it need not carry them. */
const withoutOnDemandParts = {
  name: "without-on-demand-parts",
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ kind }) =>
      kind === "dynamic-import" ? { path: resolve("scripts/unused-module.js") } : undefined,
    ),
};

rmSync("dist", { recursive: true, force: true });

const [library, command, explorer] = await Promise.all([
  // One file with no imports, so that a browser can load it as it is.
  build({
    ...shared,
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    platform: "browser",
    plugins: [withoutOnDemandParts],
  }),
  // One CommonJS file, which Node starts faster than modules. Its dynamic imports stay lazy.
  build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    outdir: "dist/cli",
    platform: "node",
    format: "cjs",
    minify: true,
    lineLimit: 200,
    // Commander needs it only for external subcommands.
    alias: { "node:child_process": "./scripts/unused-module.js" },
  }),
  buildExplorer(shared),
]);

writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([library, command, explorer]));
writeFileSync("dist/explorer/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([explorer]));

const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
execFileSync(process.execPath, [join(typescript, "bin/tsc"), "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});
