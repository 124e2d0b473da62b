import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Keep } from "../sealed/bidder.js";
import { parsed } from "../sealed/connection.js";
import { addPrivateFile, makePrivateFolder } from "../server/private-files.js";
import { cannot, ioFailure } from "./io-errors.js";

/** The folder of `--keep`: one private file for each record. Many invitations can share it. */
export class KeepFolder implements Keep {
  constructor(
    private readonly folder: string,
    private readonly prefix: string,
  ) {}

  pathOf(name: string): string {
    return join(this.folder, `${this.prefix}-${name}.json`);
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

  addText(name: string, text: string): void {
    const path = this.pathOf(name);
    try {
      makePrivateFolder(this.folder);
      if (!existsSync(path)) addPrivateFile(path, text);
    } catch (error) {
      throw ioFailure("write", path, error);
    }
  }
}
