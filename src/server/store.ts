/** The SQLite file. A write has reached the disk by the time that it returns. */

import type Database from "libsql";
import { TruebidError } from "../errors.js";
import type { Listing } from "../sealed/api.js";

export const SCHEMA_VERSION = 1;

/** A seat is an owner's position in the roster. */
const SCHEMA = `
CREATE TABLE auctions (
  id TEXT PRIMARY KEY,
  opened_at TEXT NOT NULL,
  signing_key TEXT, -- erased at the award, after which nothing is left to sign
  result TEXT -- JSON; NULL until the award
) STRICT;
CREATE TABLE entries (
  auction TEXT NOT NULL REFERENCES auctions,
  position INTEGER NOT NULL,
  entry TEXT NOT NULL,
  PRIMARY KEY (auction, position)
) STRICT;
CREATE TABLE invitations (
  auction TEXT NOT NULL REFERENCES auctions,
  seat INTEGER NOT NULL,
  secret_hash TEXT NOT NULL,
  PRIMARY KEY (auction, seat)
) STRICT;
CREATE TABLE entrusted (
  auction TEXT NOT NULL REFERENCES auctions,
  seat INTEGER NOT NULL,
  opening TEXT NOT NULL,
  PRIMARY KEY (auction, seat)
) STRICT;
PRAGMA user_version = ${SCHEMA_VERSION};
`;

type Value = string | number | null;

export interface StoredAuction {
  readonly signingKey: string | null;
  readonly result: string | null;
  readonly entries: readonly string[];
  /** By seat. */
  readonly secretHashes: readonly string[];
}

export class Store {
  private readonly statements = new Map<string, Database.Statement>();

  constructor(
    private readonly database: Database.Database,
    name: string,
  ) {
    const [[version]] = this.rows<[number]>("PRAGMA user_version");
    if (version > SCHEMA_VERSION) {
      const problem = `${name} has schema version ${version}, and this truebid reads version ${SCHEMA_VERSION}. Upgrade truebid.`;
      throw new TruebidError("invalid-file", problem);
    }
    database.exec(
      "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON",
    );
    if (version === 0) this.write(() => database.exec(SCHEMA));
  }

  /** All of the changes, or none. */
  write(changes: () => void): void {
    try {
      this.database.exec("BEGIN IMMEDIATE");
      changes();
      this.database.exec("COMMIT");
    } catch (error) {
      // On a full disk, SQLite has often rolled back by itself.
      if (this.database.inTransaction) this.database.exec("ROLLBACK");
      const { code } = error as { code?: string };
      if (!/^SQLITE_(FULL|IOERR|BUSY|READONLY|CANTOPEN)/.test(code ?? "")) throw error;
      const problem = `The server could not write to its disk, which may be full (${code}), so nothing was recorded. Tell its operator, and try again.`;
      throw new TruebidError("io-failed", problem);
    }
  }

  addAuction(id: string, openedAt: string, key: string, secretHashes: readonly string[]): void {
    this.run("INSERT INTO auctions VALUES (?, ?, ?, NULL)", id, openedAt, key);
    for (const [seat, hash] of secretHashes.entries()) {
      this.run("INSERT INTO invitations VALUES (?, ?, ?)", id, seat, hash);
    }
  }

  addEntry(id: string, position: number, entry: string): void {
    this.run("INSERT INTO entries VALUES (?, ?, ?)", id, position, entry);
  }

  entrust(id: string, seat: number, opening: string | undefined): void {
    if (opening) this.run("REPLACE INTO entrusted VALUES (?, ?, ?)", id, seat, opening);
    else this.run("DELETE FROM entrusted WHERE auction = ? AND seat = ?", id, seat);
  }

  end(id: string, result: string): void {
    this.run("UPDATE auctions SET result = ?, signing_key = NULL WHERE id = ?", result, id);
    this.run("DELETE FROM entrusted WHERE auction = ?", id);
  }

  /** Newest first. */
  list(): Listing[] {
    const sql = "SELECT id, opened_at, signing_key IS NULL FROM auctions ORDER BY rowid DESC";
    return this.rows<[string, string, number]>(sql).map(([id, openedAt, ended]) => ({
      id,
      openedAt,
      ended: ended === 1,
    }));
  }

  auction(id: string): StoredAuction | undefined {
    const sql = "SELECT signing_key, result FROM auctions WHERE id = ?";
    const [row] = this.rows<[string | null, string | null]>(sql, id);
    if (row === undefined) return undefined;
    const hashes = "SELECT secret_hash FROM invitations WHERE auction = ? ORDER BY seat";
    return {
      signingKey: row[0],
      result: row[1],
      entries: this.entries(id),
      secretHashes: this.rows<[string]>(hashes, id).flat(),
    };
  }

  entries(id: string): string[] {
    const sql = "SELECT entry FROM entries WHERE auction = ? ORDER BY position";
    return this.rows<[string]>(sql, id).flat();
  }

  entrusted(id: string): [seat: number, opening: string][] {
    return this.rows("SELECT seat, opening FROM entrusted WHERE auction = ? ORDER BY seat", id);
  }

  /** Moves everything into the main file, so that a copy of that file alone is whole. */
  checkpoint(): void {
    this.database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  }

  private run(sql: string, ...values: Value[]): void {
    this.prepared(sql).run(values);
  }

  private rows<Row>(sql: string, ...values: Value[]): Row[] {
    return this.prepared(sql).raw().all(values) as Row[];
  }

  private prepared(sql: string): Database.Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
