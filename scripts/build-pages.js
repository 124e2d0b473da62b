// Builds the pages: flat folders of static files that refer to each other by relative paths.
import { copyFileSync, readFileSync } from "node:fs";
import { build, transform } from "esbuild";

export function buildExplorer(shared) {
  const scripts = { page: "page/main.ts", worker: "worker/main.ts" };
  return buildPages(shared, "explorer", scripts, "styles/index.css", ["index.html"]);
}

export function buildAuctionPages(shared) {
  const scripts = { desk: "desk.ts", auction: "auction.ts", worker: "worker.ts" };
  return buildPages(shared, "auction-pages", scripts, "page.css", ["desk.html", "auction.html"]);
}

/** From src/FOLDER to dist/FOLDER. Returns esbuild's result for the scripts. */
async function buildPages(shared, folder, scripts, styles, pages) {
  const [source, outdir] = [`src/${folder}`, `dist/${folder}`];
  const [built] = await Promise.all([
    // Split, so that page and worker share the mechanisms, and readers load with the first file.
    build({
      ...shared,
      entryPoints: Object.entries(scripts).map(([out, path]) => ({ in: `${source}/${path}`, out })),
      outdir,
      platform: "browser",
      splitting: true,
      minify: true,
    }),
    build({
      entryPoints: [`${source}/${styles}`],
      outfile: `${outdir}/page.css`,
      banner: { css: await chartStyles() },
      bundle: true,
      minify: true,
    }),
  ]);
  for (const page of pages) copyFileSync(`${source}/${page}`, `${outdir}/${page}`);
  return built;
}

/** The report holds these as a string. The page's policy allows only a style sheet. */
async function chartStyles() {
  const { code } = await transform(readFileSync("src/report/styles.ts", "utf8"), { loader: "ts" });
  const { STYLES } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return STYLES;
}
