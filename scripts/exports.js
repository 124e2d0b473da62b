// Lists the exports of each entry point, from the built declarations, which tsc lays out regularly.
import { readFileSync } from "node:fs";
import { posix } from "node:path";

const COMMENT = String.raw`/\*\*(?:(?!\*/)[^])*\*/`;
const DECLARATION = new RegExp(
  String.raw`^(?:(${COMMENT})\n)?(?:export )?(?:declare )?(function|class|const|interface|type) (\w+)(.*(?:\n[ \]}>)].*)*)`,
  "gm",
);
const LIST = /^(import|export) (?:type )?\{(.*)\} from "(\..*)\.js";/gm;

const textOf = (file) => readFileSync(file, "utf8");

/** The names that a file imports or re-exports, each with the name and file that it comes from. */
function linksIn(file) {
  return [...textOf(file).matchAll(LIST)].flatMap(([, verb, list, path]) =>
    [...list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([, original, name = original]) => ({
      verb,
      name,
      original,
      from: posix.join(posix.dirname(file), `${path}.d.ts`),
    })),
  );
}

/** What a name means in a file; undefined for a global or a type parameter. Overloads are joined. */
function declarationOf(name, file) {
  const found = [...textOf(file).matchAll(DECLARATION)].filter((match) => match[3] === name);
  if (found.length === 0) {
    const link = linksIn(file).find((link) => link.name === name);
    return link && declarationOf(link.original, link.from);
  }
  const [[, comment = "", keyword]] = found;
  return {
    place: `${name} of ${file}`,
    file,
    keyword,
    comment: comment
      .slice(3, -2)
      .replace(/^ \* ?/gm, "")
      .trim(),
    code: found.map((match) => match[4].replace(new RegExp(COMMENT, "g"), "")),
  };
}

/** `{ entry, name, keyword, comment, code }`, where `code` is what follows the name in each overload. */
export const EXPORTS = Object.entries(JSON.parse(textOf("package.json")).exports).flatMap(
  ([path, { types }]) => {
    if (types === undefined) return [];
    const declared = [...textOf(types).matchAll(/^export (?:declare )?\w+ (\w+)/gm)];
    return [
      ...declared.map(([, name]) => name),
      ...linksIn(types).flatMap(({ verb, name }) => (verb === "export" ? name : [])),
    ]
      .sort((first, second) => first.localeCompare(second, "en"))
      .map((name) => ({ entry: `truebid${path.slice(1)}`, name, ...declarationOf(name, types) }));
  },
);

/** The types that exports mention, directly or not, and that no entry point exports. */
export function unexportedTypes() {
  const reached = new Map(EXPORTS.map((found) => [found.place, found]));
  const exported = reached.size;
  for (const { code, file } of reached.values()) {
    for (const [name] of code.join().matchAll(/(?<!typeof |["\w])[A-Z]\w*/g)) {
      const found = declarationOf(name, file);
      if (found && !reached.has(found.place)) reached.set(found.place, found);
    }
  }
  return [...reached.keys()].slice(exported);
}
