import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import Database from "libsql";
import { expect, it } from "vitest";
import { clearTender } from "../../src/index.js";
import { expectRefusal, flowing } from "../cli/run.js";
import { open, until, workplace } from "../sealed/processes.js";
import { proxyFor, TOO_LATE } from "../sealed/proxy.js";
import { asJson, PRICES, tenderOf } from "../sealed/rounds.js";

it("runs a whole auction with three owners, and one who never reveals", async () => {
  const place = workplace();
  const { run, start, path } = place;
  const server = await place.serve();
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const proxy = await proxyFor(server.url);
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
  const { fingerprint, lists } = JSON.parse(acme.stdout);
  const split = await run("clear transcript.json --split lists");
  for (const shown of [borealis.stdout, split.stderr]) expect(shown).toContain(fingerprint);
  expect(lists.map(place.read)).toEqual([place.read("lists/acme-fast.txt")]);
  expect(server.stderr).toMatch(/^note: \d{4}-\S+Z Auction \w+ has ended/m);
  await server.kill("SIGTERM");
  expect(server.status).toBe(0);

  place.write("receipt.json", JSON.stringify(JSON.parse(sealed[2].stdout).receipt));
  const verified = await run("verify transcript.json --receipt receipt.json");
  expect(flowing(verified.stdout)).toMatch(`3 openings, 1 receipt, and the award. Auction ${id}`);
  expect(verified.status).toBe(0);
  place.write("acme.json", acme.stdout);
  expect((await run("verify transcript.json --receipt acme.json")).stdout).toContain("4 receipts");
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

it("exits with 1 when the server refuses a timely reveal", async () => {
  const place = workplace();
  const proxy = await proxyFor((await place.serve()).url, { reveal: () => TOO_LATE });
  const { links } = await open(place, proxy.url);
  const bid = place.start(["bid", links.attic, "attic.csv", "--keep", "keep"]);
  await until(() => bid.stderr.includes("Waiting for the close"));
  place.pass(2000);
  expect(await bid.ended).toMatchObject({ status: 1, stdout: "" });
  expect(bid.stderr).toMatch(/error: The server refused a timely reveal/);
});

it("holds no key and no withdrawn price after an award, even if it is killed", async () => {
  const place = workplace();
  const server = await place.serve();
  const { links } = await open(place, server.url);
  const database = new Database(place.path("data/auctions.db"));
  const [key] = database.prepare("SELECT signing_key FROM auctions").raw().all().flat();
  const bid = (words) => place.run(`bid ${links.attic} ${words} --keep keep --entrust`);
  place.write("first.csv", "machine,price\nattic,0.7182818\n");
  await bid("first.csv --no-wait");
  const held = () => [key, "0.7182818"].filter((secret) => place.stored().includes(secret));
  expect(held()).toHaveLength(2);
  await bid("attic.csv --no-wait");
  place.pass(2000);
  expect((await bid("--json")).stdout).toContain('"verified":true');
  await server.kill();
  expect(held()).toEqual([]);
  database.close();
});

/** The first release with auctions wrote this database, these folders of `--keep`, and this award. */
it("ends an auction that the first release opened and sealed with the award that it gave", async () => {
  const place = workplace();
  const fixtures = "test/sealed/fixtures/upgrade";
  const { id, secrets, keep, result } = JSON.parse(
    readFileSync(`${fixtures}/auction.json`, "utf8"),
  );
  for (const folder of ["data", "keep"]) mkdirSync(place.path(folder));
  copyFileSync(`${fixtures}/auctions.db`, place.path("data/auctions.db"));
  for (const [name, text] of Object.entries(keep)) place.write(`keep/${name}`, text);
  const { time } = JSON.parse(Object.values(keep).findLast((text) => text.includes('"time"')));
  place.setClock(Date.parse(time) + 60_000);
  const { url } = await place.serve();
  const runs = secrets.map((secret) =>
    place.run(`bid ${url}auctions/${id}#${secret} --keep keep --json`),
  );
  for (const { stdout, stderr } of await Promise.all(runs)) {
    const award = JSON.parse(stdout || "{}");
    expect({ ...award.result, notes: [] }, stderr).toEqual({ ...result, notes: [] });
  }
});

it("the manual's script for providers bids, and leaves a backup that the command takes", async () => {
  const place = workplace();
  const { links } = await open(place, (await place.serve()).url);
  const [, script] = /```js\n(.*?)```/s.exec(readFileSync("docs/sealed-bids.md", "utf8"));
  place.write(
    "provider.mjs",
    script.replace("truebid/sealed", pathToFileURL("dist/sealed.js").href),
  );
  const provider = place.start([links.acme], { command: "provider.mjs" });
  await until(() => place.stored().includes('"seal"') || provider.status !== undefined);
  place.pass(2000);
  const { stdout, stderr } = await provider.ended;
  expect(stdout, stderr).toContain('"price":"1.45"');
  const { fingerprint } = JSON.parse((await place.run("bid bid.json --keep keep --json")).stdout);
  expect(stdout).toContain(fingerprint);
});
