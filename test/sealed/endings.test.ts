import { describe, expect, it, vi } from "vitest";
import { related } from "../../src/bids/kind.js";
import { LATEST_EDITION } from "../../src/bids/model/edition.js";
import { clear, clearTender } from "../../src/index.js";
import { explainAward, remarksOn } from "../../src/sealed/award-text.js";
import { pause } from "../../src/sealed/connection.js";
import { sealingOf, termsOf } from "../../src/sealed/terms.js";
import { replay } from "../../src/sealed/transcript.js";
import { SERVER_TASKS } from "../../src/server/tasks.js";
import { HOSTILE_NAMES } from "../support/hostile-names.js";
import { expectRefused, keyOf, PERIOD_MS, startServer, typesIn } from "./in-process.js";
import { asJson, BID_TERMS, LISTED_TENDER, PRICES, TERMS, tenderOf } from "./rounds.js";

/** Each of `sealed` seals its prices, and all but the `absent` reveal them. */
async function run(terms, sealed, absent = [], server = undefined) {
  const auction = await (server ?? (await startServer())).open(terms);
  for (const [owner, prices] of Object.entries(sealed)) await auction.owners[owner].seal(prices);
  auction.pass();
  for (const owner of Object.keys(sealed).filter((name) => !absent.includes(name))) {
    expect((await auction.owners[owner].reveal()).status).toBe(200);
  }
  if (absent.length > 0) auction.pass();
  const transcript = await auction.transcript();
  return { result: transcript.result, verified: await replay(transcript) };
}

describe("an auction ends, and verifies,", () => {
  it("as soon as all who sealed have revealed", async () => {
    const { result, verified } = await run(TERMS, { acme: PRICES.acme, attic: PRICES.attic });
    expect(result).toEqual(asJson(clearTender(tenderOf("acme", "attic"))));
    expect(remarksOn(verified)).toEqual(["Did not seal: borealis, ghost."]);
  });

  it("when nobody seals, or nobody reveals", async () => {
    const server = await startServer();
    const nothing = asJson(clearTender(tenderOf()));
    expect(nothing.unplaced).toHaveLength(TERMS.jobs.length);
    expect((await run(TERMS, {}, [], server)).result).toEqual(nothing);
    expect((await run(TERMS, PRICES, Object.keys(PRICES), server)).result).toEqual(nothing);
    const { result, verified } = await run(BID_TERMS, { north: ["4"] }, ["north"], server);
    expect(result).toBeNull();
    expect(remarksOn(verified).join()).toMatch(/not reveal.*north.*Nothing was awarded. No owner/);
  });

  it("when openings match their seals but hold invalid prices", async () => {
    const sealed = { acme: ["1"], borealis: ["-1"], attic: PRICES.attic, ghost: ["1e999999999"] };
    const { result, verified } = await run(TERMS, sealed);
    expect(verified.clearing.invalid).toEqual(["acme", "borealis", "ghost"]);
    expect(result).toEqual(asJson(clearTender(tenderOf("attic"))));
    expect(explainAward(verified, "ghost")[0]).toMatch(/offered nothing/);
  });

  it("when a bid lies outside what the mechanism admits", async () => {
    const terms = { ...BID_TERMS, mechanism: "uniform", maxSpeed: "4" };
    const { result, verified } = await run(terms, { north: ["0.5"], south: ["0.4"], west: ["1"] });
    expect(verified.clearing.invalid).toEqual(["south"]);
    expect(result.machines.map(({ id }) => id)).toEqual(["north", "west"]);
  });

  it("when clearing refuses", async () => {
    const { result, verified } = await run(BID_TERMS, { north: ["10"], south: ["0"] });
    expect(result).toBeNull();
    expect(verified.clearing).toMatchObject({
      invalid: ["south"],
      refusal: { code: "all-above-reserve" },
    });
  });

  it("with list prices in place of a reserve, at which an owner who does not bid stays", async () => {
    const server = await startServer();
    const terms = termsOf(LISTED_TENDER, await sealingOf(LISTED_TENDER));
    expect(terms.machines[1]).toEqual({
      id: "small",
      listPrice: "0.5",
      speed: "300",
      has: { memory: "16GB", gpu: "t4" },
    });
    const { result, verified } = await run(terms, { small: ["0.3"] }, [], server);
    const machines = LISTED_TENDER.machines.with(0, { ...LISTED_TENDER.machines[0], price: null });
    expect(result).toEqual(asJson(clearTender({ ...LISTED_TENDER, machines })));
    expect(explainAward(verified, "big").join()).toMatch(/stayed at list.*big runs/);
    const unlisted = terms.machines.with(0, { ...terms.machines[0], listPrice: undefined });
    expectRefused(
      await server.tryOpen({ ...terms, machines: unlisted }),
      400,
      /needs a reserve.*alone, no machine/,
    );
  });

  it("as `clear` would, for a round of bids whose owners have hostile names", async () => {
    const names = [...HOSTILE_NAMES, "nul\u0000led"];
    const machines = names.map((id, at) => ({ id, bid: String(at + 2) }));
    const terms = {
      ...BID_TERMS,
      objective: "l2",
      winners: "3",
      machines: names.map((id) => ({ id })),
    };
    const sealed = Object.fromEntries(machines.map(({ id, bid }) => [id, [bid]]));
    const { result, verified } = await run(terms, sealed, [names[0]]);
    expect(result).toEqual(asJson(clear({ ...terms, machines: machines.slice(1) })));
    expect(verified.ledger.open.terms.edition).toBe(String(LATEST_EDITION));
  });
});

it("a tender's edition is pinned, and terms without one mean edition 1", async () => {
  const server = await startServer();
  const { edition: _, ...written } = TERMS;
  const first = await run(written, PRICES, [], server);
  expect(first.verified.ledger.open).toMatchObject({ version: 1, terms: written });
  expect(first.result).toEqual(
    asJson(clearTender({ ...tenderOf(...Object.keys(PRICES)), edition: 1 })),
  );
  const openOf = async (terms) => (await server.open(terms)).ledger.open;
  expect((await openOf({ ...written, edition: 1 })).terms).toEqual(written);
  expect(await openOf({ ...written, reserve: 2 })).toMatchObject({ version: 2, terms: TERMS });
  expect(termsOf(written, await sealingOf(written))).toEqual(TERMS);
});

it("terms keep every setting of their kind, and no bid", async () => {
  const given = {
    objective: "makespan",
    mechanism: "auto",
    family: "ordered",
    secondPhase: "uniform",
  };
  const names = [...related.settings, ...related.options].map(({ name }) => name);
  const settings = Object.fromEntries(names.map((name) => [name, given[name] ?? "1"]));
  const round = { $schema: "x", jobs: [0.1], machines: [4, { speed: 2 }], ...settings };
  expect(termsOf(round, await sealingOf(round))).toEqual({
    jobs: ["0.1"],
    machines: [{ id: "m1" }, { id: "m2" }],
    ...settings,
  });
});

it("a server whose clearing keeps crashing ends the auction, and verifiers say so", async () => {
  let crashes = 0;
  const decide = (input) =>
    ++crashes === 5 ? SERVER_TASKS.decide(input) : Promise.reject(new Error("out of memory"));
  const server = await startServer({ tasks: { ...SERVER_TASKS, decide } });
  await expect(run(TERMS, {}, [], server)).rejects.toThrow(/no award \(server-failed\), but/);
  expect(crashes).toBe(3);
  expect((await run(TERMS, {}, [], server)).result).not.toBeNull();
});

describe("entrusted openings", () => {
  it("are revealed at the close, after a restart too, unless they were taken back", async () => {
    const server = await startServer();
    const auction = await server.open();
    const { acme, attic, ghost } = auction.owners;
    await acme.seal(["9", "9"], { entrusted: true });
    await acme.seal(PRICES.acme, { counter: 2, entrusted: true });
    await attic.seal(PRICES.attic, { entrusted: true });
    await ghost.seal(PRICES.ghost, { entrusted: true });
    await ghost.seal(PRICES.ghost, { counter: 2 });
    await server.restart();
    auction.pass(0);
    auction.pass();
    expectRefused(await acme.reveal(), 409, /already been opened/);
    auction.pass();
    const transcript = await auction.transcript();
    expect(transcript.result).toEqual(asJson(clearTender(tenderOf("acme", "attic"))));
    expect(remarksOn(await replay(transcript))).toContain(
      "Entrusted their prices to the server: acme, attic.",
    );
    expect(keyOf(server, auction)).toBeNull();
  });
});

describe("the time for reveals is given again", () => {
  async function sealedAuction() {
    const server = await startServer();
    const auction = await server.open();
    await auction.owners.acme.seal();
    return { server, auction, acme: auction.owners.acme };
  }

  it.each([
    ["over the close", false, true],
    ["after the close", true, true],
    ["without being restarted, as in sleep", true, false],
  ])("if the server was down %s", async (_, closed, restarted) => {
    const { server, auction, acme } = await sealedAuction();
    if (closed) auction.pass();
    vi.setSystemTime(Date.now() + 3_600_000);
    if (restarted) await server.restart();
    auction.pass(0);
    auction.pass(PERIOD_MS - 1);
    expect((await acme.reveal()).status).toBe(200);
    const transcript = await auction.transcript();
    expect(typesIn(transcript).slice(3)).toEqual(["close", "extend", "reveal", "cutoff", "award"]);
    expect(remarksOn(await replay(transcript)).join()).toMatch(/server was down/);
  });

  it("if it could not write", async () => {
    const { server, auction, acme } = await sealedAuction();
    auction.pass();
    server.database.exec("PRAGMA query_only = ON");
    expectRefused(await acme.reveal(), 507, /nothing was recorded/);
    vi.setSystemTime(Date.now() + PERIOD_MS);
    while (!server.logged.join().includes("held up")) await pause(20);
    server.database.exec("PRAGMA query_only = OFF");
    expect((await acme.reveal()).status).toBe(200);
    expect(typesIn(await auction.transcript())).toContain("extend");
  });
});

it("a full disk gives an error and no receipt, and the log goes on once there is room", async () => {
  const server = await startServer();
  const auction = await server.open();
  const { attic } = auction.owners;
  const seal = (counter) => attic.seal([String(counter)], { counter, entrusted: true });
  const receipts = [(await seal(1)).body];
  server.database.exec("PRAGMA max_page_count = 1");
  let answer = await seal(2);
  for (; answer.status === 200; answer = await seal(receipts.length + 1))
    receipts.push(answer.body);
  expectRefused(answer, 507, /SQLITE_FULL.*nothing was recorded/);
  expect(auction.ledger.head.index).toBe(receipts.at(-1).index);
  server.database.exec("PRAGMA max_page_count = 1000000");
  auction.pass();
  const { ledger } = await replay(await auction.transcript(), { receipts });
  expect(ledger.participant("attic").reveal.event.prices).toEqual([String(receipts.length)]);
});

it("commits are synced, and the database holds no invitation", async () => {
  const server = await startServer();
  const { owners } = await server.open();
  await owners.acme.seal();
  expect(server.database.prepare("PRAGMA synchronous").get().synchronous).toBe(2);
  expect(server.database.prepare("PRAGMA fullfsync").get().fullfsync).toBe(1);
  expect(server.stored()).toContain("acme-fast");
  for (const { secret } of Object.values(owners)) expect(server.stored()).not.toContain(secret);
});
