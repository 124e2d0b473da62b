import { describe, expect, it, vi } from "vitest";
import { clear, clearTender } from "../../src/index.js";
import { hashOf } from "../../src/sealed/crypto.js";
import { entryHash } from "../../src/sealed/entries.js";
import { Breach, replay } from "../../src/sealed/transcript.js";
import { rechained } from "./forge.js";
import { keyOf, startServer, typesIn } from "./in-process.js";
import { asJson, BID_TERMS, PRICES, tenderOf } from "./rounds.js";

let made: object;

/** An auction with an entry of every type, and its key. It is run once for all the tests. */
async function example() {
  if (made === undefined) {
    const server = await startServer();
    const auction = await server.open();
    const { acme, attic, ghost } = auction.owners;
    const key = keyOf(server, auction);
    await acme.seal(["3", "3"]);
    const receipt = (await acme.seal(PRICES.acme, { counter: 2 })).body;
    await attic.seal(PRICES.attic, { entrusted: true });
    await ghost.seal();
    auction.pass(60_000);
    await acme.reveal();
    auction.pass();
    made = { key, receipt, ghost: ghost.opening, transcript: await auction.transcript() };
  }
  return structuredClone(made);
}

async function breachIn(transcript, expectations = {}) {
  const error = await replay(transcript, expectations).catch((failure) => failure);
  expect(error).toBeInstanceOf(Breach);
  return error;
}

/** Copies of a value, each with one leaf changed, or one key dropped or added. */
function* changesOf(value) {
  if (typeof value === "string") yield value.replace(/.$/, (last) => (last === "0" ? "1" : "0"));
  else if (typeof value === "number") yield value + 1;
  else if (typeof value !== "object" || value === null) yield !value;
  else if (Array.isArray(value)) {
    yield [...value, "x"];
    for (const [at, item] of value.entries()) {
      for (const changed of changesOf(item)) yield value.with(at, changed);
    }
  } else {
    yield { ...value, extra: 1 };
    for (const [key, item] of Object.entries(value)) {
      const { [key]: _, ...rest } = value;
      yield rest;
      for (const changed of changesOf(item)) yield { ...value, [key]: changed };
    }
  }
}

it("a transcript verifies with WebCrypto and without, and fails the same", async () => {
  const { transcript, receipt } = await example();
  expect(new Set(typesIn(transcript)).size).toBe(9);
  await replay(transcript, { id: transcript.id, receipts: [receipt] });
  vi.stubGlobal("crypto", {});
  try {
    await replay(transcript, { receipts: [receipt] });
    transcript.entries[2].time = transcript.entries.at(-1).time;
    expect((await breachIn(transcript)).place).toBe("entries[2]");
  } finally {
    vi.unstubAllGlobals();
  }
});

describe("verification names the place", () => {
  it("of any change to any entry", async () => {
    const { transcript } = await example();
    for (const [index, entry] of transcript.entries.entries()) {
      for (const changed of changesOf(entry)) {
        const entries = transcript.entries.with(index, changed);
        expect((await breachIn({ ...transcript, entries })).place).toBe(`entries[${index}]`);
      }
    }
  });

  it("of any entry that is dropped, repeated or moved", async () => {
    const { transcript } = await example();
    const { entries } = transcript;
    const placeIn = async (changed) => (await breachIn({ ...transcript, entries: changed })).place;
    for (const [index, entry] of entries.entries()) {
      const [here, next] = [`entries[${index}]`, `entries[${index + 1}]`];
      expect(await placeIn(entries.toSpliced(index, 1))).toBe(here);
      expect(await placeIn(entries.slice(0, index))).toBe(here);
      expect(await placeIn(entries.toSpliced(index, 0, entry))).toBe(next);
      if (index + 1 === entries.length) continue;
      expect(await placeIn(entries.toSpliced(index, 2, entries[index + 1], entry))).toBe(here);
    }
  });

  it("of a change to the result, the id or the version", async () => {
    const { transcript } = await example();
    const placeIn = async (changes) => (await breachIn({ ...transcript, ...changes })).place;
    const result = structuredClone(transcript.result);
    result.owners[0].payment = "1000";
    expect(await placeIn({ result })).toBe("result.owners[0].payment");
    expect(await placeIn({ result: { ...transcript.result, notes: ["Pay me."] } })).toBe("result");
    expect(await placeIn({ result: null })).toBe("result");
    expect(await placeIn({ id: "0".repeat(64) })).toBe("id");
    expect(await placeIn({ transcriptVersion: "1" })).toBe("transcriptVersion");
    expect(await placeIn({ winner: "me" })).toBe("winner");
    expect((await breachIn(transcript, { id: "0".repeat(64) })).message).toMatch(/another auction/);
    await expect(replay({ ...transcript, transcriptVersion: 3 })).rejects.toMatchObject({
      code: "invalid-file",
    });
  });
});

describe("a server that signs a false log is caught when it", () => {
  const at = (entries, type) => entries.findLastIndex(({ event }) => event.type === type);
  const last = (entries, type) => entries[at(entries, type)];
  const set = (object, fields) => void Object.assign(object, fields);
  const without = (entries, ...types) => entries.filter(({ event }) => !types.includes(event.type));

  it.each([
    ["changes the reserve", /another auction/, (log) => set(log[0].event.terms, { reserve: "1" })],
    ["opens without a reserve", /needs a reserve/, (log) => void delete log[0].event.terms.reserve],
    ["adds to the roster", /roster/, (log) => void log[0].event.roster.push({ owner: "shill" })],
    ["alters a seal", /did not sign/, (log) => set(last(log, "seal").event, { entrusted: true })],
    ["replays a seal", /already made/, (log) => log.toSpliced(4, 0, log[2])],
    [
      "closes early",
      /before the announced/,
      (log) => set(last(log, "close"), { time: log[0].time }),
    ],
    ["closes on other seals", /not those/, (log) => void last(log, "close").event.seals.reverse()],
    ["closes twice", /No close/, (log) => log.toSpliced(at(log, "close"), 0, last(log, "close"))],
    [
      "closes again on another log after a reveal",
      /another close/,
      (log) => {
        last(log, "close").event.seals[3] = null;
        return log.toSpliced(at(log, "seal"), 1);
      },
    ],
    [
      "takes a seal after the close",
      /Bidding closed/,
      (log) => log.toSpliced(at(log, "cutoff"), 0, { ...last(log, "reveal"), event: log[3].event }),
    ],
    [
      "makes up an entrusted opening",
      /does not match/,
      (log) => set(last(log, "unseal").event, { prices: ["0"] }),
    ],
    [
      "opens a seal that was not entrusted",
      /did not entrust/,
      (log, { ghost }) => set(last(log, "unseal").event, { ...ghost, owner: "ghost" }),
    ],
    [
      "withholds an entrusted opening",
      /withheld/,
      (log) => {
        last(log, "cutoff").event.absent.unshift("attic");
        return without(log, "unseal");
      },
    ],
    [
      "shortens the reveals by an extension",
      /does not give/,
      (log) => set(last(log, "extend").event, { revealsEndAt: last(log, "extend").time }),
    ],
    [
      "ends the reveals early",
      /ends the reveals before/,
      (log) => set(last(log, "cutoff"), { time: last(log, "reveal").time }),
    ],
    ["hides who was absent", /as absent/, (log) => void last(log, "cutoff").event.absent.pop()],
    ["turns its clock back", /time is before/, (log) => set(log.at(-1), { time: log[0].time })],
    [
      "calls an offer invalid",
      /invalid prices/,
      (log) => void log.at(-1).event.invalid.push("acme"),
    ],
    [
      "denies the award",
      /records no award/,
      (log) => set(log.at(-1).event, { refusal: "no-jobs" }),
    ],
  ])("%s", async (_, message, falsify) => {
    const { transcript, key, ...secrets } = await example();
    const entries = rechained(key, falsify(transcript.entries, secrets) ?? transcript.entries);
    const forged = { ...transcript, id: entryHash(entries[0]), entries };
    expect((await breachIn(forged)).message).toMatch(message);
  });

  function awarding(transcript, key, result, entries = transcript.entries) {
    entries.at(-1).event.result = hashOf("result", result);
    return { ...transcript, entries: rechained(key, entries), result: asJson(result) };
  }

  it("drops a reveal, by its receipt alone", async () => {
    const { transcript, key } = await example();
    const receipt = last(transcript.entries, "reveal");
    const homemade = { ...receipt, index: 1 };
    expect((await breachIn(transcript, { receipts: [homemade] })).place).toBe("receipts[0]");
    last(transcript.entries, "cutoff").event.absent.unshift("acme");
    const forged = awarding(
      transcript,
      key,
      clearTender(tenderOf("attic")),
      without(transcript.entries, "reveal"),
    );
    await replay(forged);
    const { message } = await breachIn(forged, { receipts: [receipt] });
    expect(message).toMatch(`entries[${receipt.index}]: The server signed a receipt for a reveal`);
  });

  it("clears with a setting that the terms left at its default", async () => {
    const server = await startServer();
    const auction = await server.open(BID_TERMS);
    const key = keyOf(server, auction);
    await auction.owners.north.seal(["4"], { entrusted: true });
    auction.pass();
    const result = clear({ ...BID_TERMS, machines: [{ id: "north", bid: 4 }], objective: "cover" });
    const { place } = await breachIn(awarding(await auction.transcript(), key, result));
    expect(place).toBe("result.objective");
  });
});
