import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { answer } from "./http.js";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
};

export type Pages = (name: string) => Response | undefined;

/** The files are read once, beforehand, so that no request ever reaches the file system. */
export function pagesIn(folder: string): Pages {
  const files = new Map(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]),
  );
  return (name) => {
    const bytes = files.get(name);
    const type = `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`;
    return bytes && answer(bytes, 200, { "Content-Type": type });
  };
}
