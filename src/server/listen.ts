import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { TruebidError } from "../errors.js";
import { routes, type Services } from "./routes.js";

/** A request that trickles in must not hold its connection for long. */
const TIME_OUTS = {
  headersTimeout: 15_000,
  requestTimeout: 120_000,
  // Longer than proxies keep an idle connection, so that it is they who close it.
  keepAliveTimeout: 125_000,
  connectionsCheckingInterval: 5000,
};
/** A whole roster connects at the close. */
const BACKLOG = 4096;

export async function listen(services: Services, host: string, port: number): Promise<Server> {
  const server = createServer(TIME_OUTS, getRequestListener(routes(services).fetch));
  try {
    await once(server.listen({ host, port, backlog: BACKLOG }), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened on ${host} (${code})`;
    throw new TruebidError("io-failed", `Port ${port} ${cause}. Check --host and --port.`);
  }
  // Running out of connections must not end the auctions.
  return server.on("error", (error) => services.log("error", error.message));
}
