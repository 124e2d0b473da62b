/** The page's handle on the worker: one task at a time, and a way to stop it. */

import type { Update } from "../../game/update.js";
import type { Problem, Reply, Task } from "../protocol.js";
import { byId } from "./dom.js";

/** Work that ends sooner than this shows no progress. */
const NOTICEABLE_MS = 400;
/** Work that has run this long gives way to a newer round. Short of it, a restart costs more. */
const LONG_MS = 1500;

/** "replaced" means that a newer task of the same kind made this one pointless. */
type Ending = "done" | "replaced" | "cancelled" | Problem;

interface Errand {
  readonly task: Task;
  readonly onUpdate: (update: Update) => void;
  readonly end: (ending: Ending) => void;
}

export class Backend {
  private worker: Worker | undefined;
  private running: Errand | undefined;
  private waiting: Errand[] = [];
  private timers: number[] = [];
  private long = false;

  constructor() {
    byId("cancel").addEventListener("click", () => this.cancel());
  }

  /** Of the scenes that wait, only the newest is kept, so a drag never builds up a queue. */
  run(task: Task, onUpdate: (update: Update) => void): Promise<Ending> {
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
    this.worker?.terminate();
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
    this.worker ??= this.spawn();
    this.worker.postMessage(this.running.task);
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ("end" in data) this.finish(data.problem ?? "done");
      else if (data.progress) byId("progress").textContent = data.progress;
      else this.running?.onUpdate(data);
    });
    worker.addEventListener("error", () => {
      const message = "The page's worker did not run. Check that its server is still up.";
      if (worker === this.worker) this.abort({ field: undefined, message });
    });
    return worker;
  }
}

function isShow({ task }: Errand): boolean {
  return task.kind === "show";
}
