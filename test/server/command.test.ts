import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { createServer, request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { clearTender } from "../../src/index.js";
import { expectRefusal, flowing } from "../cli/run.js";
import { open, until, workplace } from "../sealed/processes.js";
import { asJson, PRICES, tenderOf } from "../sealed/rounds.js";

/** Passes requests on to the test's server from under a path, and keeps a copy of each. */
async function recordingProxy(target) {
  const seen = [];
  const proxy = createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    const body = await text(incoming);
    seen.push({ url, all: JSON.stringify([url, headers, body]) });
    request(target + url.replace("/bids/", ""), { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    )
      .on("error", () => outgoing.writeHead(502).end())
      .end(body);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  return { seen, url: `http://127.0.0.1:${proxy.address().port}/bids` };
}

it("runs a whole auction with three owners, and one who never reveals", async () => {
  const place = workplace();
  const { run, start, path } = place;
  const server = await place.serve();
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const proxy = await recordingProxy(server.url);
  const { id, url, links } = await open(place, proxy.url);
  const bid = (owner, flags) => `bid ${links[owner]} ${owner}.csv --keep keep ${flags}`;

  const acme = start(bid("acme", "--json").split(" "));
  const sealed = await Promise.all([
    run(bid("borealis", "--no-wait")),
    run(bid("attic", "--no-wait --entrust")),
    run(bid("ghost", "--no-wait --json")),
  ]);
  expect(sealed.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(flowing(sealed[0].stdout)).toMatch(/Run this again between .* or your bid will not count/);
  await until(() => acme.stderr.includes("Waiting for the close"));

  const requests = proxy.seen.map(({ all }) => all).join();
  for (const seen of [requests, place.stored()]) expect(seen).toContain(PRICES.attic[0]);
  const exposed = requests + place.stored() + server.stdout + server.stderr;
  const secretPrices = [PRICES.acme, PRICES.borealis, PRICES.ghost].flat();
  expect(secretPrices.filter((price) => exposed.includes(price))).toEqual([]);

  place.pass(2000);
  await until(() => acme.stderr.includes("Bidding has closed"));
  const borealis = start(["bid", links.borealis, "--keep", "keep"]);
  await until(() =>
    [PRICES.acme, PRICES.borealis].every(([price]) => place.stored().includes(price)),
  );
  place.pass(2000);
  await Promise.all([acme.ended, borealis.ended]);

  const award = asJson(clearTender(tenderOf("acme", "borealis", "attic")));
  expect([acme.status, borealis.status]).toEqual([0, 0]);
  expect(JSON.parse(acme.stdout)).toMatchObject({ id, verified: true, absent: ["ghost"] });
  expect(JSON.parse(acme.stdout).result).toEqual(award);
  expect(flowing(borealis.stdout)).toMatch(
    /did not reveal.*: ghost\..*borealis got no work.*Verified/,
  );

  expectRefusal(await run(`transcript ${url}`), /is private/);
  await run(`transcript ${links.ghost} -o transcript.json`);
  const asOperator = await run(`transcript ${url} --token-file data/operator-token`);
  expect(asOperator.stdout).toBe(place.read("transcript.json"));
  expect(JSON.parse(asOperator.stdout).result).toEqual(award);
  await server.kill("SIGTERM");
  expect(server.status).toBe(0);

  place.write("receipt.json", JSON.stringify(JSON.parse(sealed[2].stdout).receipt));
  const verified = await run("verify transcript.json --receipt receipt.json");
  expect(flowing(verified.stdout)).toMatch(`3 openings, 1 receipt, and the award. Auction ${id}`);
  expect(verified.status).toBe(0);
  place.write("changed.json", place.read("transcript.json").replace(PRICES.attic[0], "0.1"));
  expect(await run("verify changed.json")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^The transcript fails at entries\[10\]/),
  });

  const secrets = [
    ...Object.values(links).map((link) => link.split("#")[1]),
    place.read("data/operator-token").trim(),
  ];
  const notes = [acme, borealis, ...sealed].map(({ stderr }) => stderr).join();
  const logs = server.stdout + server.stderr + notes + proxy.seen.map((seen) => seen.url).join();
  expect(
    [...secrets, ...Object.values(PRICES).flat()].filter((word) => logs.includes(word)),
  ).toEqual([]);
  const files = ["data", "keep"].flatMap((folder) => [
    folder,
    ...readdirSync(path(folder)).map((name) => `${folder}/${name}`),
  ]);
  expect([...files, "transcript.json"].filter((name) => statSync(path(name)).mode & 0o077)).toEqual(
    [],
  );
});
