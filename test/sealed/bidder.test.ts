import { describe, expect, it, vi } from "vitest";
import { linkText, readLink } from "../../src/sealed/api.js";
import { openOn } from "../../src/sealed/buyer.js";
import { Connection, pause } from "../../src/sealed/connection.js";
import { timeText } from "../../src/sealed/entries.js";
import { signedEntry } from "./forge.js";
import { keyOf, OPERATOR, PERIOD_MS, startServer } from "./in-process.js";
import { memoryKeep, PRICES, TERMS } from "./rounds.js";

/** The owner acme, on a line whose answers a test can change, by the last part of their path. */
async function tapped() {
  const server = await startServer();
  const auction = await server.open();
  const { acme } = auction.owners;
  const [taps, asked, keep] = [{}, [], memoryKeep()];
  const line = new Connection(server.url, acme.secret);
  const connection = {
    async json(path, call) {
      const part = path.replace(/\?.*/, "").split("/").at(-1);
      asked.push(part);
      const honest = () => line.json(path, call);
      return taps[part] ? taps[part](honest) : honest();
    },
  };
  const key = keyOf(server, auction);
  const alter = (part, change) => {
    taps[part] = async (honest) => signedEntry(auction.id, key, change(await honest()));
  };
  const enter = () => acme.bidder(keep, connection);
  return { server, auction, taps, asked, keep, alter, enter, bidder: await enter() };
}

const lost = async (honest) => {
  await honest();
  throw new Error("The answer was lost.");
};

describe("an owner's client", () => {
  it("stores the opening before it sends, and so survives a lost receipt", async () => {
    const { auction, taps, enter, bidder } = await tapped();
    taps.seal = lost;
    await expect(bidder.seal(PRICES.acme, false)).rejects.toThrow(/lost/);
    delete taps.seal;
    auction.pass();
    const later = await enter();
    expect(await later.reveal()).toMatchObject({ prices: PRICES.acme });
    expect(later.records.receipts().map(({ event }) => event.type)).toEqual([
      "join",
      "seal",
      "close",
      "reveal",
    ]);
  });

  it("sends no seal whose opening it could not store", async () => {
    const { asked, keep, bidder } = await tapped();
    const { add } = keep;
    keep.add = (name, value) =>
      !name.startsWith("bid") ? add(name, value) : expect.fail("No room.");
    await expect(bidder.seal(PRICES.acme, false)).rejects.toThrow(/No room/);
    expect(asked).not.toContain("seal");
  });

  it("reveals its last seal, whichever run made it, and not a change that came too late", async () => {
    const { auction, enter, bidder } = await tapped();
    const receipt = await bidder.seal(["5", "5"], false);
    expect(await bidder.seal(["5", "5"], false)).toEqual(receipt);
    await (await enter()).seal(PRICES.acme, false);
    auction.pass();
    await expect(bidder.seal(["1", "1"], false)).rejects.toThrow(/Bidding closed/);
    expect(await bidder.reveal()).toMatchObject({ counter: 2, prices: PRICES.acme });
    expect(auction.ledger.revealedPrices()[0]).toEqual(PRICES.acme);
  });

  it("does not give away its prices once the reveals are over", async () => {
    const { auction, asked, bidder } = await tapped();
    await bidder.seal(PRICES.acme, false);
    auction.pass();
    auction.pass();
    await bidder.reveal();
    expect(asked).not.toContain("reveal");
  });

  it("waits for the announced time by its own clock", async () => {
    const { auction, asked, bidder } = await tapped();
    await bidder.seal(PRICES.acme, false);
    auction.pass();
    const status = (await auction.get("status")).body;
    vi.setSystemTime(Date.now() - 1);
    const revealed = bidder.reveal();
    await pause(200);
    expect(asked).not.toContain("reveal");
    expect(bidder.clockWarning(status)).toBeUndefined();
    vi.setSystemTime(Date.now() - PERIOD_MS);
    expect(bidder.clockWarning(status)).toMatch(/2 s behind/);
    vi.setSystemTime(status.now);
    await revealed;
    expect(asked).toContain("reveal");
  });

  const withSeals = (seals) => (close) => ({ ...close, event: { type: "close", seals } });

  it.each([
    ["is early", /closed before/, () => (close) => ({ ...close, time: timeText(0) })],
    ["lacks its seal", /leaves out a seal/, () => withSeals([null, null, null, null])],
    [
      "holds a seal that it replaced",
      /leaves out a seal/,
      (old) => withSeals([old.event.commitment]),
    ],
    ["holds a seal that it never made", /not kept here/, () => withSeals(["0".repeat(64)])],
    ["is no close", /the close: event.type/, (old) => () => old],
  ])("reveals nothing to a close that %s", async (_, message, falsify) => {
    const { auction, asked, alter, bidder } = await tapped();
    const old = await bidder.seal(["5", "5"], false);
    await bidder.seal(PRICES.acme, false);
    auction.pass();
    alter("close", falsify(old));
    await expect(bidder.reveal()).rejects.toThrow(message);
    expect(asked).not.toContain("reveal");
  });

  it("reveals nothing to a second close, and seals nothing after the first", async () => {
    const { auction, taps, asked, alter, enter, bidder } = await tapped();
    await bidder.seal(PRICES.acme, false);
    auction.pass();
    taps.reveal = lost;
    await expect(bidder.reveal()).rejects.toThrow(/lost/);
    alter("close", (close) => withSeals(close.event.seals.with(3, "0".repeat(64)))(close));
    const later = await enter();
    asked.length = 0;
    await expect(later.reveal()).rejects.toThrow(/two different closes/);
    await expect(later.seal(["1", "1"], false)).rejects.toThrow(/Bidding closed/);
    expect(asked).toEqual(["close"]);
  });

  it("refuses a receipt that is not signed, or not for its seal", async () => {
    const { taps, alter, bidder } = await tapped();
    taps.seal = async (honest) => ({ ...(await honest()), index: 9 });
    await expect(bidder.seal(PRICES.acme, false)).rejects.toThrow(/did not sign/);
    alter("seal", (entry) => ({ ...entry, event: { ...entry.event, counter: 7 } }));
    await expect(bidder.seal(PRICES.acme, false)).rejects.toThrow(/not for the seal/);
    expect(bidder.records.receipt(1)).toBeUndefined();
  });

  it("refuses terms other than those that its invitation names", async () => {
    const { server, taps, enter } = await tapped();
    const other = await server.open({ ...TERMS, reserve: "1" });
    taps.terms = async () => (await other.get("terms")).body;
    await expect(enter()).rejects.toThrow(/other terms/);
  });
});

it("the buyer's client refuses an auction on other terms than it asked for", async () => {
  const server = await startServer();
  const connection = new Connection(server.url, OPERATOR);
  const send = connection.json.bind(connection);
  connection.json = (path, call) =>
    send(path, call && { body: { ...call.body, terms: { ...TERMS, reserve: "9" } } });
  await expect(openOn(connection, { terms: TERMS, bidding: "1h", reveal: "1h" })).rejects.toThrow(
    /other terms/,
  );
});

it("a link may lie under a path, and one that is cut short is refused without being repeated", () => {
  const link = { server: "https://example.org/bids/", id: "a".repeat(64), secret: "b".repeat(64) };
  expect(readLink(linkText(link))).toEqual(link);
  expect(() => readLink(linkText(link).slice(0, -1))).toThrow(/^(?!.*bbb).*cut short/);
});
