import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { renderSVG } from "uqr";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { clear, clearTender } from "../../src/index.js";
import { pause } from "../../src/sealed/connection.js";
import { openAuction as openThroughApi } from "../../src/sealed/index.js";
import { open, until, workplace } from "../sealed/processes.js";
import { asJson, machinesOf, PRICES, TERMS, tenderOf } from "../sealed/rounds.js";
import { HOSTILE_NAMES, hostileRound } from "../support/hostile-names.js";
import { FLAGS, findChromium, PHONE, scrollsSideways, showing } from "./support.js";

/** It leads to loopback, but a browser treats it as any host on plain http: it withholds WebCrypto. */
const CLASSROOM = "classroom.test";

let browser: Browser;

beforeAll(async () => {
  const args = [...FLAGS, "--no-proxy-server", `--host-resolver-rules=MAP ${CLASSROOM} 127.0.0.1`];
  browser = await chromium.launch({ executablePath: findChromium(), args });
});
afterAll(() => browser?.close());

/** A server, and visitors with a browser profile each. Their requests and faults are recorded. */
async function stage() {
  const place = workplace();
  const server = await place.serve();
  const [requests, faults] = [[], []];
  async function visit(url, options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1100, height: 900 },
      ...options,
    });
    onTestFinished(() => context.close());
    context.setDefaultTimeout(120_000);
    context.on("dialog", (dialog) => dialog.accept());
    context.on("request", (request) => requests.push(request));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => {
      // Chromium logs every refusal and outage, and the tests provoke some.
      const isFault = message.type() === "error" && !message.text().startsWith("Failed to load");
      if (isFault) faults.push(message.text());
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  }
  return { place, server, visit, requests, faults, token: place.read("data/operator-token") };
}

/** With the keyboard alone. */
async function typeInto(page, selector, ...values) {
  await page.locator(selector).first().click({ trial: true });
  await page.locator(selector).first().focus();
  for (const [at, value] of values.entries()) {
    if (at > 0) await page.keyboard.press("Tab");
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type(value);
  }
  await page.keyboard.press("Enter");
}

async function seal(page, prices, question = undefined) {
  await typeInto(page, "#machines input", ...prices);
  if (question) {
    await showing(page, "#question", question);
    await page.click("#seal");
  }
  await showing(page, "#receipt-text", prices[0].replace(",", ".").replace("$", ""));
}

async function openAuction(buyer, terms) {
  for (const [name, value] of Object.entries({ ...terms, bidding: "2s", reveal: "2s" })) {
    await buyer.fill(`[name="${name}"]`, value);
  }
  await buyer.keyboard.press("Enter");
  await buyer.click("#open");
  await buyer.waitForSelector("#owners input");
  return buyer.$$eval("#owners input", (fields) => fields.map(({ value }) => value));
}

async function saved(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFileSync(await file.path(), "utf8");
}

it("runs a whole auction over plain http, with three owners and one who never reveals", async () => {
  const { place, server, visit, requests, faults, token } = await stage();
  const home = server.url.replace("127.0.0.1", CLASSROOM);
  const buyer = await visit(home);
  await typeInto(buyer, "#token", "a guess");
  await showing(buyer, "#token-problem", "not the operator's token");
  await typeInto(buyer, "#token", token.trim());
  await buyer.waitForSelector("#desk");
  await buyer.setInputFiles("#files", ["offers.csv", "jobs.csv"].map(place.path));
  await showing(buyer, "#file-status", 'set "Deadline"');
  await buyer.fill('[name="deadline"]', "2h");
  await buyer.click("#check");
  await showing(buyer, "#desk-problem", "needs a reserve");
  await buyer.fill('[name="reserve"]', "2");
  await buyer.click("#check");
  await showing(buyer, "#warnings", 'give its speed with "Base speed"');
  await showing(buyer, "#preview", "Deadline2 h");
  await showing(buyer, "#file-status", "4 jobs and 5 machines, under the rules for tenders");
  const links = await openAuction(buyer, { baseSpeed: "100", title: "Renders", currency: "usd" });
  await buyer.getByRole("button", { name: "Copy the invitation of attic" }).press("Enter");
  await showing(buyer, "#owners button", "Copied");
  expect(await saved(buyer, "#save-invitations")).toContain(`attic,${links[2]}`);

  const acme = await visit(links[0], PHONE);
  const borealis = await visit(links[1].replace(CLASSROOM, "127.0.0.1"), { colorScheme: "dark" });
  const [attic, ghost] = [await visit(links[2]), await visit(links[3])];
  const hasWebCrypto = (page) => page.evaluate(() => crypto.subtle !== undefined);
  expect([await hasWebCrypto(acme), await hasWebCrypto(borealis)]).toEqual([false, true]);
  await typeInto(acme, "#machines input", "-1");
  await showing(acme, "#bid-problem", `the price of "${machinesOf("acme")[0]}": "-1" is negative`);
  await typeInto(acme, "#machines input", "€2");
  await showing(acme, "#bid-problem", "not in USD");
  await seal(acme, ["$7.7777777", ""], "above the reserve at this machine's speed, 4,");
  await acme.locator("#machines input").first().fill("1");
  await showing(acme, "#standing", "Your changes are not sealed");
  await seal(acme, PRICES.acme);
  await seal(borealis, [PRICES.borealis[0].replace(".", ",")]);
  await attic.getByLabel("I cannot come back").press("Space");
  await seal(attic, PRICES.attic);
  await seal(ghost, PRICES.ghost, "times below");
  await showing(buyer, "#sealed", "4 of 4");
  expect(await scrollsSideways(acme)).toBe(false);
  place.write("receipt.json", await saved(ghost, "#save-receipt"));
  const intruder = await visit(links[0]);
  await showing(intruder, "#standing", "has been used");
  expect(await intruder.isVisible("#prices")).toBe(false);
  await Promise.all([borealis, attic, ghost, intruder].map((page) => page.close()));

  const sent = requests.map((request) => request.url() + request.postData()).join();
  const exposed = sent + place.stored() + server.stderr;
  expect(
    Object.values(PRICES)
      .flat()
      .filter((price) => exposed.includes(price)),
  ).toEqual(PRICES.attic);

  place.pass(2000);
  await showing(acme, "#standing", "Your bid is revealed");
  const returning = await borealis.context().newPage();
  await returning.goto(borealis.url());
  await showing(buyer, "#revealed", "3 of 4");
  place.pass(2000);
  for (const page of [acme, returning, buyer])
    await showing(page, "#checked.verified", "3 openings");
  expect(await acme.textContent("#result")).toMatch(/acme runs 3 jobs.*did not reveal.*ghost/s);
  expect(await saved(acme, "#save-schedule")).toMatch(/^duel,.*attic/m);
  expect(await saved(acme, "#save-lists")).toBe("opening\nchase\ncredits\n");
  expect(await saved(buyer, "#save-payments")).toMatch(/payment.*^acme-fast,acme/ms);
  const [fingerprint] = (await acme.textContent("#fingerprint")).match(/[\w-]{39}/);
  await showing(buyer, "#fingerprint", fingerprint);
  expect(JSON.parse(await saved(acme, "#save-receipt")).at(-1).event.type).toBe("reveal");
  expect(await buyer.textContent("#owners li:last-child")).toContain("did not reveal");
  expect(await scrollsSideways(acme)).toBe(false);

  place.write("transcript.json", await saved(acme, "#save-transcript"));
  expect(JSON.parse(place.read("transcript.json")).result).toEqual(
    asJson(clearTender(tenderOf("acme", "borealis", "attic"))),
  );
  expect((await place.run("verify transcript.json --receipt receipt.json")).status).toBe(0);
  expect(requests.filter((request) => new URL(request.url()).port !== server.port)).toEqual([]);
  expect(requests.filter((request) => request.headers().referer)).toEqual([]);
  expect(faults).toEqual([]);
});

it("keeps names as text, waits out the server, and rejects an altered award", async () => {
  const { place, server, visit, faults, token } = await stage();
  const buyer = await visit(server.url, PHONE);
  await typeInto(buyer, "#token", token.trim());
  await buyer.waitForSelector("#desk");
  await buyer.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "<img src=x>.json"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, JSON.stringify(hostileRound));
  await showing(buyer, "#file-status", "<img src=x>.json");
  expect(await scrollsSideways(buyer)).toBe(false);
  const links = await openAuction(buyer, { reserve: "9" });
  const [first, second] = [await visit(links[0], PHONE), await visit(links[1])];
  await seal(first, ["2"]);
  await seal(second, ["3"]);
  await second.route("**/transcript", async (route) => {
    const transcript = await (await route.fetch()).json();
    transcript.result.machines[0].payment = HOSTILE_NAMES[1];
    await route.fulfill({ json: transcript });
  });

  await server.kill();
  await showing(first, "#outage", "keeps trying");
  place.pass(60_000);
  await place.serve(server.port);
  await showing(second, "#checked", "Not verified. result.machines[0].payment");
  expect(await second.textContent("#result")).toBe("");
  await Promise.all([first, buyer].map((page) => showing(page, "#checked.verified", "Verified")));
  await until(() => first.isHidden("#outage"));
  const machines = [2, 3].map((bid, at) => ({ id: HOSTILE_NAMES[at], bid }));
  expect(JSON.parse(await saved(first, "#save-transcript")).result).toEqual(
    asJson(clear({ ...hostileRound, machines, reserve: 9 })),
  );
  for (const page of [buyer, first, second]) {
    const text = await page.textContent("body");
    expect(HOSTILE_NAMES.filter((name) => !text.includes(name))).toEqual([]);
    expect(await page.locator("body :is(script, img, iframe)").count()).toBe(0);
    expect(await scrollsSideways(page)).toBe(false);
  }
  expect(faults).toEqual([]);
});

it("a bid survives cleared storage by its backup, in the page and in the command", async () => {
  const { place, server, visit, faults } = await stage();
  const { links } = await open(place, server.url);
  const [attic, borealis] = [await visit(links.attic), await visit(links.borealis)];
  for (const [owner, page] of Object.entries({ attic, borealis })) {
    await seal(page, PRICES[owner]);
    place.write(`${owner}.json`, await saved(page, "#save-backup"));
  }
  await borealis.close();
  const entry = (await saved(attic, "#save-reminder")).replaceAll("\r\n ", "");
  expect(entry).not.toContain(links.attic.split("#")[1]);
  await attic.goto(/^URL:(.*)\r$/m.exec(entry)[1]);
  await showing(attic, "#standing", "Sealed.");

  await attic.evaluate(() => localStorage.clear());
  await attic.goto(links.attic);
  place.pass(2000);
  await showing(attic, "#standing", "its storage was cleared");
  await attic.setInputFiles("#backup", place.path("borealis.json"));
  await showing(attic, "#backup-problem", "another invitation");
  await attic.setInputFiles("#backup", place.path("attic.json"));
  const { stdout, stderr } = await place.run("bid borealis.json --keep keep --json");
  expect(JSON.parse(stdout || "{}").result, stderr).toEqual(
    asJson(clearTender(tenderOf("borealis", "attic"))),
  );
  await showing(attic, "#checked.verified", "2 openings");
  expect(faults).toEqual([]);
});

it("a page that is frozen over the close reveals when it wakes", async () => {
  const { place, server, visit } = await stage();
  const page = await visit((await open(place, server.url)).links.attic);
  await seal(page, PRICES.attic);
  expect(await page.isVisible("#long-wait")).toBe(false);
  // The driver keeps its pages in front, where Chromium freezes none, so the debugger stops this one.
  const session = await page.context().newCDPSession(page);
  await session.send("Debugger.enable");
  await Promise.all([once(session, "Debugger.paused"), session.send("Debugger.pause")]);
  place.pass(2000);
  await until(() => place.stored().includes('"close"'));
  await pause(1500);
  expect(place.stored()).not.toContain(PRICES.attic[0]);
  await session.send("Debugger.resume");
  await showing(page, "#checked.verified", "1 opening");
});

it("ten open auctions hold no connection that a seal would wait for, and a long wait gets a warning", async () => {
  const { server, visit, requests, token } = await stage();
  const page = await visit("about:blank");
  for (let count = 0; count < 10; count++) {
    const options = { server: server.url, token, terms: TERMS, bidding: "9d", reveal: "1h" };
    const tab = count < 9 ? await page.context().newPage() : page;
    await tab.goto((await openThroughApi(options)).invitations[2].url);
    await tab.waitForSelector("#prices");
  }
  await seal(page, PRICES.attic);
  expect(requests.filter((request) => request.url().includes("during"))).toEqual([]);
  await page.waitForSelector("#long-wait");
});

it("the buyer keeps invitations past a closed tab, replaces one, prints them, and cancels", async () => {
  const { place, server, visit, faults, token } = await stage();
  const signIn = async (page) => {
    await page.goto(server.url);
    await typeInto(page, "#token", token.trim());
    await page.waitForSelector("#desk");
    return page;
  };
  const first = await signIn(await visit("about:blank", { timezoneId: "Asia/Tokyo" }));
  await first.setInputFiles("#files", ["offers.csv", "jobs.csv"].map(place.path));
  const closes = new Date(Date.now() + 86_400_000).toISOString().slice(0, 16);
  await first.click("#columns summary");
  const terms = { listPriceColumn: "price", deadline: "2h", title: "<i>Week 3", closes };
  const links = await openAuction(first, terms);
  const prompted = first.waitForEvent("dialog");
  await first.close({ runBeforeUnload: true });
  expect((await prompted).type()).toBe("beforeunload");

  const buyer = await signIn(await first.context().newPage());
  await showing(buyer, "#auctions", "Tender for 4 jobs among 4 owners. Open until");
  await buyer.getByRole("link", { name: "<i>Week 3" }).click();
  expect(await saved(buyer, "#save-invitations")).toContain(links[0]);
  await buyer.getByRole("button", { name: "Replace the invitation of attic" }).click();
  const field = buyer.getByRole("textbox", { name: "the invitation of attic" });
  await until(async () => (await field.inputValue()) !== links[2]);
  await showing(await visit(links[2]), "#banner", "may have replaced it");
  const attic = await visit(await field.inputValue());
  await seal(attic, ["30"], "above the list price");
  const sheet = await saved(buyer, "#save-codes");
  expect(sheet).toContain(renderSVG(attic.url(), { border: 4 }));
  expect(sheet).not.toContain("<i>");

  await buyer.click("#cancel");
  for (const page of [buyer, attic]) await showing(page, "#checked.verified", "cancellation");
  const { entries } = JSON.parse(await saved(attic, "#save-transcript"));
  expect(Date.parse(entries[0].event.closesAt)).toBe(Date.parse(`${closes}+09:00`));
  expect(await buyer.evaluate(() => localStorage.length)).toBe(0);
  expect(faults).toEqual([]);
});
