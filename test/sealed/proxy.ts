import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/**
 * Stands under a path in front of the test's own server, and keeps a copy of each request. `taps`
 * makes it a dishonest server: by the last part of a path, each gives `[status, body]` in its place.
 */
export async function proxyFor(target, taps = {}) {
  const seen = [];
  const proxy = createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    const body = (await text(incoming)) || undefined;
    const part = url.replace(/\?.*/, "").split("/").at(-1);
    seen.push({ url, part, all: JSON.stringify([url, headers, body]) });
    const honest = async () => {
      const { authorization } = headers;
      const passed = { method, body, headers: authorization ? { authorization } : {} };
      const answer = await fetch(target + url.replace("/bids/", ""), passed);
      return [answer.status, await answer.json()];
    };
    const [status, answer] = await Promise.resolve((taps[part] ?? honest)(honest)).catch(() => [
      502,
      {},
    ]);
    outgoing.writeHead(status).end(JSON.stringify(answer));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  return { seen, taps, url: `http://127.0.0.1:${proxy.address().port}/bids/` };
}

export const TOO_LATE = [409, { error: { code: "out-of-turn", message: "Too late." } }];
