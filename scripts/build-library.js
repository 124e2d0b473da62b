/**
 * Builds the package's entry points. dist/index.js is one file with no imports, so that a browser
 * can load it as it is. `truebid/files` and `truebid/sealed` take the engine from it, through the
 * private export `_shared`, so that a program holds one copy.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { parse } from "acorn";
import { build } from "esbuild";

const FROM_INDEX = "from-index:";

/** Returns esbuild's results. */
export async function buildLibrary(common) {
  const results = [];
  async function bundle(source, ...plugins) {
    const result = await build({
      ...common,
      ...(typeof source === "string" ? { entryPoints: [source] } : { stdin: source }),
      plugins,
      platform: "browser",
      external: ["node:*", `${FROM_INDEX}*`],
      write: false,
    });
    results.push(result);
    return result.outputFiles[0].text;
  }

  await bundle("src/index.ts", loadingOnly());
  const engine = fromIndex(shareableIn(results[0].metafile));
  // Built apart, with its own list of kinds, so that `readRound` alone carries no charts.
  const report = await bundle("src/files/report.ts", loadingOnly(/report/), engine);
  const shared = [];
  const files = await bundle("src/files/index.ts", loadingOnly(/read/), engine, {
    name: "report",
    setup: ({ onLoad }) =>
      onLoad({ filter: /src.files.report\.ts$/ }, () => ({ contents: droppable(report) })),
  });
  const sealed = await bundle("src/sealed/index.ts", loadingOnly(/sealed/), engine);
  const outputs = { files: linked(files, shared), sealed: linked(sealed, shared) };
  const index = { contents: indexSharing(shared), resolveDir: "." };
  outputs.index = markedPure(withoutEffects(await bundle(index, loadingOnly())));

  // A client carries no engine, and a worker must run wherever its one file is copied.
  for (const [name, source] of Object.entries({ async: "index", "async-node": "node" })) {
    outputs[name] = await bundle(`src/async/${source}.ts`, publicClasses);
    const worker = source === "node" ? "node-worker" : "worker";
    outputs[`${name}-worker`] = await bundle(`src/async/${worker}.ts`, loadingOnly());
  }
  mkdirSync("dist", { recursive: true });
  for (const [name, code] of Object.entries(outputs)) writeFileSync(`dist/${name}.js`, code);
  return results;
}

/** A kind loads its reader, report, page and sealing on demand. A bundle carries only `wanted`. */
function loadingOnly(wanted) {
  const unused = { path: resolve("scripts/unused-module.js") };
  const isUnused = ({ kind, importer, path }) =>
    kind === "dynamic-import" && /kind\.ts$/.test(importer) && !wanted?.test(path);
  return {
    name: "loading-only",
    setup: ({ onResolve }) => onResolve({ filter: /./ }, (use) => (isUnused(use) ? unused : null)),
  };
}

/** The sources in a bundle, less those that lead to something loaded on demand. */
function shareableIn({ inputs }) {
  const sources = new Set(Object.keys(inputs).filter((path) => path.startsWith("src/")));
  const isLazy = ({ kind, path }) =>
    kind === "dynamic-import" || (path.startsWith("src/") && !sources.has(path));
  for (let size = -1; size !== sources.size; ) {
    size = sources.size;
    for (const path of sources) if (inputs[path].imports.some(isLazy)) sources.delete(path);
  }
  return sources;
}

/** Only `truebid` itself audits, so the others' lists of kinds go without that part. */
function fromIndex(sources) {
  return {
    name: "from-index",
    setup({ onResolve, onLoad }) {
      onLoad({ filter: /./, namespace: "absent" }, () => ({ contents: "module.exports = {};" }));
      onResolve({ filter: /^\..*\.js$/ }, ({ path, importer, resolveDir }) => {
        if (/kind\.ts$/.test(importer) && path.startsWith("./audit/"))
          return { path: "audit", namespace: "absent" };
        const file = resolve(resolveDir, path.replace(/js$/, "ts"));
        const source = relative(".", file).replaceAll("\\", "/");
        return sources.has(source) ? { path: FROM_INDEX + source, external: true } : null;
      });
    },
  };
}

/** With a second copy of a class, `instanceof` would fail in users' programs. */
const publicClasses = {
  name: "public-classes",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/(error-class|rational)\.js$/ }, () => ({
      path: "./index.js",
      external: true,
    })),
};

const statementsOf = (code) => parse(code, { ecmaVersion: "latest", sourceType: "module" }).body;

/** Replaces each import from the engine by its place in `shared`, a list that this extends. */
function linked(code, shared) {
  const imports = statementsOf(code).filter(({ source }) => source?.value.startsWith(FROM_INDEX));
  const bindings = imports.flatMap(({ source, specifiers }) =>
    specifiers.map(({ imported, local }) => {
      const wanted = `${imported.name} ${source.value.slice(FROM_INDEX.length)}`;
      if (!shared.includes(wanted)) shared.push(wanted);
      return `var ${local.name} = _shared[${shared.indexOf(wanted)}];\n`;
    }),
  );
  const rest = imports.reduceRight(
    (text, { start, end }) => text.slice(0, start) + text.slice(end + 1),
    code,
  );
  return `import { _shared } from "./index.js";\n${bindings.join("")}${rest}`;
}

/** The bundle of `renderReport` as one value, since its libraries run statements as they load. */
function droppable(code) {
  const textOf = (statements) =>
    statements.map(({ start, end }) => code.slice(start, end)).join("\n");
  const all = statementsOf(code);
  return `${textOf(all.filter(({ type }) => type === "ImportDeclaration"))}
    export const renderReport = /* @__PURE__ */ (() => {
      ${textOf(all.filter(({ type }) => !/^(Im|Ex)port/.test(type)))}
      return renderReport;
    })();`;
}

function indexSharing(shared) {
  const imports = shared.map((wanted, at) => {
    const [name, source] = wanted.split(" ");
    return `import { ${name} as $${at} } from "./${source}";`;
  });
  return `export * from "./src/index.ts"; ${imports.join("")}
    export const _shared = [${shared.map((_, at) => `$${at}`)}];`;
}

function withoutEffects(code) {
  const effect = statementsOf(code).find(({ type }) => !type.endsWith("Declaration"));
  if (!effect) return code;
  const statement = code.slice(effect.start, effect.end);
  throw new Error(`The library runs a statement as it loads: ${statement}`);
}

const INERT = ["Literal", "Identifier", "ArrowFunctionExpression", "FunctionExpression"];

/**
 * A user's bundler keeps any top-level value whose making might have an effect, and all that it
 * mentions. None of ours has one, so each is marked as safe to drop.
 */
function markedPure(code) {
  // A class gets its name from its variable, and so stays as it is, unless it has static fields.
  const isInert = (value) =>
    INERT.includes(value.type) ||
    (value.type === "ClassExpression" && !value.body.body.some((member) => member.static));
  return statementsOf(code)
    .flatMap(({ declarations = [] }) => declarations.flatMap(({ init }) => init ?? []))
    .filter((value) => !isInert(value))
    .reduceRight(
      (text, { start, end }) =>
        `${text.slice(0, start)}/* @__PURE__ */ (() => (${text.slice(start, end)}))()${text.slice(end)}`,
      code,
    );
}
