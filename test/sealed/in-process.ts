/** A real server within the test, on a clock that stands still until the test moves it. */

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import Database from "libsql";
import { expect, onTestFinished, vi } from "vitest";
import { BidRecords } from "../../src/sealed/bid-records.js";
import { Bidder } from "../../src/sealed/bidder.js";
import { Connection, pause } from "../../src/sealed/connection.js";
import { hashOf, newSecret, publicKeyOf, sign } from "../../src/sealed/crypto.js";
import { commitmentOf, entryHash, messageBytes } from "../../src/sealed/entries.js";
import { RemoteAuction } from "../../src/sealed/remote-auction.js";
import { AuctionHost } from "../../src/server/auction-host.js";
import { listen } from "../../src/server/listen.js";
import { Store } from "../../src/server/store.js";
import { SERVER_TASKS } from "../../src/server/tasks.js";
import { memoryKeep, PRICES, TERMS } from "./rounds.js";

export const OPERATOR = "the-operator-token-of-a-test-server";
/** For bidding, and again for reveals. It is short enough that a jump is not taken for an outage. */
export const PERIOD_MS = 2000;

export const OPENAPI = JSON.parse(readFileSync("schema/openapi.json", "utf8"));
const ajv = new Ajv({ strict: false, validateSchema: false }).addSchema(OPENAPI, "api");

/** Holds every exchange that a test makes to the OpenAPI file. */
function checkAgainstOpenApi(path, request, status, answer) {
  const route = `/api/${path}`.replace(/[0-9a-f]{64}/, "{id}").replace(/\?.*/, "");
  const method = request === undefined ? "get" : "post";
  const operation = `#/paths/${encodeURIComponent(route.replaceAll("/", "~1"))}/${method}`;
  const response = OPENAPI.paths[route][method].responses[status];
  expect(response, `${status} from ${route} is in the OpenAPI file`).toBeDefined();
  const holds = (pointer, value) => {
    const validate = ajv.getSchema(`api${pointer}/content/application~1json/schema`);
    expect(validate(value) ? [] : validate.errors).toEqual([]);
  };
  holds(response.$ref ?? `${operation}/responses/${status}`, answer);
  if (request !== undefined && status < 300) holds(`${operation}/requestBody`, request);
}

export async function startServer({ tasks = SERVER_TASKS, prepare = () => {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "truebid-server-"));
  const path = join(folder, "auctions.db");
  vi.useFakeTimers({ toFake: ["Date"] });
  // Hono's adapter replaces both.
  vi.stubGlobal("Request", Request).stubGlobal("Response", Response);
  prepare(path);
  const database = new Database(path);
  const logged = [];
  const log = (_, message) => logged.push(message);
  let stop: () => void;

  const server = {
    folder,
    database,
    logged,
    auctions: undefined,
    url: "",
    /** Forgets all that is not on the disk, as a crash does. */
    async restart() {
      stop?.();
      const auctions = new AuctionHost(new Store(database, path), tasks, log);
      const services = { auctions, operatorToken: OPERATOR, pages: () => undefined, log };
      const http = await listen(services, "127.0.0.1", 0);
      const stopClock = auctions.start();
      stop = () => {
        stopClock();
        http.close().closeAllConnections();
      };
      Object.assign(server, { auctions, url: `http://127.0.0.1:${http.address().port}/` });
    },
    async call(path, token, request = undefined) {
      const response = await fetch(`${server.url}api/${path}`, {
        headers: { "User-Agent": "a test", ...(token && { Authorization: `Bearer ${token}` }) },
        ...(request !== undefined && { method: "POST", body: JSON.stringify(request) }),
      });
      const body = await response.json();
      checkAgainstOpenApi(path, request, response.status, body);
      return { status: response.status, body };
    },
    /** Every byte of its files. */
    stored: () =>
      readdirSync(folder)
        .map((name) => readFileSync(join(folder, name), "latin1"))
        .join(),
    tryOpen: (terms, extra = {}, token = OPERATOR) =>
      server.call("auctions", token, { terms, bidding: "2s", reveal: "2s", ...extra }),
    async open(terms = TERMS, extra = {}) {
      const { status, body } = await server.tryOpen(terms, extra);
      expect(status, body.error?.message).toBe(201);
      return auctionOn(server, body.id, body.invitations);
    },
  };
  onTestFinished(() => {
    stop?.();
    vi.useRealTimers();
    vi.unstubAllGlobals();
    database.close();
    rmSync(folder, { recursive: true });
  });
  await server.restart();
  return server;
}

export function auctionOn(server, id, invitations) {
  const hosted = () => server.auctions.find(id);
  const auction = {
    id,
    get ledger() {
      return hosted().ledger;
    },
    get: (part, token = OPERATOR) => server.call(`auctions/${id}/${part}`, token),
    post: (part, token, body) => server.call(`auctions/${id}/${part}`, token, body),
    owners: undefined,
    pass(milliseconds = PERIOD_MS) {
      vi.setSystemTime(Date.now() + milliseconds);
      hosted().advance();
    },
    async transcript() {
      while (hosted().ledger.phase !== "ended") await pause(20);
      return (await auction.get("transcript")).body;
    },
  };
  auction.owners = Object.fromEntries(
    invitations.map(({ owner, secret }) => [owner, ownerIn(server, auction, owner, secret)]),
  );
  return auction;
}

/** An owner that makes its messages by hand, so that it can also make wrong ones. */
function ownerIn(server, auction, owner, secret) {
  const secretKey = hashOf("secret", [secret, "key"]);
  const identity = { auction: auction.id, owner, key: publicKeyOf(secretKey) };
  const signed = (type, fields, key = secretKey) => {
    const message = { type, auction: auction.id, owner, ...fields };
    return { ...message, signature: sign(key, messageBytes(message)) };
  };
  const self = {
    secret,
    invitation: (url = server.url) => `${url}auctions/${auction.id}#${secret}`,
    secretKey,
    signed,
    opening: { prices: PRICES[owner], salt: newSecret() },
    send: (message) => auction.post(message.type, secret, message),
    join: () => self.send(signed("join", { key: identity.key })),
    sealMessage: (fields = {}) =>
      signed("seal", {
        counter: 1,
        commitment: commitmentOf(identity, self.opening),
        entrusted: false,
        ...fields,
      }),
    async seal(prices = self.opening.prices, { counter = 1, entrusted = false } = {}) {
      await self.join();
      self.opening = { ...self.opening, prices };
      const message = self.sealMessage({ counter, entrusted });
      return self.send({ ...message, ...(entrusted && { opening: self.opening }) });
    },
    reveal(fields = {}) {
      const { close } = auction.ledger;
      const hash = close ? entryHash(close.entry) : auction.id;
      return self.send(signed("reveal", { close: hash, ...self.opening, ...fields }));
    },
    /** The client that the command and the page use. */
    async bidder(keep = memoryKeep(), connection = new Connection(server.url, secret)) {
      const remote = await RemoteAuction.at(connection, auction.id);
      return new Bidder(
        remote,
        await remote.status(),
        new BidRecords({ server: server.url, id: auction.id, secret }, keep),
      );
    },
  };
  return self;
}

export function expectRefused({ status, body }, wanted, message) {
  expect(body.error?.message).toMatch(message);
  expect(status).toBe(wanted);
}

export const keyOf = ({ database }, { id }) =>
  database.prepare("SELECT signing_key FROM auctions WHERE id = ?").get(id).signing_key;

export const typesIn = ({ entries }) => entries.map(({ event }) => event.type);
