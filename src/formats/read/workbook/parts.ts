/** The parts of a workbook's archive, and the relationships by which one finds another. */

import { type UnzipFileFilter, unzipSync } from "fflate";
import { refusal } from "../../../errors.js";
import type { InputFile } from "../input.js";
import { megabytes, READ_LIMITS } from "../limits.js";
import { type Attributes, scanXml } from "../xml.js";

export interface Link {
  readonly id: string | undefined;
  /** The last word of its type, in which strict workbooks and others agree. */
  readonly type: string;
  readonly path: string;
}

/** Pictures and the like, which are never unpacked. */
const UNUSED = /(?:^|\/)(?:media|embeddings|model|fonts)\/|\.(?:bin|vml|png|jpe?g|[ew]mf)$/;

export class Parts {
  private readonly name: string;
  private readonly parts: ReadonlyMap<string, Uint8Array>;

  constructor(file: InputFile) {
    this.name = file.name;
    this.parts = new Map(
      Object.entries(unpack(file)).map(([path, part]) => [resolve("", path), part]),
    );
  }

  at(path: string | undefined): Uint8Array | undefined {
    return path === undefined ? undefined : this.parts.get(path);
  }

  /** The attributes of every element so named in a part. */
  elements(path: string, wanted: string): Attributes[] {
    const part = this.at(path);
    const open = (element: string, attributes: Attributes): Attributes | undefined =>
      element === wanted ? attributes : undefined;
    return part ? [...scanXml(this.name, part, { open })] : [];
  }

  /** What a part links to. The path "" stands for the archive itself. */
  linksOf(path: string): Link[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const links = this.elements(`${folder}_rels/${path.slice(folder.length)}.rels`, "Relationship");
    return links.map(({ Id, Type = "", Target = "" }) => {
      const near = resolve(folder, Target);
      // Some writers mean the root of the archive, and leave out the slash.
      const found = this.parts.has(near) ? near : resolve("", Target);
      return { id: Id, type: Type.slice(Type.lastIndexOf("/") + 1), path: found };
    });
  }
}

/** Part names ignore letter case, may be percent-encoded, and come with either slash. */
function resolve(folder: string, target: string): string {
  const path = decoded(target).replaceAll("\\", "/").toLowerCase();
  const steps: string[] = [];
  for (const step of (path.startsWith("/") ? path : folder + path).split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function unpack({ name, bytes }: InputFile): Record<string, Uint8Array> {
  const isWanted = (path: string): boolean => !UNUSED.test(resolve("", path));
  const unzip = (filter: UnzipFileFilter): Record<string, Uint8Array> => {
    try {
      return unzipSync(bytes, { filter });
    } catch {
      throw refusal("invalid-file", name, "the workbook is damaged or cut short. Save it again.");
    }
  };
  let size = 0;
  unzip((entry) => {
    if (isWanted(entry.name)) size += Math.max(entry.size, entry.originalSize);
    return false;
  });
  if (size > READ_LIMITS.unpackedBytes) {
    const problem =
      `the workbook unpacks to ${megabytes(size)}, past the limit of ` +
      `${megabytes(READ_LIMITS.unpackedBytes)}. Save its sheets as CSV.`;
    throw refusal("limit-exceeded", name, problem);
  }
  return unzip((entry) => isWanted(entry.name));
}
