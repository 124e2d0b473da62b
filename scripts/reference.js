// Prints docs/reference.md: every export, from its comment.
import { EXPORTS } from "./exports.js";

const oneLine = (text) =>
  text
    .replace(/\s+/g, " ")
    .replace(/\{@link (\w+)\}/g, "`$1`")
    .trim();
const cell = (text) => oneLine(text).replaceAll("|", "\\|");

function valueSection({ name, keyword, comment, code }) {
  const [summary, ...tags] = comment.split(/^@/m).map(oneLine);
  const tagged = (tag) =>
    tags.flatMap((text) => (text.startsWith(`${tag} `) ? text.slice(tag.length + 1) : []));
  const parameters = tagged("param").map((text) => text.split(/ (?:- )?(.*)/));
  const isOptional = (key) => code.at(-1).includes(`${key}?:`);
  const list = parameters.map(([key]) => (isOptional(key) ? `${key}?` : key)).join(", ");
  const items = [
    ...parameters.map(([key, meaning]) => `\`${key}\`: ${meaning}`),
    ...tagged("returns").map((text) => `Returns: ${text}`),
    ...tagged("throws").map((text) => `Errors: ${text.replace(/^\{\w+\} /, "")}`),
  ];
  const call = keyword === "function" || parameters.length > 0 ? `(${list})` : "";
  const bullets = items.map((item) => `\n- ${item}`).join("");
  return `**\`${name}${call}\`** ${summary}${bullets}`;
}

function typeRow({ name, comment, code: [body] }) {
  const fields = [...body.matchAll(/^ {4}(?:readonly )?([\w"-]+\??)[:(]/gm)].map(([, key]) => key);
  const base = /^(?:<.*?>)? extends (\w+) \{/.exec(body)?.[1];
  const parts = [
    ...(base ? [`...${base}`] : []),
    ...new Set(body.includes(" infer ") ? [] : fields),
  ];
  const union = /^ = ([\w |"-]+);$/.exec(body)?.[1];
  const shape = union ?? parts.join(", ");
  return `| \`${name}\` | ${cell(comment.split("\n\n")[0])} | ${shape && `\`${cell(shape)}\``} |`;
}

const isType = ({ keyword }) => keyword === "interface" || keyword === "type";

const sections = [...new Set(EXPORTS.map(({ entry }) => entry))].flatMap((entry) => {
  const own = EXPORTS.filter((found) => found.entry === entry);
  const rows = own.filter(isType).map(typeRow);
  return [
    `## ${entry}`,
    ...own.filter((found) => !isType(found)).map(valueSection),
    ...(rows.length > 0
      ? [["| Type | Meaning | Fields or members |", "| --- | --- | --- |", ...rows].join("\n")]
      : []),
  ];
});

console.log(`# Reference

Every export of the package. [The library](library.md) shows how to use them, and an editor also shows an example of each function and the meaning of each field.
\`npm run docs\` writes this page from the comments in the source.

${sections.join("\n\n")}`);
