import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, it, vi } from "vitest";
import { newSecret, publicKeyOf } from "../../src/sealed/crypto.js";
import { SEALED_LIMITS } from "../../src/sealed/limits.js";
import { RateLimit } from "../../src/server/rate-limit.js";
import { routes } from "../../src/server/routes.js";
import { TWO_VALUE_ROUND } from "../cli/run.js";
import { expectRefused, OPENAPI, OPERATOR, PERIOD_MS, startServer } from "./in-process.js";
import { BID_TERMS, PRICES, TERMS, tenderOf } from "./rounds.js";

async function opened(extra = {}) {
  const server = await startServer();
  const auction = await server.open(TERMS, extra);
  return { server, auction, ...auction.owners };
}

it("the OpenAPI file has exactly the routes of the API", () => {
  const served = routes({ auctions: {}, operatorToken: OPERATOR })
    .routes.filter(({ path }) => /^\/(api\/auctions|health)/.test(path))
    .map(({ method, path }) => `${method.toLowerCase()} ${path.replace(":id", "{id}")}`);
  const described = Object.entries(OPENAPI.paths).flatMap(([path, { parameters: _, ...methods }]) =>
    Object.keys(methods).map((method) => `${method} ${path}`),
  );
  expect(served.sort()).toEqual(described.sort());
});

describe("the server refuses", () => {
  it("a wrong operator token, and an invitation in its place", async () => {
    const { server, auction, acme } = await opened();
    for (const token of ["", `${OPERATOR}x`, acme.secret]) {
      expectRefused(await server.tryOpen(TERMS, {}, token), 401, /not the operator's token/);
      expectRefused(await server.call("auctions", token), 401, /not the operator's token/);
    }
    const { body } = await server.call("auctions", OPERATOR);
    expect(body.auctions).toMatchObject([{ id: auction.id, ended: false }]);
  });

  it("a used invitation, though a retry gets the same receipt", async () => {
    const { acme } = await opened();
    const first = await acme.join();
    const thief = newSecret();
    const again = acme.signed("join", { key: publicKeyOf(thief) }, thief);
    expectRefused(await acme.send(again), 409, /has been used/);
    expect(await acme.join()).toEqual(first);
  });

  it("a seal for another owner or auction, or by another key", async () => {
    const { server, auction, acme, attic } = await opened();
    const other = await server.open();
    await Promise.all([acme.join(), attic.join(), other.owners.acme.join()]);
    expectRefused(await acme.send(acme.sealMessage({ owner: "attic" })), 403, /another owner/);
    expectRefused(await attic.send(acme.sealMessage({ owner: "attic" })), 403, /did not sign/);
    expectRefused(await other.owners.acme.send(acme.sealMessage()), 400, /another auction/);
    const renamed = { ...acme.sealMessage(), auction: other.id };
    expectRefused(await other.owners.acme.send(renamed), 403, /did not sign/);
    expectRefused(await other.post("seal", acme.secret, renamed), 401, /does not know/);
    expectRefused(await auction.post("seal", OPERATOR, acme.sealMessage()), 403, /Only an owner/);
    expect([auction.ledger.sealed, other.ledger.sealed]).toEqual([0, 0]);
  });

  it("a replayed seal, and one without a key", async () => {
    const { auction, acme } = await opened();
    const old = acme.sealMessage();
    expectRefused(await acme.send(old), 409, /Join first/);
    await acme.seal();
    const receipt = await acme.seal(["1", "1"], { counter: 2 });
    expectRefused(await acme.send(old), 409, /already made seal 2/);
    expectRefused(
      await acme.send(acme.sealMessage({ counter: 2, entrusted: true })),
      409,
      /higher/,
    );
    expect(await acme.send(receipt.body.event)).toEqual(receipt);
    expect(auction.ledger.head.index).toBe(receipt.body.index);
  });

  it("a late seal or join, even before its clock has ticked", async () => {
    const { auction, acme, attic, ghost } = await opened();
    const receipt = await acme.seal();
    await attic.join();
    vi.setSystemTime(Date.now() + PERIOD_MS);
    expectRefused(await attic.send(attic.sealMessage()), 409, /Bidding closed/);
    expectRefused(await ghost.join(), 409, /Bidding closed/);
    expect(auction.ledger.participant("attic").seal).toBeUndefined();
    expect(await acme.send(receipt.body.event)).toEqual(receipt);
  });

  it("an early, false, or late opening", async () => {
    const { auction, acme, attic, borealis } = await opened();
    await Promise.all([acme.seal(), attic.seal(), borealis.join()]);
    expectRefused(await acme.reveal(), 409, /Bidding is open/);
    expectRefused(await auction.get("close"), 409, /Bidding is open/);
    auction.pass();
    expectRefused(await acme.reveal({ prices: ["1", "1"] }), 400, /does not match/);
    expectRefused(await acme.reveal({ salt: newSecret() }), 400, /does not match/);
    expectRefused(await acme.reveal({ close: auction.id }), 400, /another close/);
    expectRefused(await borealis.reveal(), 409, /sealed nothing/);
    const receipt = await acme.reveal();
    expect(receipt.body.event.prices).toEqual(PRICES.acme);
    auction.pass();
    expectRefused(await attic.reveal(), 409, /reveals is over/);
    expect(await acme.reveal()).toEqual(receipt);
  });

  it("the opening of a commitment that was copied from a rival", async () => {
    const { auction, attic, ghost } = await opened();
    const { commitment } = (await attic.seal()).body.event;
    await ghost.join();
    await ghost.send(ghost.sealMessage({ commitment }));
    auction.pass();
    expectRefused(await ghost.reveal(attic.opening), 400, /does not match/);
  });

  it("an entrusted opening that is false, missing, or not asked for", async () => {
    const { acme } = await opened();
    await acme.join();
    const entrusted = acme.sealMessage({ entrusted: true });
    const wrong = { ...acme.opening, salt: newSecret() };
    expectRefused(await acme.send({ ...entrusted, opening: wrong }), 400, /does not match/);
    expectRefused(await acme.send(entrusted), 400, /^opening/);
    expectRefused(
      await acme.send({ ...acme.sealMessage(), opening: acme.opening }),
      400,
      /^opening/,
    );
  });

  it("an outsider who asks for any part of a private auction, and anyone before the end", async () => {
    const { server, auction, acme, attic, ghost } = await opened();
    const outsider = (await server.open()).owners.acme.secret;
    await Promise.all([acme.seal(), attic.seal()]);
    auction.pass();
    await acme.reveal();
    expectRefused(await auction.get("transcript", attic.secret), 409, /has not ended/);
    await attic.reveal();
    const transcript = await auction.transcript();
    for (const part of ["transcript", "terms", "status", "close"]) {
      expectRefused(await auction.get(part, ""), 401, /is private/);
      expectRefused(await auction.get(part, outsider), 401, /does not know/);
    }
    expect((await auction.get("transcript", ghost.secret)).body).toEqual(transcript);
    expectRefused(await server.call(`auctions/${newSecret()}/terms`, OPERATOR), 404, /no such/);
  });

  it("a visitor's bid in a public auction, which it may only read", async () => {
    const { auction, acme } = await opened({ public: true });
    expectRefused(await auction.post("seal", "", acme.sealMessage()), 403, /Only an owner/);
    expectRefused(await auction.get("status", newSecret()), 401, /does not know/);
    expect((await auction.get("status", "")).body.owners).toHaveLength(4);
    expect((await auction.get("status", acme.secret)).body.owners).toHaveLength(1);
    auction.pass();
    await auction.transcript();
    expect((await auction.get("transcript", "")).status).toBe(200);
  });

  it("a stranger, without loading the auction that it asks for", async () => {
    const { server, auction } = await opened();
    auction.pass();
    await auction.transcript();
    await server.restart();
    const load = vi.spyOn(server.auctions.store, "auction");
    for (const token of ["", "stranger"])
      expect((await auction.get("terms", token)).status).toBe(401);
    expect(load).not.toHaveBeenCalled();
    await auction.get("terms");
    expect(load).toHaveBeenCalledOnce();
  });

  it("a malformed message, without repeating it", async () => {
    const { server, auction, acme } = await opened();
    await acme.join();
    const seal = acme.sealMessage();
    for (const [body, message] of [
      [null, /^type/],
      [{ ...seal, type: "close" }, /^type/],
      [{ ...seal, counter: "1" }, /^counter/],
      [{ ...seal, counter: SEALED_LIMITS.seals + 1 }, /^counter.* to 100/],
      [
        { ...seal, commitment: PRICES.acme[0] },
        /^commitment: must be 64 hex digits in lower case\.$/,
      ],
      [{ ...seal, constructor: 1 }, /Unknown key "constructor"/],
    ]) {
      expectRefused(await auction.post("seal", acme.secret, body), 400, message);
    }
    expectRefused(await auction.get("status?during=lunch"), 400, /^during/);
    expect(server.logged).toHaveLength(1);
  });

  it("terms that public data shows to be unfit", async () => {
    const server = await startServer();
    const sizes = Array.from({ length: 200 }, (_, job) => 1000 + job * job);
    const crowd = Array.from({ length: SEALED_LIMITS.owners + 1 }, () => ({ speed: 1 }));
    for (const [terms, message, extra] of [
      [{ ...TERMS, reserve: undefined }, /needs a reserve/],
      [{ ...BID_TERMS, reserve: undefined }, /needs a reserve/],
      [{ ...TERMS, mechanism: "cheapest-first" }, /not truthful/],
      [{ ...BID_TERMS, mechanism: "lpt" }, /not truthful/],
      [{ ...BID_TERMS, mechanism: "archer-tardos" }, /randomised/],
      [{ ...BID_TERMS, mechanism: "optimall" }, /Did you mean/],
      [{ ...BID_TERMS, mechanism: "snc-two" }, /two machines/],
      [{ ...BID_TERMS, mechanism: "optimal", jobs: sizes }, /cannot search all/],
      [TWO_VALUE_ROUND, /cannot be run with sealed bids/],
      [tenderOf("acme"), /"price" is for its owner/],
      [{ ...BID_TERMS, machines: [{ id: "a", speed: 2 }] }, /"speed" is for its owner/],
      [{ ...BID_TERMS, machines: [4, 5] }, /"bid" is for its owner/],
      [{ ...TERMS, reserv: 1 }, /Unknown key "reserv"/],
      [{ ...BID_TERMS, machines: [{ id: "\ud800" }] }, /valid Unicode/],
      [{ ...TERMS, machines: crowd }, /limit of 2000/],
      [{ ...BID_TERMS, machines: [{ id: "x".repeat(501) }] }, /500 characters/],
      [undefined, /Give an object/],
      [TERMS, /^bidding.*90 days/, { bidding: "13w" }],
      [TERMS, /^reveal.*from 1 s/, { reveal: 0.5 }],
      [{ ...TERMS, jobs: JSON.parse("[".repeat(99) + "]".repeat(99)) }, /nests more than/],
      [TERMS, /^title.*one line/, { title: "a\nb" }],
      [TERMS, /^currency.*EUR/, { currency: "euros" }],
      [TERMS, /^bidding.*or a date/, { closes: "2030-01-01T00:00Z" }],
      [TERMS, /^closes.*has passed/, { bidding: undefined, closes: "2020-01-01T00:00Z" }],
      [TERMS, /^public/, { public: "no" }],
    ]) {
      expectRefused(await server.tryOpen(terms, extra), 400, message);
    }
    expect(server.auctions.store.list()).toEqual([]);
  });
});

describe("limits", () => {
  /** The body never ends, so an answer shows that the server did not wait for it. */
  async function statusOfEndlessPost(url, token, headers, start) {
    const post = request(url, {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, ...headers },
    });
    post.on("error", () => {}).write(start);
    const [response] = await once(post, "response");
    post.destroy();
    return response.statusCode;
  }

  it("refuse a long body, or a stranger's, before it has come", async () => {
    const { server, auction, attic } = await opened();
    const all = `${server.url}api/auctions`;
    const seal = `${all}/${auction.id}/seal`;
    const most = SEALED_LIMITS.messageBytes.base + SEALED_LIMITS.messageBytes.perMachine;
    const over = (limit) => ({ "Content-Length": limit + 1 });
    expect(await statusOfEndlessPost(all, OPERATOR, over(SEALED_LIMITS.termsBytes), "{")).toBe(413);
    expect(await statusOfEndlessPost(seal, attic.secret, over(most), "{")).toBe(413);
    expect(await statusOfEndlessPost(seal, attic.secret, {}, " ".repeat(most + 1))).toBe(413);
    expect(await statusOfEndlessPost(seal, "stranger", {}, "{")).toBe(401);
    expectRefused(await auction.post("seal", attic.secret, "x".repeat(most)), 413, /4256 bytes/);
  });

  it("refuse a caller over its rate, and nobody else", async () => {
    const { auction, acme, attic } = await opened();
    const clock = vi.spyOn(performance, "now").mockReturnValue(1e9);
    try {
      for (const [token, usual] of [
        [acme.secret, 200],
        ["stranger", 401],
      ]) {
        for (let count = 0; count < SEALED_LIMITS.rate.burst; count++) {
          expect((await auction.get("status", token)).status).toBe(usual);
        }
        expectRefused(await auction.get("status", token), 429, /20 a second/);
      }
      expect((await attic.seal()).status).toBe(200);
    } finally {
      clock.mockRestore();
    }
  });

  it("let a caller go on at the stated rate", () => {
    const rate = new RateLimit();
    let admitted = 0;
    for (let now = 0; now <= 10_000; now++) admitted += Number(rate.admits("one", now));
    expect(admitted).toBe(SEALED_LIMITS.rate.burst + 10 * SEALED_LIMITS.rate.perSecond);
  });
});
