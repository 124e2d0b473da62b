/** The fixtures were written by the first release with auctions. Never make them anew: add others. */

import { copyFileSync, readFileSync } from "node:fs";
import Database from "libsql";
import { expect, it, vi } from "vitest";
import { replay } from "../../src/sealed/transcript.js";
import { SCHEMA_VERSION, Store } from "../../src/server/store.js";
import { auctionOn, OPERATOR, startServer, typesIn } from "./in-process.js";
import { BID_TERMS } from "./rounds.js";

const FOLDER = "test/sealed/fixtures/version-1";
const fixture = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}.json`, "utf8"));

it.each(["tender", "bids"])("the stored transcript %s.json verifies", async (name) => {
  const { clearing } = await replay(fixture(name));
  expect(String(clearing.result.totalPayment)).toBe(fixture(name).result.totalPayment);
});

it("a stored database serves its transcripts, and carries on its running auction", async () => {
  const server = await startServer({
    prepare: (path) => copyFileSync(`${FOLDER}/auctions.db`, path),
  });
  const ended = fixture("tender");
  expect((await server.call(`auctions/${ended.id}/transcript`, OPERATOR)).body).toEqual(ended);
  expect((await server.call("auctions", OPERATOR)).body.auctions).toContainEqual(
    expect.objectContaining({ id: ended.id, kind: "tender", ended: true, cancelled: false }),
  );
  const { id, invitations, opening } = fixture("running");
  const auction = auctionOn(server, id, invitations);
  vi.setSystemTime(Math.max(Date.now(), Date.parse(auction.ledger.open.closesAt)));
  auction.pass(0);
  expect((await auction.owners.acme.reveal(opening)).status).toBe(200);
  const transcript = await auction.transcript();
  expect(typesIn(transcript)).toContain("unseal");
  expect((await replay(transcript)).ledger.revealed).toBe(2);
});

it("a database of a later version is refused", () => {
  const database = new Database(":memory:");
  database.exec(`PRAGMA user_version = ${SCHEMA_VERSION + 1}`);
  expect(() => new Store(database, "auctions.db")).toThrow(/auctions.db has schema version 3/);
});

it("an auction that a first client could not follow tells it so, and other programs go on", async () => {
  const server = await startServer();
  const termsOf = async ({ id }, query = "") => {
    const headers = { Authorization: `Bearer ${OPERATOR}` };
    const answer = await fetch(`${server.url}api/auctions/${id}/terms${query}`, { headers });
    return [answer.status, await answer.json()];
  };
  const titled = await server.open(BID_TERMS, { title: "Week 3" });
  const { body } = await titled.get("terms");
  const error = { code: "not-applicable", message: expect.stringMatching(/too old.*Upgrade/) };
  expect(await termsOf(titled)).toEqual([203, { ...body, error }]);
  expect(await termsOf(titled, "?version=2")).toEqual([200, body]);
  expect(await termsOf(await server.open(BID_TERMS))).toMatchObject([
    200,
    { event: { version: 1 } },
  ]);
});
