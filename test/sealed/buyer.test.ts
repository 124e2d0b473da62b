import { once } from "node:events";
import { request } from "node:http";
import Database from "libsql";
import { describe, expect, it, vi } from "vitest";
import { seededRandom } from "../../src/exact/random.js";
import { pause } from "../../src/sealed/connection.js";
import { newSecret, publicKeyOf } from "../../src/sealed/crypto.js";
import { timeText } from "../../src/sealed/entries.js";
import { bid, openAuction, verifyTranscript } from "../../src/sealed/index.js";
import { closingTime } from "../../src/sealed/times.js";
import { rechained } from "./forge.js";
import { expectRefused, keyOf, OPERATOR, PERIOD_MS, startServer, typesIn } from "./in-process.js";
import { BID_TERMS, LISTED_TENDER, PRICES, TERMS, tenderOf } from "./rounds.js";

async function opened(terms = TERMS) {
  const server = await startServer();
  const auction = await server.open(terms);
  const cancel = (token = OPERATOR) => auction.post("cancel", token, {});
  const invite = (owner, token = OPERATOR) => auction.post("invite", token, { owner });
  return { server, auction, cancel, invite, ...auction.owners };
}

it("a program opens an auction with a title, a currency and a date, and sends no price", async () => {
  const server = await startServer();
  const closes = timeText(Date.now() + 3_600_000);
  const warnings = [];
  const { id, invitations } = await openAuction({
    server: server.url,
    token: `${OPERATOR}\n`,
    terms: { ...tenderOf("acme"), baseSpeed: undefined },
    title: "Renders, week 3",
    currency: "EUR",
    closes,
    reveal: "1h",
    onWarning: (warning) => warnings.push(warning),
  });
  expect(warnings.join()).toMatch(/speed 1/);
  expect(invitations.map(({ owner }) => owner)).toEqual(Object.keys(PRICES));
  expect(server.stored()).not.toContain(PRICES.acme[0]);
  const facts = { title: "Renders, week 3", currency: "EUR", closesAt: closes };
  expect((await server.call(`auctions/${id}/terms`, OPERATOR)).body.event).toMatchObject(facts);
  expect((await server.call("auctions", OPERATOR)).body.auctions).toMatchObject([
    { id, ...facts, kind: "tender", jobs: 4, owners: 4, ended: false, cancelled: false },
  ]);
});

it.each([
  ["2030-10-01T12:00Z", "2030-10-01T12:00:00.000Z"],
  ["2030-10-01 12:00:30 -0530", "2030-10-01T17:30:30.000Z"],
  ["2030-10-01 12:00 UTC", "2030-10-01T12:00:00.000Z"],
  ["2030-10-27 01:30 Europe/Paris", "2030-10-26T23:30:00.000Z"],
  ["2030-10-27 12:00 Europe/Paris", "2030-10-27T11:00:00.000Z"],
  ["2030-10-27 02:30 Europe/Paris", /comes twice/],
  ["2030-10-06 02:30 Australia/Sydney", /not a date/],
  ["2030-10-01 12:00", /time zone/],
  ["2030-10-01 12:00 Mars/Olympus", /time zone/],
  ["2030-09-31 12:00Z", /not a date/],
  ["2031-10-01 12:00Z", /too far ahead/],
])("a closing date of %s gives %s", (closes, expected) => {
  const read = () => timeText(closingTime({ closes }, Date.parse("2030-09-01")));
  if (typeof expected === "string") expect(read()).toBe(expected);
  else expect(read).toThrow(expected);
});

describe("cancelling", () => {
  it("is for the operator, is signed, and opens no seal", async () => {
    const { server, auction, cancel, acme, attic } = await opened();
    await acme.seal(PRICES.acme, { entrusted: true });
    const { backup } = await bid(attic.invitation(), { attic: 1 }, { wait: false });
    const waiting = bid(attic.invitation(), undefined, { backup });
    for (const token of ["", acme.secret])
      expectRefused(await cancel(token), 401, /operator's token/);
    const receipt = (await cancel()).body;
    expect(await waiting).toMatchObject({
      verified: true,
      cancelled: true,
      absent: [],
      result: null,
    });
    await server.restart();
    expect((await cancel()).body).toEqual(receipt);
    expectRefused(await acme.seal(["1", "1"], { counter: 2 }), 409, /cancelled/);
    auction.pass();
    const transcript = await auction.transcript();
    expect(typesIn(transcript).slice(-2)).toEqual(["seal", "cancel"]);
    await verifyTranscript(transcript, { receipts: [receipt] });
    await expect(verifyTranscript({ ...transcript, result: {} })).rejects.toThrow(/^result/);
    expect(server.stored()).not.toContain(PRICES.acme[0]);
    expect((await server.call("auctions", OPERATOR)).body.auctions[0].cancelled).toBe(true);
  });

  it("is refused from the close on, by the server and by verifiers", async () => {
    const { server, auction, cancel, acme } = await opened();
    const key = keyOf(server, auction);
    await acme.seal();
    vi.setSystemTime(Date.now() + PERIOD_MS);
    expectRefused(await cancel(), 409, /cannot be cancelled/);
    auction.pass(0);
    await acme.reveal();
    const transcript = await auction.transcript();
    for (const kept of [3, 4, 5]) {
      const late = { ...transcript.entries[3], event: { type: "cancel" } };
      const entries = rechained(key, [...transcript.entries.slice(0, kept), late]);
      const forged = { ...transcript, transcriptVersion: 2, entries, result: null };
      await expect(verifyTranscript(forged)).rejects.toThrow(/cannot be cancelled/);
    }
  });
});

describe("replacing an invitation", () => {
  it("is for the operator, while it is unused and bidding is open", async () => {
    const { server, auction, invite, acme, attic } = await opened();
    for (const token of ["", attic.secret])
      expectRefused(await invite("attic", token), 401, /operator's token/);
    expectRefused(await invite("atic"), 404, /Did you mean "attic"/);
    await acme.join();
    expectRefused(await invite("acme"), 409, /has been used/);
    const { secret } = (await invite("attic")).body;
    await server.restart();
    expectRefused(await attic.join(), 401, /may have replaced it/);
    const link = attic.invitation().replace(attic.secret, secret);
    expect((await bid(link, { attic: 1 }, { wait: false })).receipt.event.owner).toBe("attic");
    auction.pass();
    expectRefused(await invite("ghost"), 409, /Bidding closed/);
  });

  it("stops a join that is already on its way", async () => {
    const { server, auction, invite, attic } = await opened();
    const join = JSON.stringify(attic.signed("join", { key: publicKeyOf(attic.secretKey) }));
    const headers = { Authorization: `Bearer ${attic.secret}`, Expect: "100-continue" };
    const post = request(`${server.url}api/auctions/${auction.id}/join`, {
      method: "POST",
      headers,
    });
    await once(post, "continue");
    await invite("attic");
    expect((await once(post.end(join), "response"))[0].statusCode).toBe(401);
  });
});

describe("a backup", () => {
  it("is stored before anything is sent, and carries a bid on", async () => {
    const { auction, acme } = await opened();
    const prices = (machines) =>
      Object.fromEntries(machines.map(({ id, speed }) => [id, speed / 100]));
    const full = (backup) => backup.bids.length > 0 && Promise.reject(new Error("No room."));
    await expect(bid(acme.invitation(), () => ({ "acme-fast": 1 }))).rejects.toThrow(
      /"acme-slow" is missing/,
    );
    let backup: object;
    const onBackup = (latest) => {
      backup = latest;
      return full(latest);
    };
    await expect(bid(acme.invitation(), prices, { onBackup })).rejects.toThrow(/No room/);
    expect(auction.ledger.sealed).toBe(0);
    await bid(acme.invitation(), undefined, { backup, wait: false });
    auction.pass();
    await bid(acme.invitation(), undefined, { backup });
    expect(auction.ledger.revealedPrices()[0]).toEqual(["2", "1"]);
  });

  it("that is out of date says so, and can seal again", async () => {
    const { auction, attic, ghost } = await opened();
    const run = (price, backup, link = attic.invitation()) =>
      bid(link, price && { attic: price }, { backup, wait: false });
    const { backup } = await run(0.1);
    await run(0.3, (await run(0.2, backup)).backup);
    await expect(run(undefined, backup)).rejects.toThrow(/later seal was made elsewhere/);
    await expect(run(undefined, backup, ghost.invitation())).rejects.toThrow(/another invitation/);
    await expect(run(undefined, { ...backup, bids: [{ counter: "../x" }] })).rejects.toThrow(
      /^bids/,
    );
    const again = await run(0.4, backup);
    auction.pass();
    await run(undefined, again.backup);
    expect(auction.ledger.revealedPrices()[2]).toEqual(["0.4"]);
  });
});

it("questions a price that is far from its yardstick, without quoting it", async () => {
  const { server, acme } = await opened();
  const { north } = (await server.open(BID_TERMS)).owners;
  const doubts = (await acme.bidder()).doubts(["260", "0.009"]);
  expect(doubts).toEqual([
    expect.stringMatching(/"acme-fast" is above the reserve at this machine's speed, 4,/),
    expect.stringMatching(/"acme-slow" is over 20 times below/),
  ]);
  expect((await acme.bidder()).doubts(["4", null])).toEqual([]);
  expect((await north.bidder()).doubts(["9.5"]).join()).toMatch(/above the reserve, 9/);
});

it("tells an owner what its machine qualifies for, and questions a price above list", async () => {
  const { url: server } = await startServer();
  const options = { server, token: OPERATOR, terms: LISTED_TENDER, bidding: "1h", reveal: "1h" };
  const { invitations } = await openAuction(options);
  const told = [];
  await bid(
    invitations[1].url,
    { small: 0.6 },
    { wait: false, onMessage: (_, text) => told.push(text) },
  );
  expect(told).toEqual([
    expect.stringMatching(/^"small" qualifies for 1 of 2 jobs, and not those with .*40GB/),
    expect.stringMatching(/above the list price, 0.5, and so counts as that/),
  ]);
});

describe("the files lose every key and withdrawn price of an auction at its end", () => {
  it("among many that are running, as pages split and merge", async () => {
    const { server, auction } = await opened();
    const { store } = server.auctions;
    const first = (await auction.get("terms")).body;
    const random = seededRandom(5);
    const below = (limit) => Math.floor(random.fraction() * limit);
    const [running, left] = [[], []];
    server.database.exec("PRAGMA synchronous = OFF");
    for (let step = 0; step < 8000; step++) {
      const [secret, at] = [newSecret(), below(running.length)];
      if (running.length < 3) {
        running.push({ id: newSecret(), secrets: [secret] });
        store.write(() => store.addAuction(running.at(-1).id, first, secret, []));
      } else if (below(200) > 0) {
        running[at].secrets.push(secret);
        const opening = below(6) ? secret + "p".repeat(below(300)) : undefined;
        store.write(() => store.entrust(running[at].id, below(300), opening));
      } else {
        const [{ id, secrets }] = running.splice(at, 1);
        store.write(() => store.end(id, "r".repeat(below(5000))));
        store.scrub();
        const stored = server.stored();
        expect(stored).toContain(running[0].secrets[0]);
        left.push(...secrets.filter((erased) => stored.includes(erased)));
      }
    }
    expect(left).toEqual([]);
  });

  it("or as soon as a backup that is being made lets go", async () => {
    const { server, auction, cancel } = await opened();
    const key = keyOf(server, auction);
    const reader = new Database(`${server.folder}/auctions.db`);
    reader.exec("BEGIN; SELECT * FROM auctions");
    expect((await cancel()).status).toBe(200);
    expect(server.stored()).toContain(key);
    reader.exec("COMMIT");
    await vi.waitUntil(() => !server.stored().includes(key), 10_000);
    reader.close();
  });
});

it("/health says whether the database can be written, and nothing else", async () => {
  const { server } = await opened();
  const health = async () => {
    await pause(250);
    const answer = await fetch(`${server.url}health`);
    return [answer.status, await answer.json()];
  };
  expect(await health()).toEqual([200, { ok: true }]);
  server.database.exec("PRAGMA query_only = ON");
  expect(await health()).toEqual([503, { ok: false }]);
});
