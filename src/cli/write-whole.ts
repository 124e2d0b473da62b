/** Output files are written whole or not at all. */

import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { TruebidError } from "../errors.js";
import { cannot, ioFailure } from "./io-errors.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Refuses a place that cannot be written, or that holds an input, before the work starts. */
export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly string[],
): void {
  const taken = inputs.filter((input) => fs.existsSync(input)).map(destination);
  for (const path of outputs) {
    if (path === undefined || path === "-") continue;
    try {
      if (path === "") throw cannot("write", '""', "the name is empty. Name a file.");
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw cannot("write", path, "it is a folder. Name a file.");
      if (existing && !existing.isFile()) continue;
      if (taken.includes(destination(path))) {
        const message = `${path} is already an input or output of this run. Choose another name.`;
        throw new TruebidError("invalid-option", message);
      }
      if (existing) fs.accessSync(path, fs.constants.W_OK);
      fs.accessSync(dirname(destination(path)), fs.constants.W_OK);
      taken.push(destination(path));
    } catch (error) {
      throw ioFailure("write", path, error);
    }
  }
}

export async function writeWhole(path: string, text: string): Promise<void> {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a named pipe must be written to, not replaced.
    if (existing && !existing.isFile()) fs.writeFileSync(path, text);
    else await withSignalsHeld(() => replace(destination(path), text, existing));
  } catch (error) {
    throw ioFailure("write", path, error);
  }
}

/** Follows a link, even to a file that is yet to be made, so that the link survives. */
function destination(path: string): string {
  // This refuses a circle of links, so the search below ends.
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing) return existing.isFile() ? fs.realpathSync(path) : resolve(path);
  if (!fs.existsSync(dirname(path))) return resolve(path);
  const folder = fs.realpathSync.native(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink
    ? destination(resolve(folder, fs.readlinkSync(path)))
    : join(folder, basename(path));
}

function replace(path: string, text: string, existing: fs.Stats | undefined): void {
  const draft = join(dirname(path), `.truebid-${process.pid}-${Date.now()}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: "wx", mode: existing?.mode, flush: true });
    if (existing) keepAccess(draft, existing);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** A new file has our own group, and loses the permissions that the umask forbids. */
function keepAccess(draft: string, { uid, gid, mode }: fs.Stats): void {
  const steps = [
    (): void => fs.chownSync(draft, -1, gid),
    (): void => fs.chmodSync(draft, mode & 0o777),
    (): void => fs.chownSync(draft, uid, -1),
  ];
  for (const step of steps) {
    try {
      step();
    } catch {
      // Only root may give a file away, and some file systems have no owners or modes.
    }
  }
}

/** Makes Ctrl-C wait for the task, which would otherwise leave its draft behind. */
export async function withSignalsHeld(task: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    task();
  } finally {
    // Signals are delivered between turns of the event loop; two turns span a whole poll.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
