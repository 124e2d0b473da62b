/** The routes of schema/openapi.json, and who may use each. */

import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { TruebidError } from "../errors.js";
import { isFields, readChoice } from "../model/fields.js";
import { hashOf } from "../sealed/crypto.js";
import { type Participant, PHASES } from "../sealed/ledger.js";
import { SEALED_LIMITS } from "../sealed/limits.js";
import { readEvent, readOpening } from "../sealed/shapes.js";
import type { AuctionHost, Log } from "./auction-host.js";
import type { HostedAuction } from "./hosted-auction.js";
import { answer, HttpRefusal, json, readJson, refusalOf } from "./http.js";
import type { Pages } from "./pages.js";
import { RateLimit } from "./rate-limit.js";
import type { Store } from "./store.js";

/** How long a request for news is held: well within the time-outs of common proxies. */
const HOLD_MS = 20_000;

/** However often it is asked, the health check writes no more often than this. */
const PROBE_MS = 200;
const PREFLIGHT = {
  "Access-Control-Allow-Headers": "Authorization, Content-Type",
  "Access-Control-Max-Age": "7200",
};

type App = Hono<{ Bindings: HttpBindings }>;
type Call = Context<{ Bindings: HttpBindings }>;

export interface Services {
  readonly auctions: AuctionHost;
  readonly operatorToken: string;
  readonly pages: Pages;
  readonly log: Log;
}

export function routes({ auctions, operatorToken, pages, log }: Services): App {
  const access = new Access(auctions, operatorToken);
  const app: App = new Hono();

  app.get("/health", healthCheck(auctions.store));
  app.options("/api/*", () => answer("", 200, PREFLIGHT));
  app.get("/api/auctions", (call) => {
    access.requireOperator(call);
    return json({ auctions: auctions.store.list() });
  });
  app.post("/api/auctions", async (call) => {
    access.requireOperator(call);
    return json(
      await auctions.open(await readJson(call.env.incoming, SEALED_LIMITS.termsBytes)),
      201,
    );
  });
  app.get("/api/auctions/:id/status", async (call) => {
    const { auction, participant } = access.admit(call);
    const during = call.req.query("during");
    if (during !== undefined) await auction.after(readChoice(during, ["during"], PHASES), HOLD_MS);
    return json(auction.status(participant));
  });
  app.get("/api/auctions/:id/terms", (call) => termsFor(call, access.admit(call).auction));
  app.get("/api/auctions/:id/close", (call) => answer(access.admit(call).auction.close()));
  app.get("/api/auctions/:id/transcript", (call) =>
    answer(access.admit(call).auction.transcript()),
  );
  for (const type of ["join", "seal", "reveal"] as const) {
    app.post(`/api/auctions/:id/${type}`, async (call) => {
      const { auction, participant } = access.admit(call);
      if (participant === undefined) {
        throw new TruebidError("not-authorised", `Only an owner can ${type}. Use an invitation.`);
      }
      const { base, perMachine } = SEALED_LIMITS.messageBytes;
      const body = await readJson(
        call.env.incoming,
        base + perMachine * participant.machines.length,
      );
      // The invitation may have been replaced while the body was on its way.
      if (access.seatOf(call) === undefined) throw unknownCaller(call);
      if (type !== "seal" || !isFields(body) || body.opening === undefined) {
        return json(auction.submit(participant, readEvent(body, [type])));
      }
      const { opening, ...seal } = body;
      return json(
        auction.submit(participant, readEvent(seal, [type]), readOpening(opening, ["opening"])),
      );
    });
  }
  app.post("/api/auctions/:id/cancel", (call) => {
    access.requireOperator(call);
    return json(access.admit(call).auction.cancel());
  });
  app.post("/api/auctions/:id/invite", async (call) => {
    access.requireOperator(call);
    const { auction } = access.admit(call);
    const body = await readJson(call.env.incoming, SEALED_LIMITS.messageBytes.base);
    if (!isFields(body) || typeof body.owner !== "string") {
      throw new TruebidError("invalid-message", 'Send an object with the name of an "owner".');
    }
    return json({ owner: body.owner, secret: auction.invite(body.owner) });
  });

  app.get("/", (call) => pages("desk.html") ?? call.notFound());
  app.get("/auctions/:id", (call) => pages("auction.html") ?? call.notFound());
  app.get("/assets/:name", (call) => pages(call.req.param("name")) ?? call.notFound());

  app.notFound(() =>
    refusalOf(new TruebidError("unknown-id", "There is nothing here. Check the address.")),
  );
  app.onError((error) => {
    if (error instanceof TruebidError) {
      if (error.code === "io-failed") log("error", error.message);
      return refusalOf(error);
    }
    log("error", `A request failed: ${error.stack}`);
    const problem = "The server failed through a fault of its own. Tell its operator.";
    return refusalOf(new HttpRefusal(500, "io-failed", problem));
  });
  return app;
}

function healthCheck(store: Store): () => Response {
  let [checkedAt, status] = [-Infinity, 0];
  return () => {
    if (performance.now() - checkedAt >= PROBE_MS) {
      try {
        store.probe();
        status = 200;
      } catch {
        status = 503;
      }
      checkedAt = performance.now();
    }
    return json({ ok: status === 200 }, status);
  };
}

/**
 * The first command that could bid states no version, and would take later terms for a breach. It
 * shows the `error` of any answer but a 200. Other programs on Node's fetch look just the same and
 * may well cope, so the answer is still a success that holds the entry.
 */
function termsFor(call: Call, { terms, ledger }: HostedAuction): Response {
  const mayBeOld =
    !call.req.query("version") && /^(node|undici)$/.test(call.req.header("User-Agent") ?? "");
  if (ledger.open.version === 1 || !mayBeOld) return answer(terms);
  const message =
    "This truebid is too old for this auction, and has sealed nothing. Upgrade to 1.0 or later, or open the link in a browser.";
  const error = { code: "not-applicable", message };
  return json({ ...JSON.parse(Buffer.from(terms).toString()), error }, 203);
}

/**
 * Tells who is calling, before any body is read or any log is loaded. Those who are known each have a rate of their own,
 * so a stranger cannot use up that of an owner who shares its address or its proxy.
 */
class Access {
  private readonly rate = new RateLimit();
  private readonly operatorHash: string;

  constructor(
    private readonly auctions: AuctionHost,
    operatorToken: string,
  ) {
    this.operatorHash = hashOf("secret", operatorToken);
  }

  requireOperator(call: Call): void {
    const known = this.isOperator(tokenOf(call));
    this.charge(call, known ? this : undefined);
    if (known) return;
    const problem =
      "This is not the operator's token. It is in the file operator-token, in the server's data folder.";
    throw new HttpRefusal(401, "not-authorised", problem);
  }

  /** Lets in the roster and the operator; and to a public auction, anyone who shows no token. */
  admit(call: Call): { auction: HostedAuction; participant: Participant | undefined } {
    const [id, token, seat] = [call.req.param("id") ?? "", tokenOf(call), this.seatOf(call)];
    const caller = seat !== undefined ? `${id}/${seat}` : this.isOperator(token) ? this : undefined;
    this.charge(call, caller);
    if (caller === undefined) {
      const summary = this.auctions.store.summary(id);
      if (summary && (token !== undefined || !summary.public)) throw unknownCaller(call);
    }
    const auction = this.auctions.find(id);
    if (auction) return { auction, participant: auction.ledger.participants[seat ?? -1] };
    throw new TruebidError("unknown-id", "This server has no such auction. Check the address.");
  }

  /** The place in the roster of the owner whose invitation this is. */
  seatOf(call: Call): number | undefined {
    const [id, token] = [call.req.param("id") ?? "", tokenOf(call)];
    return token ? this.auctions.store.seatInvitedBy(id, hashOf("secret", token)) : undefined;
  }

  /** Hashes are compared, so the time taken tells nothing of the token. */
  private isOperator(token: string | undefined): boolean {
    return token !== undefined && hashOf("secret", token) === this.operatorHash;
  }

  private charge(call: Call, caller: unknown): void {
    if (this.rate.admits(caller ?? call.env.incoming.socket.remoteAddress)) return;
    const { perSecond, burst } = SEALED_LIMITS.rate;
    const problem = `Too many requests: the limit is ${perSecond} a second, after ${burst} at once. Wait a moment.`;
    throw new HttpRefusal(429, "limit-exceeded", problem);
  }
}

function unknownCaller(call: Call): HttpRefusal {
  const problem =
    tokenOf(call) === undefined
      ? "This auction is private. Use a whole invitation, or the operator's token."
      : "This auction does not know that secret. If it is an invitation, the buyer may have replaced it: ask for the new one.";
  return new HttpRefusal(401, "not-authorised", problem);
}

function tokenOf(call: Call): string | undefined {
  return call.env.incoming.headers.authorization?.replace(/^Bearer +/i, "");
}
