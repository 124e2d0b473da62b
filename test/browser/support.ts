import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";

const COMMAND = "dist/cli/main.js";
const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome"];
/** They stop Chromium from calling home. */
export const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
/** It only stops a hang: no test asserts a speed. */
const PATIENCE_MS = 120_000;

let browser: Browser;
let server: ChildProcess;
let explorerUrl: string;
let folder: string;
let opened = [];
let faults = [];

export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((path) => join(path, name)));
  const found = process.env.TRUEBID_CHROMIUM || candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error("No Chromium on PATH. Install it, or set TRUEBID_CHROMIUM to its path.");
}

/** Starts Chromium and `truebid explore`. Every test then also checks its pages for faults. */
export function useBrowser() {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "truebid-browser-"));
    server = spawn(process.execPath, [COMMAND, "explore", "--port", "0"]);
    const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
    explorerUrl = (await lines.next()).value;
    expect(explorerUrl, "the address that truebid explore prints").toMatch(/^http:/);
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  });
  afterEach(async () => {
    await Promise.all(opened.map((context) => context.close()));
    const seen = faults;
    [opened, faults] = [[], []];
    expect(seen, "errors, and requests for anything but the page's own files").toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    if (server.kill()) await once(server, "exit");
    rmSync(folder, { recursive: true });
  });
}

export async function openPage(url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const home = url.replace(/#.*/s, "");
  opened.push(context);
  context.setDefaultTimeout(PATIENCE_MS);
  context.on("request", (request) => request.url().startsWith(home) || faults.push(request.url()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export async function openExplorer(options = {}, url = explorerUrl) {
  const page = await openPage(url, options);
  await settled(page);
  return page;
}

/** The explorer on a preset, with the experts' settings unfolded. */
export async function openPreset(title, options) {
  const page = await openExplorer(options);
  await page.click(`#presets >> text=${title}`);
  await page.locator("#expert").evaluate((fold) => fold.setAttribute("open", ""));
  await settled(page);
  return page;
}

export const openBids = (options) => openPreset("Render farm", options);

/** For a test that provokes a fault. */
export const takeFaults = () => faults.splice(0);

export const settled = (page) => page.waitForSelector('#stage[aria-busy="false"]');

/** The text of an element, once the worker has caught up. */
export async function textOf(page, selector) {
  await settled(page);
  return (await page.textContent(selector)).replace(/\s+/g, " ").trim();
}

export const showing = (page, selector, text) =>
  page.locator(selector, { hasText: text }).waitFor();

export const field = (page, name) => page.locator(`#round [name="${name}"]`);

export async function download(page, format) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`#downloads [value="${format}"]`),
  ]);
  return readFileSync(await file.path(), "utf8");
}

export async function chooseFiles(page, ...paths) {
  await page.setInputFiles("#files", paths);
  await showing(page, "#file-status", paths[0].split(/[\\/]/).at(-1));
  await settled(page);
}

export function scratchFile(name, content = "") {
  const path = join(folder, name);
  writeFileSync(path, content.constructor === Object ? JSON.stringify(content) : content);
  return path;
}

export function truebid(...words) {
  const run = spawnSync(process.execPath, [COMMAND, ...words], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  expect(run.status, run.stderr).toBe(0);
  return run.stdout;
}

export const scrollsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);

export const PHONE = { viewport: { width: 340, height: 700 }, hasTouch: true };
