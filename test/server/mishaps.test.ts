import { cpSync, readdirSync, statSync } from "node:fs";
import { expect, it } from "vitest";
import { clear } from "../../src/index.js";
import { expectRefusal, ROUND, TWO_VALUE_ROUND } from "../cli/run.js";
import { open, openLine, until, workplace } from "../sealed/processes.js";
import { asJson, TERMS } from "../sealed/rounds.js";

it("waits out a server that is down, and reveals what was sealed when a change is late", async () => {
  const place = workplace();
  const first = await place.serve();
  place.write("round.json", JSON.stringify(ROUND));
  const { links } = await open(place, first.url, "round.json --reserve 9");
  const north = `bid ${links.north} north.csv --keep north --json`;
  place.write("north.csv", "machine,bid\nnorth,4\n");
  place.write("south.csv", "machine,bid\nsouth,5\n");
  await place.run(`${north} --no-wait`);
  await first.kill();
  const south = place.start(["bid", links.south, "south.csv", "--keep", "south"]);
  await until(() => south.stderr.includes("cannot be reached"));
  const second = await place.serve(first.port);
  await until(() => south.stderr.includes("Waiting for the close"));
  await second.kill();
  place.pass(60_000);
  await place.serve(first.port);
  place.write("north.csv", "machine,bid\nnorth,1\n");
  const { status, stdout, stderr } = await place.run(north);
  expect(stderr).toMatch(/warning: Bidding closed .* What you sealed before stands/);
  expect(JSON.parse(stdout).result).toEqual(asJson(clear({ ...ROUND, reserve: 9 })));
  expect([status, (await south.ended).status]).toEqual([0, 0]);
  expect(south.stdout).toMatch(/The server was down/);
});

it("shows a terminal what was sealed, and leads a wrong folder to the seal that waits", async () => {
  const place = workplace();
  const { url } = await place.serve();
  place.write("round.json", JSON.stringify(ROUND));
  const { links } = await open(place, url, "round.json --reserve 9");
  const bid = (words, options = {}) => place.run(`bid ${links.north} ${words} --no-wait`, options);
  place.write("north.csv", "machine,speed\nnorth,4\n");
  place.write("terminal.cjs", "process.stderr.isTTY = true;");
  const sealed = await bid("north.csv --keep right", { node: ["--require", "./terminal.cjs"] });
  expect(sealed.stderr).toContain('The seal holds "north" 0.25.');
  place.pass(2000);
  await until(() => place.stored().includes('"close"'));
  for (const words of ["north.csv --keep wrong", "--keep wrong"]) {
    expectRefusal(await bid(words), /wrong holds no bid .* your seal is waiting/);
  }
  expect((await bid("--keep right")).status).toBe(0);
  expectRefusal(await bid("north.csv --keep wrong"), /sealed from another folder/);
});

it("refuses with the place and the remedy", async () => {
  const place = workplace();
  const { run, write } = place;
  const { url, port } = await place.serve();
  const { links } = await open(place, url);
  write("wrong-token", "0".repeat(64));
  write("terms.json", JSON.stringify({ ...TERMS, reserve: undefined }));
  write("two.json", JSON.stringify(TWO_VALUE_ROUND));
  write("half.csv", "machine,price\nacme-fast,1\n");
  write("cut.json", '{"transcriptVersion":1,"entries":[');
  write("twice.json", '{"transcriptVersion":1,"result":1,"result":2}');
  write("one.csv", "machine,price\nacme-fast,1\nacme-slow,not offered\n");
  expect((await run(`bid ${links.acme} one.csv --keep first --no-wait`)).status).toBe(0);
  for (const [line, message] of [
    ["serve --data data --port 0", /Another server is using data/],
    [`serve --data other --port ${port}`, /is in use/],
    ["serve --data jobs.csv", /Cannot write jobs.csv/],
    [
      openLine(url, "terms.json --reserve 2").replace("data/operator-token", "wrong-token"),
      /not the operator's token/,
    ],
    [openLine(url, "terms.json"), /^error: --reserve: An auction needs/],
    [openLine(url, "terms.json --reserve 2 --currency euro"), /currency: must be a code/],
    [openLine(url).replace("--bidding 2s", "--closes 2030-01-01T12:00"), /--closes: .* time zone/],
    [openLine(url).replace("--bidding 2s ", ""), /--bidding: .* --closes/],
    [`invite ${links.acme} acme --token-file data/operator-token`, /has been used/],
    [`cancel ${links.acme} --token-file wrong-token`, /does not know/],
    [openLine(url, "two.json"), /tender or a round of bids/],
    [`bid ${links.acme} acme.csv --keep second`, /has been used/],
    [`bid ${links.acme} attic.csv --keep first`, /attic.csv: .* no machine "attic"/],
    [`bid ${links.acme} half.csv --keep first`, /no row for "acme-slow"/],
    [`bid ${links.attic} --keep first`, /holds no bid/],
    [`transcript ${links.acme}`, /has not ended/],
    ["verify cut.json", /cut.json, line 1/],
    ["verify twice.json", /"result"/],
  ]) {
    expectRefusal(await run(line), message);
  }
  // The command tries terms out before it sends them, so only the API meets the worker's refusal.
  const answer = await fetch(`${url}api/auctions`, {
    method: "POST",
    headers: { Authorization: `Bearer ${place.read("data/operator-token").trim()}` },
    body: JSON.stringify({ terms: { ...TERMS, reserve: "-1" }, bidding: 9, reveal: 9 }),
  });
  expect((await answer.json()).error.message).toMatch(/^reserve: "-1" is negative/);
  expect(answer.headers.get("Referrer-Policy")).toBe("no-referrer");
});

it("gives an error and no receipt when its files cannot grow", async () => {
  const place = workplace();
  const roomy = await place.serve();
  const { links } = await open(place, roomy.url);
  await roomy.kill();
  const blocks = Math.ceil(statSync(place.path("data/auctions.db-wal")).size / 512);
  const wrapper = ["sh", "-c", `ulimit -f ${blocks} && exec "$@"`, "sh"];
  const full = await place.serve(roomy.port, { wrapper });
  const line = `bid ${links.acme} acme.csv --keep keep --no-wait`;
  expectRefusal(await place.run(line), /could not write to its disk/);
  expect(readdirSync(place.path("keep")).join()).not.toContain("receipt");
  await full.kill();
  await place.serve(roomy.port);
  expect((await place.run(line)).stderr).toMatch(/Sealed, as entry 2 /);
});

it("needs its optional package for `serve` alone", async () => {
  const place = workplace();
  cpSync("dist/cli", place.path("bare"), { recursive: true });
  cpSync("test/sealed/fixtures/version-1/tender.json", place.path("transcript.json"));
  const bare = { command: place.path("bare/main.js"), wrapper: ["env", "-u", "NODE_PATH"] };
  expect((await place.run("verify transcript.json", bare)).status).toBe(0);
  expectRefusal(await place.run("serve --data data", bare), /optional package libsql/);
});

it("previews the terms with the warning of a missing base speed, and opens nothing", async () => {
  const place = workplace();
  const { url } = await place.serve();
  const line = openLine(url, "jobs.csv offers.csv --deadline 7200 --reserve 2").replace(
    "--json",
    "--preview",
  );
  const { stdout, stderr } = await place.run(line);
  expect(stderr).toMatch(/warning: .*--base-speed/);
  expect(stdout).toContain("Deadline: 2 h");
  expect(
    (await place.run(`auctions --server ${url} --token-file data/operator-token`)).stdout,
  ).toMatch(/no auctions/);
});
