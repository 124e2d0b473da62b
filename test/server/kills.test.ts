import { cpSync, rmSync } from "node:fs";
import Database from "libsql";
import { expect, it } from "vitest";
import { seededRandom } from "../../src/exact/random.js";
import { readLink } from "../../src/sealed/api.js";
import { Bidder } from "../../src/sealed/bidder.js";
import { Connection, pause } from "../../src/sealed/connection.js";
import { PHASES } from "../../src/sealed/ledger.js";
import { openAuction, RemoteAuction } from "../../src/sealed/remote-auction.js";
import { verifyTranscript } from "../../src/sealed/transcript.js";
import { workplace } from "../sealed/processes.js";
import { memoryKeep, PRICES, TERMS } from "../sealed/rounds.js";
import { seedOr } from "../support/effort.js";

const KILLS = 50;
const LEAST_IN_EACH_PHASE = 5;
/** How far into each phase a kill may fall. */
const SPAN_MS = { starting: 150, bidding: 500, revealing: 60, clearing: 120, ended: 30 };
const PHASE_AFTER = { close: "revealing", cutoff: "clearing", award: "ended" };

/** From a copy, so that it is the next server that must recover the files. */
function phaseOnDisk({ path }, id) {
  rmSync(path("copy"), { recursive: true, force: true });
  cpSync(path("data"), path("copy"), { recursive: true });
  const database = new Database(path("copy/auctions.db"));
  const sql = "SELECT entry ->> '$.event.type' FROM entries WHERE auction = ? ORDER BY position";
  const types = database.prepare(sql).raw().all(id).flat();
  database.close();
  return PHASE_AFTER[types.findLast((type) => type in PHASE_AFTER)] ?? "bidding";
}

/** Seals again and again until the close, so that kills fall among writes. Returns its receipts. */
async function busyOwner(owner, invitation) {
  const { server, id, secret } = readLink(invitation);
  const auction = await RemoteAuction.at(new Connection(server, secret, { forMs: Infinity }), id);
  const bidder = new Bidder(auction, await auction.status(), memoryKeep());
  try {
    for (let counter = 1; counter <= 100; counter++) {
      await bidder.seal(
        PRICES[owner].map((price) => price + counter),
        owner === "attic",
      );
      await pause(30);
    }
  } catch (error) {
    if (error.code !== "out-of-turn") throw error;
  }
  if (owner !== "ghost") await bidder.follow(() => {});
  return bidder.receipts();
}

it(`loses no receipt in ${KILLS} kills, and every auction ends by itself`, {
  timeout: 900_000,
}, async () => {
  const random = seededRandom(seedOr(13));
  const below = (limit) => Math.floor(random.fraction() * limit);
  const place = workplace({ realTime: true });
  let server = await place.serve();
  const { url, port } = server;
  const operator = new Connection(url, place.read("data/operator-token").trim(), {
    forMs: Infinity,
  });
  const kills = Object.fromEntries(Object.keys(SPAN_MS).map((phase) => [phase, 0]));
  const isEnough = (counts) =>
    counts.reduce((sum, count) => sum + count) >= KILLS &&
    Math.min(...counts) >= LEAST_IN_EACH_PHASE;
  let receiptCount = 0;

  while (!isEnough(Object.values(kills))) {
    const { id, invitations } = await openAuction(operator, {
      terms: TERMS,
      bidding: "3s",
      reveal: "1s",
    });
    const auction = await RemoteAuction.at(operator, id);
    const owners = Promise.all(invitations.map(({ owner, url }) => busyOwner(owner, url)));
    const starting = PHASES[below(PHASES.length)];
    for (const [rank, phase] of PHASES.entries()) {
      let status = await auction.status();
      while (PHASES.indexOf(status.phase) < rank) status = await auction.status(status.phase);
      await pause(below(SPAN_MS[phase]));
      await server.kill();
      kills[phaseOnDisk(place, id)]++;
      if (phase === starting) {
        const launched = place.launch(port);
        await pause(below(SPAN_MS.starting));
        await launched.kill();
        kills.starting++;
      }
      server = await place.serve(port);
    }
    const receipts = (await owners).flat();
    await verifyTranscript(JSON.parse(await auction.transcript()), { id, receipts });
    receiptCount += receipts.length;
  }
  console.log("Kills:", kills, "Receipts:", receiptCount);
  expect(receiptCount).toBeGreaterThan(KILLS);
});
