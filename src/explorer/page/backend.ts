/** The page's handle on the worker: one task at a time, and a way to stop it. */

import { callWorker } from "../../call-worker.js";
import type { Update } from "../../game/game.js";
import type { FormProblem, PageTask } from "../protocol.js";
import { byId } from "./dom.js";

/** Work that ends sooner than this shows no progress. */
const NOTICEABLE_MS = 400;
/** Work that has run this long gives way to a newer round. Short of it, a restart costs more. */
const LONG_MS = 1500;

/** "replaced" means that a newer task of the same kind made this one pointless. */
type Ending = "done" | "replaced" | "cancelled" | FormProblem;

interface QueuedTask {
  readonly task: PageTask;
  readonly onUpdate: (update: Update) => void;
  readonly end: (ending: Ending) => void;
}

export class Backend {
  private worker: Worker | undefined;
  private running: QueuedTask | undefined;
  private waiting: QueuedTask[] = [];
  private timers: number[] = [];
  private long = false;
  private stopper = new AbortController();

  constructor() {
    byId("cancel").addEventListener("click", () => this.cancel());
  }

  /** Of the scenes that wait, only the newest is kept, so a drag never builds up a queue. */
  run(task: PageTask, onUpdate: (update: Update) => void): Promise<Ending> {
    return new Promise((end) => {
      if (task.kind === "show") {
        for (const errand of this.waiting.filter(isShow)) errand.end("replaced");
        this.waiting = this.waiting.filter((errand) => !isShow(errand));
      }
      this.waiting.push({ task, onUpdate, end });
      if (this.running === undefined) this.startNext();
      else if (this.long) this.dropIfOutdated();
    });
  }

  private cancel(): void {
    for (const errand of this.waiting.splice(0)) errand.end("cancelled");
    this.abort("cancelled");
  }

  /** A new lie is not worth a restart, which would lose the worker's prepared round. */
  private dropIfOutdated(): void {
    const { running } = this;
    if (running?.task.kind !== "show") return;
    const { draft } = running.task.scene;
    const outdated = this.waiting.some(({ task }) =>
      task.kind === "show" ? task.scene.draft !== draft : task.kind === "read",
    );
    if (!outdated) return;
    if (!this.waiting.some(isShow)) {
      // If the files are refused, this scene is still wanted.
      this.waiting.push(running);
      this.running = undefined;
    }
    this.abort("replaced");
  }

  private abort(ending: Ending): void {
    this.stopper.abort();
    this.worker = undefined;
    this.finish(ending);
  }

  private finish(ending: Ending): void {
    this.running?.end(ending);
    this.startNext();
  }

  private startNext(): void {
    for (const timer of this.timers) window.clearTimeout(timer);
    this.long = false;
    byId("busy").hidden = true;
    this.running = this.waiting.shift();
    byId("stage").ariaBusy = String(this.running !== undefined);
    if (this.running === undefined) return;
    byId("progress").textContent = "Working";
    this.timers = [
      window.setTimeout(() => byId("busy").removeAttribute("hidden"), NOTICEABLE_MS),
      window.setTimeout(() => {
        this.long = true;
        this.dropIfOutdated();
      }, LONG_MS),
    ];
    this.call(this.running);
  }

  private async call({ task, onUpdate }: QueuedTask): Promise<void> {
    this.stopper = new AbortController();
    const { signal } = this.stopper;
    this.worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const pass = (update: Update): void => {
      if (update.progress) byId("progress").textContent = update.progress;
      else onUpdate(update);
    };
    try {
      const options = { keep: true, signal, onUpdate: pass };
      const problem = await callWorker<FormProblem | undefined, Update>(this.worker, task, options);
      this.finish(problem ?? "done");
    } catch (error) {
      if (!signal.aborted) this.abort({ field: undefined, message: (error as Error).message });
    }
  }
}

function isShow({ task }: QueuedTask): boolean {
  return task.kind === "show";
}
