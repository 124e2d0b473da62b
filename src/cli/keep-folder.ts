import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Keep } from "../sealed/bid-records.js";
import { parsed } from "../sealed/connection.js";
import { addPrivateFile, makePrivateFolder } from "../server/private-files.js";
import { cannot, ioFailure } from "./io-errors.js";

/** The folder of `--keep`: one private file for each record. Many invitations can share it. */
export class KeepFolder implements Keep {
  constructor(
    private readonly folder: string,
    private readonly prefix: string,
  ) {}

  pathOf(name: string, extension: string = ".json"): string {
    return join(this.folder, `${this.prefix}-${name}${extension}`);
  }

  get<Value>(name: string): Value | undefined {
    const path = this.pathOf(name);
    try {
      if (!existsSync(path)) return undefined;
      const value = parsed(readFileSync(path, "utf8"));
      if (value !== undefined) return value as Value;
      throw cannot("read", path, "it is damaged. Restore it from a copy.");
    } catch (error) {
      throw ioFailure("read", path, error);
    }
  }

  add<Value>(name: string, value: Value): Value {
    this.addText(name, `${JSON.stringify(value)}\n`);
    return this.get(name) as Value;
  }

  /** Returns the file's path. */
  addText(name: string, text: string, extension?: string): string {
    const path = this.pathOf(name, extension);
    try {
      makePrivateFolder(dirname(path));
      if (!existsSync(path)) addPrivateFile(path, text);
      return path;
    } catch (error) {
      throw ioFailure("write", path, error);
    }
  }
}
