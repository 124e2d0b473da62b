/** The SQLite file. A write has reached the disk by the time that it returns. */

import type Database from "libsql";
import { TruebidError } from "../errors.js";
import { kindOf } from "../kinds/registry.js";
import type { AuctionSummary, Listing } from "../sealed/api.js";
import type { Entry, Open } from "../sealed/entries.js";

export const SCHEMA_VERSION = 2;

/** A seat is an owner's position in the roster. */
const ENTRUSTED = `
CREATE TABLE entrusted (
  auction TEXT NOT NULL REFERENCES auctions,
  seat INTEGER NOT NULL,
  opening TEXT NOT NULL,
  PRIMARY KEY (auction, seat)
) STRICT;`;

const VERSION_1 = `
CREATE TABLE auctions (
  id TEXT PRIMARY KEY,
  opened_at TEXT NOT NULL,
  signing_key TEXT, -- erased at the end, after which nothing is left to sign
  result TEXT -- NULL since version 2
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
${ENTRUSTED}
`;

/**
 * With summaries and the index, a caller is let in, and auctions are listed, without reading a log.
 * Results stand apart because a row that grows makes SQLite move its neighbours, and a row that has
 * moved may leave a copy of its key behind, which secure_delete does not reach.
 */
const VERSION_2 = `
CREATE TABLE results (
  auction TEXT PRIMARY KEY REFERENCES auctions,
  result TEXT NOT NULL
) STRICT;
INSERT INTO results SELECT id, result FROM auctions WHERE result IS NOT NULL;
UPDATE auctions SET result = NULL;
CREATE TABLE summaries (
  auction TEXT PRIMARY KEY REFERENCES auctions,
  summary TEXT NOT NULL
) STRICT;
CREATE INDEX invitations_by_secret ON invitations (auction, secret_hash);
`;

/** Openings do move, so the table is made anew: all the pages of a dropped one are zeroed. */
const RENEW_ENTRUSTED = `
ALTER TABLE entrusted RENAME TO worn;
${ENTRUSTED}
INSERT INTO entrusted SELECT * FROM worn;
DROP TABLE worn;
`;

const SET_VERSION = `PRAGMA user_version = ${SCHEMA_VERSION}`;

type Value = string | number | null;

export interface StoredAuction {
  readonly signingKey: string | null;
  readonly result: string | null;
  readonly entries: readonly string[];
}

export class Store {
  private readonly statements = new Map<string, Database.Statement>();
  /** Whether the files may still hold what has been erased. At the start, a crash may have left some. */
  private stale = true;

  constructor(
    private readonly database: Database.Database,
    name: string,
  ) {
    const [[version]] = this.rows<[number]>("PRAGMA user_version");
    if (version > SCHEMA_VERSION) {
      const problem = `${name} has schema version ${version}, and this truebid reads version ${SCHEMA_VERSION}. Upgrade truebid.`;
      throw new TruebidError("invalid-file", problem);
    }
    // Without fullfsync, macOS leaves a commit in the drive's cache.
    database.exec(
      "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON",
    );
    if (version < SCHEMA_VERSION) this.write(() => this.migrate(version));
    // Version 1 may have left copies of what it erased.
    if (version === 1) database.exec("VACUUM");
    this.scrub();
  }

  private migrate(from: number): void {
    if (from < 1) this.database.exec(VERSION_1);
    this.database.exec(VERSION_2);
    for (const [id] of this.rows<[string]>("SELECT id FROM auctions")) {
      const sql = "SELECT entry FROM entries WHERE auction = ? AND position = 0";
      const first: Entry<Open> = JSON.parse(this.rows<[string]>(sql, id)[0][0]);
      this.addSummary(id, first.event);
    }
    this.database.exec(SET_VERSION);
  }

  /** Commits a write that changes nothing. */
  probe(): void {
    this.write(() => this.database.exec(SET_VERSION));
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

  addAuction(id: string, first: Entry<Open>, key: string, secretHashes: readonly string[]): void {
    this.run("INSERT INTO auctions VALUES (?, ?, ?, NULL)", id, first.time, key);
    for (const [seat, hash] of secretHashes.entries()) this.invite(id, seat, hash);
    this.addSummary(id, first.event);
    this.addEntry(id, first);
  }

  private addSummary(id: string, open: Open): void {
    const { title, currency, terms, roster, closesAt } = open;
    const sizes = { kind: kindOf(terms).name, jobs: terms.jobs.length, owners: roster.length };
    const summary: AuctionSummary = { title, currency, ...sizes, closesAt, public: open.public };
    this.run("INSERT INTO summaries VALUES (?, ?)", id, JSON.stringify(summary));
  }

  summary(id: string): AuctionSummary | undefined {
    const [row] = this.rows<[string]>("SELECT summary FROM summaries WHERE auction = ?", id);
    return row && JSON.parse(row[0]);
  }

  invite(id: string, seat: number, secretHash: string): void {
    this.run("REPLACE INTO invitations VALUES (?, ?, ?)", id, seat, secretHash);
  }

  seatInvitedBy(id: string, secretHash: string): number | undefined {
    const sql = "SELECT seat FROM invitations WHERE auction = ? AND secret_hash = ?";
    return this.rows<[number]>(sql, id, secretHash)[0]?.[0];
  }

  addEntry(id: string, entry: Entry): void {
    this.run("INSERT INTO entries VALUES (?, ?, ?)", id, entry.index, JSON.stringify(entry));
  }

  entrust(id: string, seat: number, opening: string | undefined): void {
    if (opening) this.run("REPLACE INTO entrusted VALUES (?, ?, ?)", id, seat, opening);
    else this.run("DELETE FROM entrusted WHERE auction = ? AND seat = ?", id, seat);
  }

  /** One that is cancelled has no result. */
  end(id: string, result: string | null): void {
    this.run("UPDATE auctions SET signing_key = NULL WHERE id = ?", id);
    if (result !== null) this.run("INSERT INTO results VALUES (?, ?)", id, result);
    this.run("DELETE FROM entrusted WHERE auction = ?", id);
    this.database.exec(RENEW_ENTRUSTED);
    this.stale = true;
  }

  /** Newest first. */
  list(): Listing[] {
    const sql = `SELECT id, opened_at, signing_key IS NULL, id NOT IN (SELECT auction FROM results), summary
      FROM auctions JOIN summaries ON auction = id ORDER BY auctions.rowid DESC`;
    return this.rows<[string, string, number, number, string]>(sql).map(
      ([id, openedAt, ended, unawarded, summary]) => ({
        id,
        openedAt,
        ended: ended === 1,
        cancelled: ended === 1 && unawarded === 1,
        ...JSON.parse(summary),
      }),
    );
  }

  auction(id: string): StoredAuction | undefined {
    const sql =
      "SELECT signing_key, results.result FROM auctions LEFT JOIN results ON auction = id WHERE id = ?";
    const [row] = this.rows<[string | null, string | null]>(sql, id);
    return row && { signingKey: row[0], result: row[1], entries: this.entries(id) };
  }

  entries(id: string): string[] {
    const sql = "SELECT entry FROM entries WHERE auction = ? ORDER BY position";
    return this.rows<[string]>(sql, id).flat();
  }

  entrusted(id: string): [seat: number, opening: string][] {
    return this.rows("SELECT seat, opening FROM entrusted WHERE auction = ? ORDER BY seat", id);
  }

  /**
   * Moves everything into the main file and empties the journal, which holds old copies of pages.
   * Returns false if a reader, such as a backup, is in the way.
   */
  checkpoint(): boolean {
    return this.rows<[busy: number]>("PRAGMA wal_checkpoint(TRUNCATE)")[0][0] === 0;
  }

  /** Takes what has been erased out of the files. If it cannot yet, the next call tries again. */
  scrub(): void {
    try {
      this.stale &&= !this.checkpoint();
    } catch {
      // A full disk, of which every write will tell.
    }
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
