import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { OpenResponse } from "../../src/sealed/api.js";
import { newSecret, publicKeyOf } from "../../src/sealed/crypto.js";
import { commitmentOf, entryHash, type Message, messageBytes } from "../../src/sealed/entries.js";
import type { AuctionPhase } from "../../src/sealed/ledger.js";
import { verifyTranscript } from "../../src/sealed/transcript.js";
import { signerOf } from "../../src/server/keys.js";
import { type Call, Crowd } from "../crowd.js";
import { count, markdownTable, ratio } from "../table.js";

const OWNERS = 1000;
const JOBS = 2000;
const REPLACED = 40;
const RUNS = 3;
const STEPS = ["join", "seal", "reveal"] as const;
/** Enough for every owner to join and seal. */
const BIDDING = "20s";

const TERMS = {
  jobs: Array.from({ length: JOBS }, (_, job) => 600 + ((job * 7919) % 3000)),
  machines: Array.from({ length: OWNERS }, (_, row) => ({ speed: 50 + (row % 200) })),
  deadline: "4h",
  baseSpeed: 100,
  reserve: 3,
};

interface Burst {
  readonly calls: readonly Call[];
  readonly rate: number;
}

export async function sealed(): Promise<string> {
  const runs: { own: number[]; bare: number[]; megabytes: number }[] = [];
  for (let run = 0; run < RUNS; run++) {
    // Not the system's temporary folder, which may be in memory, where a sync costs nothing.
    mkdirSync("build", { recursive: true });
    const folder = mkdtempSync("build/sealed-");
    try {
      const { bursts, megabytes } = await runAuction(folder);
      const bare = await bareRates(folder, bursts);
      runs.push({ own: bursts.map(({ rate }) => rate), bare, megabytes });
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  const rows = STEPS.map((step, at) => {
    const [own, bare] = (["own", "bare"] as const).map(
      (side) => runs.map((run) => run[side][at]).sort((a, b) => a - b)[RUNS >> 1],
    );
    return [step, count(own), count(bare), ratio(own / bare, 2)];
  });
  const peak = Math.max(...runs.map(({ megabytes }) => megabytes));
  return (
    `${markdownTable([`${count(OWNERS)} owners at once`, "Requests a second", "The bare route", "Ratio"], rows)}\n\n` +
    `Medians of ${RUNS} auctions, each with ${REPLACED} invitations replaced, and another auction cancelled during each burst. Each transcript verified, with all ${count(STEPS.length * OWNERS)} receipts in it.` +
    (Number.isNaN(peak) ? "" : ` The server's memory peaked at ${count(peak)} MB.`)
  );
}

/** Messages are signed before each burst, so that the clients take little of the machine. */
async function runAuction(folder: string): Promise<{ bursts: Burst[]; megabytes: number }> {
  const crowd = await Crowd.around(["dist/cli/main.js", "serve", "--data", folder, "--port", "0"]);
  try {
    const keys = TERMS.machines
      .map(newSecret)
      .map((key) => ({ key: publicKeyOf(key), sign: signerOf(key) }));
    const token = readFileSync(join(folder, "operator-token"), "utf8").trim();
    const operate = async <Answer>(path: string, body: object): Promise<Answer> =>
      JSON.parse(
        await crowd.call({ path: `api/auctions${path}`, token, body: JSON.stringify(body) }),
      );
    const open = (terms: object, bidding: string): Promise<OpenResponse> =>
      operate("", { terms, bidding, reveal: "1m" });
    const small = { jobs: [1], machines: [{ id: "one" }], reserve: 1 };
    const others = await Promise.all(STEPS.map(() => open(small, "1h")));
    const opened = await open(TERMS, BIDDING);
    const { id } = opened;
    const invitations = await Promise.all(
      opened.invitations.map((invitation, seat) =>
        seat < REPLACED
          ? operate<typeof invitation>(`/${id}/invite`, { owner: invitation.owner })
          : invitation,
      ),
    );
    const owners = invitations.map((invitation, seat) => ({
      ...invitation,
      ...keys[seat],
      auction: id,
      opening: { prices: [(0.5 + ((seat * 37) % 400) / 100).toFixed(2)], salt: newSecret() },
    }));
    const everyone = (part: string): Call[] =>
      owners.map(({ secret }) => ({ path: `api/auctions/${id}/${part}`, token: secret }));
    const bursts: Burst[] = [];
    const receipts: unknown[] = [];
    async function allSend(
      type: Message["type"],
      fieldsOf: (owner: (typeof owners)[0]) => object,
    ): Promise<void> {
      const calls = everyone(type).map((call, seat) => {
        const { owner, sign } = owners[seat];
        const message = { type, auction: id, owner, ...fieldsOf(owners[seat]) } as Message;
        return {
          ...call,
          body: JSON.stringify({ ...message, signature: sign(messageBytes(message)) }),
        };
      });
      const [{ answers, rate }] = await Promise.all([
        crowd.burst(calls),
        operate(`/${others[bursts.length].id}/cancel`, {}),
      ]);
      bursts.push({ calls, rate });
      receipts.push(...answers.map((answer) => JSON.parse(answer)));
    }

    async function allWait(phase: AuctionPhase): Promise<void> {
      const { answers } = await crowd.burst(everyone(`status?during=${phase}`));
      if (answers.some((answer) => JSON.parse(answer).phase === phase)) await allWait(phase);
    }

    await allSend("join", ({ key }) => ({ key }));
    await allSend("seal", (owner) => ({
      counter: 1,
      commitment: commitmentOf(owner, owner.opening),
      entrusted: false,
    }));
    await allWait("bidding");
    await crowd.burst(everyone("terms"), false);
    await crowd.burst(everyone("close"), false);
    const close = entryHash(JSON.parse(await crowd.call(everyone("close")[0])));
    await allSend("reveal", ({ opening }) => ({ close, ...opening }));
    await allWait("revealing");
    await allWait("clearing");
    await crowd.burst(everyone("transcript"), false);
    const transcript = JSON.parse(await crowd.call(everyone("transcript")[0]));
    await verifyTranscript(transcript, { id, receipts });
    return { bursts, megabytes: crowd.peakMegabytes() };
  } finally {
    await crowd.leave();
  }
}

/** The same messages, in the same bursts. */
async function bareRates(folder: string, bursts: readonly Burst[]): Promise<number[]> {
  const key = newSecret();
  const sign = signerOf(key);
  const crowd = await Crowd.around([
    "bench/bare-server.js",
    join(folder, "bare.db"),
    publicKeyOf(key),
  ]);
  try {
    const rates: number[] = [];
    for (const { calls } of bursts) {
      const signed = calls.map(({ body: text = "" }) => ({
        path: "",
        body: JSON.stringify({ text, signature: sign(Buffer.from(text)) }),
      }));
      rates.push((await crowd.burst(signed)).rate);
    }
    return rates;
  } finally {
    await crowd.leave();
  }
}
