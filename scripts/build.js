// Builds dist/: the library, its types, the command, the explorer, and the notices.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { buildLibrary } from "./build-library.js";
import { thirdPartyNotices } from "./build-notices.js";
import { buildAuctionPages, buildExplorer } from "./build-pages.js";

const shared = {
  bundle: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  logLevel: "warning",
  // Bundles name their sources in comments, and a linked node_modules would put its real path there.
  preserveSymlinks: true,
};

/** The command's other files. Each is read only by the commands that need it. */
const SEPARATE = { sealed: "src/cli/commands/sealed.ts", serve: "src/cli/commands/serve.ts" };
const withoutSeparateFiles = {
  name: "without-separate-files",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/(sealed|serve)\.js$/ }, ({ path, resolveDir }) => {
      const source = resolve(resolveDir, path.replace(/js$/, "ts"));
      const name = Object.keys(SEPARATE).find((key) => resolve(SEPARATE[key]) === source);
      return name && { path: `./${name}.js`, external: true };
    }),
};

rmSync("dist", { recursive: true, force: true });

const [library, command, explorer, auctionPages] = await Promise.all([
  buildLibrary(shared),
  // CommonJS, which Node starts faster than modules. Dynamic imports stay lazy.
  build({
    ...shared,
    entryPoints: { main: "src/cli/main.ts", ...SEPARATE, "serve-worker": "src/server/worker.ts" },
    external: ["libsql"],
    plugins: [withoutSeparateFiles],
    outdir: "dist/cli",
    platform: "node",
    format: "cjs",
    minify: true,
    lineLimit: 200,
    // Commander needs it only for external subcommands.
    alias: { "node:child_process": "./scripts/unused-module.js" },
  }),
  buildExplorer(shared),
  buildAuctionPages(shared),
]);

writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.txt",
  thirdPartyNotices([...library, command, explorer, auctionPages]),
);
writeFileSync("dist/explorer/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([explorer]));
writeFileSync("dist/auction-pages/THIRD-PARTY-NOTICES.txt", thirdPartyNotices([auctionPages]));

const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
execFileSync(process.execPath, [join(typescript, "bin/tsc"), "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});
