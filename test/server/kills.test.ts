import { cpSync, rmSync } from "node:fs";
import Database from "libsql";
import { expect, it } from "vitest";
import { seededRandom } from "../../src/exact/random.js";
import { readLink } from "../../src/sealed/api.js";
import { BidRecords } from "../../src/sealed/bid-records.js";
import { Bidder } from "../../src/sealed/bidder.js";
import { cancelAuction, openOn, replaceInvitation } from "../../src/sealed/buyer.js";
import { Connection, pause } from "../../src/sealed/connection.js";
import { PHASES } from "../../src/sealed/ledger.js";
import { RemoteAuction } from "../../src/sealed/remote-auction.js";
import { verifyTranscript } from "../../src/sealed/transcript.js";
import { workplace } from "../sealed/processes.js";
import { memoryKeep, PRICES, TERMS } from "../sealed/rounds.js";
import { seedOr } from "../support/effort.js";

const KILLS = 50;
const LEAST_IN_EACH_PHASE = 5;
/** How far into each phase a kill may fall. */
const SPAN_MS = { starting: 150, bidding: 500, revealing: 60, clearing: 120, ended: 30 };
const PHASE_AFTER = { close: "revealing", cutoff: "clearing", award: "ended", cancel: "ended" };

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
  const bidder = new Bidder(
    auction,
    await auction.status(),
    new BidRecords(readLink(invitation), memoryKeep()),
  );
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
  return bidder.records.receipts();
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
  let [receiptCount, auctions, cancelled] = [0, 0, 0];

  while (!isEnough(Object.values(kills))) {
    const { id, invitations } = await openOn(operator, {
      terms: TERMS,
      bidding: "3s",
      reveal: "1s",
    });
    const auction = await RemoteAuction.at(operator, id);
    const [replaced, ...others] = invitations;
    const fresh = { ...replaced, url: await replaceInvitation(operator, id, replaced.owner) };
    const owners = Promise.all([fresh, ...others].map(({ owner, url }) => busyOwner(owner, url)));
    // Every third is cancelled about when the first kill falls. A retry must get the same entry.
    const cancelling =
      ++auctions % 3 === 0
        ? pause(below(SPAN_MS.bidding))
            .then(() => cancelAuction(operator, auction.ledger))
            .catch((error) => (error.code === "out-of-turn" ? [] : Promise.reject(error)))
        : [];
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
    const receipts = [...(await owners), await cancelling].flat();
    cancelled += Number(
      (await verifyTranscript(await auction.transcript(), { id, receipts })).cancelled,
    );
    await expect(busyOwner(replaced.owner, replaced.url)).rejects.toThrow(/replaced/);
    receiptCount += receipts.length;
  }
  console.log("Kills:", kills, "Receipts:", receiptCount, "Cancelled:", cancelled, "of", auctions);
  expect(cancelled).toBeGreaterThan(0);
  expect(receiptCount).toBeGreaterThan(KILLS);
});
