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

/** How long a request for news is held: well within the time-outs of common proxies. */
const HOLD_MS = 20_000;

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

  app.get("/api/auctions", (call) => {
    access.requireOperator(call);
    return json({ auctions: auctions.list() });
  });
  app.post("/api/auctions", async (call) => {
    access.requireOperator(call);
    return json(
      await auctions.open(await readJson(call.env.incoming, SEALED_LIMITS.termsBytes)),
      201,
    );
  });
  app.get("/api/auctions/:id/status", async (call) => {
    const { auction, seat } = access.admit(call);
    const during = call.req.query("during");
    if (during !== undefined) await auction.after(readChoice(during, ["during"], PHASES), HOLD_MS);
    return json(auction.status(seat));
  });
  app.get("/api/auctions/:id/terms", (call) => answer(access.admit(call).auction.terms));
  app.get("/api/auctions/:id/close", (call) => answer(access.admit(call).auction.close()));
  app.get("/api/auctions/:id/transcript", (call) =>
    answer(access.admit(call).auction.transcript()),
  );
  for (const type of ["join", "seal", "reveal"] as const) {
    app.post(`/api/auctions/:id/${type}`, async (call) => {
      const { auction, seat } = access.admit(call);
      if (seat === undefined) {
        throw new TruebidError("not-authorised", `Only an owner can ${type}. Use an invitation.`);
      }
      const { base, perMachine } = SEALED_LIMITS.messageBytes;
      const body = await readJson(call.env.incoming, base + perMachine * seat.machines.length);
      if (type !== "seal" || !isFields(body) || body.opening === undefined) {
        return json(auction.submit(seat, readEvent(body, [type])));
      }
      const { opening, ...seal } = body;
      return json(auction.submit(seat, readEvent(seal, [type]), readOpening(opening, ["opening"])));
    });
  }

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

/**
 * Tells who is calling, before any body is read. Those who are known each have a rate of their own,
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
  admit(call: Call): { auction: HostedAuction; seat: Participant | undefined } {
    const token = tokenOf(call);
    const auction = this.auctions.find(call.req.param("id") ?? "");
    const seat = token === undefined ? undefined : auction?.seatInvitedBy(token);
    const caller = seat ?? (this.isOperator(token) ? this : undefined);
    this.charge(call, caller);
    if (auction === undefined) {
      throw new TruebidError("unknown-id", "This server has no such auction. Check the address.");
    }
    if (caller || (token === undefined && auction.ledger.open.public)) return { auction, seat };
    const cause =
      token === undefined ? "This auction is private." : "This auction does not know that secret.";
    const problem = `${cause} Use a whole invitation, or the operator's token.`;
    throw new HttpRefusal(401, "not-authorised", problem);
  }

  /** Hashes are compared, so the time taken tells nothing of the token. */
  private isOperator(token: string | undefined): boolean {
    return token !== undefined && hashOf("secret", token) === this.operatorHash;
  }

  private charge(call: Call, caller: object | undefined): void {
    if (this.rate.admits(caller ?? call.env.incoming.socket.remoteAddress)) return;
    const { perSecond, burst } = SEALED_LIMITS.rate;
    const problem = `Too many requests: the limit is ${perSecond} a second, after ${burst} at once. Wait a moment.`;
    throw new HttpRefusal(429, "limit-exceeded", problem);
  }
}

function tokenOf(call: Call): string | undefined {
  return call.env.incoming.headers.authorization?.replace(/^Bearer +/i, "");
}
