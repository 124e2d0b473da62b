import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { quote, TruebidError } from "../../errors.js";
import { AuctionHost, type Log } from "../../server/auction-host.js";
import { openDataFolder } from "../../server/data-folder.js";
import { listen } from "../../server/listen.js";
import { pagesIn } from "../../server/pages.js";
import { inWorkers } from "../../server/workers.js";
import { ioFailure } from "../io-errors.js";
import { deliver, tell } from "../output.js";

interface ServeFlags {
  readonly data: string;
  readonly host: string;
  readonly port: string;
}

export async function runServe({ data, host, port }: ServeFlags): Promise<void> {
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) {
    throw new TruebidError(
      "invalid-option",
      `--port: ${quote(port)} is not a port. Give 0 to 65535.`,
    );
  }
  // An empty host would mean every address.
  if (host === "")
    throw new TruebidError("invalid-option", "--host: it is empty. Name an address.");
  const { store, operatorToken } = await openDataFolder(data).catch((error) => {
    throw ioFailure("write", data, error);
  });
  const log: Log = (kind, message) => tell(kind, `${new Date().toISOString()} ${message}`);
  // This runs as dist/cli/serve.js.
  const auctions = new AuctionHost(store, inWorkers(join(__dirname, "serve-worker.js")), log);
  const pages = pagesIn(join(__dirname, "../auction-pages"));
  const server = await listen({ auctions, operatorToken, pages, log }, host, Number(port));
  auctions.start();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      try {
        store.checkpoint();
      } finally {
        process.exit();
      }
    });
  }
  const { address, port: opened } = server.address() as AddressInfo;
  await deliver(`http://${host.includes(":") ? `[${host}]` : host}:${opened}/\n`);
  log(
    "note",
    `The operator's token is in ${join(data, "operator-token")}. Ctrl-C stops the server.`,
  );
  if (!/^(127\.|::1$)/.test(address)) {
    log(
      "warning",
      "Anyone on the network can read plain http, invitations included. Unless you trust it, run this behind TLS.",
    );
  }
}
