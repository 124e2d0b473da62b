/** The folder of `--data`: its lock, the operator's token and the database, all private to one user. */

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import type Database from "libsql";
import { TruebidError } from "../errors.js";
import { newSecret } from "../sealed/crypto.js";
import { addPrivateFile, makePrivateFolder, PRIVATE_FILE, syncFolder } from "./private-files.js";
import { Store } from "./store.js";

export interface DataFolder {
  readonly store: Store;
  readonly operatorToken: string;
}

/** Locks are released when they are collected, so they are kept here until the process ends. */
const locks: Database.Database[] = [];

export async function openDataFolder(folder: string): Promise<DataFolder> {
  const Sqlite = await loadSqlite();
  const path = join(folder, "auctions.db");
  makePrivateFolder(folder);
  try {
    lock(new Sqlite(privateFile(join(folder, "lock"))));
    const store = new Store(new Sqlite(privateFile(path)), path);
    return { store, operatorToken: operatorToken(join(folder, "operator-token")) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith("SQLITE_")) throw error;
    throw new TruebidError(
      "io-failed",
      code === "SQLITE_BUSY"
        ? `Another server is using ${folder}. Stop it, or choose another folder.`
        : `Cannot open ${path}: ${message}. Check the disk, or restore a backup.`,
    );
  }
}

async function loadSqlite(): Promise<typeof Database> {
  try {
    return (await import("libsql")).default;
  } catch (error) {
    const [cause] = (error as Error).message.split("\n");
    const problem = `The server needs the optional package libsql, which did not load (${cause}). Install truebid again, without --omit=optional.`;
    throw new TruebidError("io-failed", problem);
  }
}

/**
 * The system drops SQLite's lock when a process dies, so none is ever stale. It is on a file of its
 * own, so that the database can be backed up while the server runs.
 */
function lock(database: Database.Database): void {
  database.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
  locks.push(database);
}

/** SQLite gives its journals the mode of their database. */
function privateFile(path: string): string {
  if (!fs.existsSync(path)) {
    fs.appendFileSync(path, "", { mode: PRIVATE_FILE });
    syncFolder(dirname(path));
  }
  fs.chmodSync(path, PRIVATE_FILE);
  return path;
}

function operatorToken(path: string): string {
  if (!fs.existsSync(path)) addPrivateFile(path, `${newSecret()}\n`);
  fs.chmodSync(path, PRIVATE_FILE);
  const token = fs.readFileSync(path, "utf8").trim();
  if (/^[!-~]{32,}$/.test(token)) return token;
  const problem = `${path} must hold one word of at least 32 characters. Delete it, and a new token is made.`;
  throw new TruebidError("invalid-file", problem);
}
