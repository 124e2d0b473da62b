/** The client of `truebid/sealed`, against servers that lie. */

import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { expect, it, vi } from "vitest";
import { clearTender } from "../../src/index.js";
import { pause } from "../../src/sealed/connection.js";
import { hashOf, isSignedBy, publicKeyOf } from "../../src/sealed/crypto.js";
import { entryHash, messageBytes, timeText } from "../../src/sealed/entries.js";
import { bid, verifyTranscript } from "../../src/sealed/index.js";
import { hasSigned } from "../../src/server/keys.js";
import { rechained, signedEntry } from "./forge.js";
import { expectRefused, keyOf, startServer } from "./in-process.js";
import { proxyFor, TOO_LATE } from "./proxy.js";
import { asJson, PRICES, TERMS, tenderOf } from "./rounds.js";

const MINUTE = 60_000;
const ATTIC = { attic: PRICES.attic[0] };
const IDENTITY = `01${"0".repeat(62)}`;

/** The owner attic behind a proxy, in an auction with half an hour for reveals. */
async function stage() {
  const server = await startServer();
  const auction = await server.open(TERMS, { reveal: "30m" });
  const { taps, seen, url } = await proxyFor(server.url);
  const messages = [];
  let backup: object;
  const run = (prices = undefined, options = {}) =>
    bid(auction.owners.attic.invitation(url), prices, {
      wait: false,
      backup,
      onBackup: (latest) => {
        backup = asJson(latest);
      },
      onMessage: (kind, message) => messages.push(`${kind}: ${message}`),
      ...options,
    });
  const change = (part, changes) => {
    taps[part] = async (honest) => [200, { ...(await honest())[1], ...changes }];
  };
  /** In steps, which the server does not take for an outage. */
  const endReveals = () => {
    while (auction.ledger.phase === "revealing") auction.pass();
    return auction.transcript();
  };
  return {
    server,
    auction,
    taps,
    seen,
    messages,
    run,
    change,
    endReveals,
    key: keyOf(server, auction),
  };
}

it("says that the server refused a timely reveal, then and on every later run", async () => {
  const { auction, taps, run, endReveals } = await stage();
  await run(ATTIC);
  auction.pass();
  taps.reveal = () => TOO_LATE;
  const breach = {
    code: "invalid-result",
    message: expect.stringMatching(/refused a timely reveal/),
  };
  await expect(run()).rejects.toMatchObject(breach);
  await verifyTranscript(await endReveals());
  await expect(run()).rejects.toMatchObject(breach);
});

it("does not blame the server for a reveal that was late", async () => {
  const { auction, run, messages, endReveals } = await stage();
  await run(ATTIC);
  auction.pass();
  await endReveals();
  expect(await run()).toMatchObject({ verified: true, absent: ["attic"] });
  expect(messages.join()).toMatch(/no reveal of yours/);
});

it("keeps its prices from a server that ends the reveals early, and says so", async () => {
  const { auction, run, change, seen } = await stage();
  await run(ATTIC);
  auction.pass();
  change("status", { phase: "clearing" });
  await expect(run()).rejects.toThrow(/refused a timely reveal, or left it out/);
  expect(seen.map(({ part }) => part)).not.toContain("reveal");
});

it("says so too if the server hides the close until the reveals are over", async () => {
  const { auction, run, change, messages, endReveals } = await stage();
  await run(ATTIC);
  for (let step = 0; step < 30; step++) auction.pass();
  change("status", { phase: "bidding" });
  const waiting = run(undefined, { wait: true }).catch((error) => error);
  while (!messages.join().includes("Waiting")) await pause(10);
  await endReveals();
  change("status", {});
  expect((await waiting).message).toMatch(/refused a timely reveal, or left it out/);
});

it("suspects a log that is dated far ahead of its own clock", async () => {
  const { auction, run, messages, endReveals } = await stage();
  await auction.owners.ghost.seal();
  await run(ATTIC);
  auction.pass();
  await run();
  const now = Date.now();
  await endReveals();
  vi.setSystemTime(now);
  await run();
  expect(messages.join()).toMatch(/last entry is dated 1800 s ahead/);
});

it("tells two branches of a log apart, by its receipts and by their fingerprints", async () => {
  const { auction, run, key } = await stage();
  await run(ATTIC);
  const { acme } = auction.owners;
  auction.pass();
  await run();
  const shown = await auction.transcript();
  const { receipt, receipts, fingerprint } = await run();

  // The other branch gains a backdated bid, and has no use for the reveal.
  const at = (type) => shown.entries.find(({ event }) => event.type === type);
  const like = (type, event) => ({ ...at(type), event: { ...at(type).event, ...event } });
  const seal = acme.sealMessage({ entrusted: true });
  const result = clearTender(tenderOf("acme"));
  const end = { time: auction.ledger.revealsEndAt };
  const entries = rechained(key, [
    ...shown.entries.slice(0, 3),
    like("join", acme.signed("join", { key: publicKeyOf(acme.secretKey) })),
    like("seal", seal),
    like("close", { seals: at("close").event.seals.with(0, seal.commitment) }),
    { ...at("close"), event: { type: "unseal", owner: "acme", ...acme.opening } },
    { ...like("cutoff", { absent: ["attic"] }), ...end },
    { ...like("award", { result: hashOf("result", result) }), ...end },
  ]);
  const other = { ...shown, entries, result: asJson(result) };
  expect(fingerprint).toBe((await verifyTranscript(shown)).fingerprint);
  expect((await verifyTranscript(other, { receipts: [receipt] })).fingerprint).not.toBe(
    fingerprint,
  );
  await expect(verifyTranscript(other, { receipts })).rejects.toThrow(/this log lacks it/);
});

it("refuses a key of small order, however it is written, as the server does", async () => {
  const { server, auction } = await stage();
  const { acme } = auction.owners;
  const signature = IDENTITY + "0".repeat(64);
  const first = (await auction.get("terms")).body;
  const weak = { ...first, event: { ...first.event, key: IDENTITY }, signature };
  const { url } = await proxyFor(server.url, { terms: () => [200, weak] });
  const link = `${url}auctions/${entryHash(weak)}#${acme.secret}`;
  await expect(bid(link, ATTIC)).rejects.toThrow(/small order/);
  for (const key of [...ED25519_TORSION_SUBGROUP, `ee${"f".repeat(62)}`, `01${"0".repeat(60)}80`]) {
    expectRefused(
      await acme.send({ ...acme.signed("join", { key }), signature }),
      400,
      /small order/,
    );
  }
});

it("the server and the verifier both accept a signature that only ZIP 215 does", async () => {
  const { auction } = await stage();
  const { acme } = auction.owners;
  const { scalar, pointBytes } = ed25519.utils.getExtendedPublicKey(
    Buffer.from(acme.secretKey, "hex"),
  );
  const join = acme.signed("join", { key: Buffer.from(pointBytes).toString("hex") });
  const bytes = messageBytes(join);
  // Its R is of order 8, which only an equation with the cofactor forgives.
  const { Fn } = ed25519.Point;
  const R = ED25519_TORSION_SUBGROUP[1];
  const digest = Buffer.from(sha512(Buffer.concat([Buffer.from(R, "hex"), pointBytes, bytes])));
  const S = Fn.create(BigInt(`0x${digest.reverse().toString("hex")}`) * scalar);
  const signature = R + Buffer.from(Fn.toBytes(S)).toString("hex");
  expect(await isSignedBy(join.key, bytes, signature)).toBe(true);
  expect(hasSigned(join.key, bytes.with(0, 0), signature)).toBe(false);
  expect((await acme.send({ ...join, signature })).status).toBe(200);
});

it("warns of a fast clock before it seals", async () => {
  const { run, change, seen } = await stage();
  change("status", { now: timeText(Date.now() - 10 * MINUTE) });
  const warned = [];
  await run(ATTIC, { onMessage: (_, message) => warned.push([message, seen.at(-1).part]) });
  expect(warned).toEqual([[expect.stringMatching(/600 s ahead of the server's/), "status"]]);
});

it("takes the end of reveals from signed entries alone", async () => {
  const { auction, run, change, messages, key } = await stage();
  const { open } = auction.ledger;
  const later = timeText(Date.now() + 90 * MINUTE);
  change("status", { revealsEndAt: later });
  const waiting = run(ATTIC, { wait: true });
  while (!messages.join().includes("Waiting")) await pause(10);
  auction.pass();
  await waiting;
  expect(messages.join()).toContain(open.revealsEndAt);
  expect(messages.join()).not.toContain(later);
  const entry = {
    index: 4,
    previous: auction.id,
    time: later,
    event: { type: "extend", revealsEndAt: later },
  };
  change("status", { extension: signedEntry(auction.id, "1".repeat(64), entry) });
  await expect(run()).rejects.toThrow(/the extension: .* did not sign/);
  change("status", { extension: signedEntry(auction.id, key, entry), phase: "revealing" });
  await run(undefined, {
    wait: true,
    onMessage: (_, message) => message.includes(later) && change("status", {}),
  });
});

it("does not believe in a cancellation that the log lacks", async () => {
  const { auction, run, change, endReveals } = await stage();
  await run(ATTIC);
  auction.pass();
  await endReveals();
  change("status", { cancelled: true });
  await expect(run()).rejects.toThrow(/said that the auction was cancelled/);
});

it("says that it is too old for a later version, before it seals", async () => {
  const { run, taps, seen } = await stage();
  taps.terms = () => [200, { event: { version: 3 } }];
  await expect(run(ATTIC)).rejects.toMatchObject({
    code: "invalid-file",
    message: expect.stringMatching(/too old.*Upgrade/),
  });
  expect(seen).toHaveLength(1);
});
