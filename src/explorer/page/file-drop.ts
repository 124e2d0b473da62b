/** Rounds from files, and the form that answers the reader when a file leaves something open. */

import { TruebidError } from "../../errors.js";
import { READ_FLAGS, type ReadFlag, type ReadOptions } from "../../formats/read/flags.js";
import type { InputFile } from "../../formats/read/input.js";
import { checkFileSize } from "../../formats/read/limits.js";
import type { Draft } from "../../game/game.js";
import { displayText } from "../../text/display.js";
import { isNamedForMachines } from "../draft.js";
import { pageOf } from "../kind-pages.js";
import type { FormProblem } from "../protocol.js";
import type { Backend } from "./backend.js";
import { button, byId, create } from "./dom.js";

export class FileDrop {
  private readonly form = byId<HTMLFormElement>("reading");
  private readonly backend: Backend;
  private readonly shown: () => Draft;
  private readonly onRead: (draft: Draft) => void;
  private files: File[] = [];
  /** One file that could not be read alone may be half of a pair. */
  private awaitingPartner = false;
  /** Once the files have been read, reading them again keeps the settings that were typed since. */
  private readFiles: File[] | undefined;

  constructor(backend: Backend, shown: () => Draft, onRead: (draft: Draft) => void) {
    this.backend = backend;
    this.shown = shown;
    this.onRead = onRead;
    byId("reading-options").append(...READ_FLAGS.map(optionField));
    const picker = byId<HTMLInputElement>("files");
    picker.addEventListener("change", () => {
      this.take([...(picker.files ?? [])]);
      picker.value = "";
    });
    acceptDrops((files) => this.take(files));
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.read();
    });
    byId("swap").addEventListener("click", () => {
      this.files.reverse();
      this.read();
    });
  }

  /** Called when the round no longer comes from the files. */
  forget(): void {
    this.files = [];
    this.awaitingPartner = false;
    this.report([]);
  }

  private take(dropped: readonly File[]): void {
    if (dropped.length === 0) return;
    const [earlier] = this.files;
    const pairs = this.awaitingPartner && dropped.length === 1 && dropped[0].name !== earlier.name;
    const rank = ({ name }: File): number => Number(isNamedForMachines(name));
    this.files = [...(pairs ? [earlier] : []), ...dropped].sort((a, b) => rank(a) - rank(b));
    this.form.reset();
    this.read();
  }

  private async read(): Promise<void> {
    const { files } = this;
    this.awaitingPartner = false;
    const loaded = await Promise.all(files.map(load)).catch((error: Error) => error);
    if (loaded instanceof Error) {
      this.report([], { field: undefined, message: loaded.message });
      return;
    }
    const task = {
      kind: "read",
      files: loaded,
      options: this.options(),
      shown: this.shown(),
    } as const;
    const ending = await this.backend.run(task, ({ read }) => {
      if (read === undefined || files !== this.files) return;
      this.report(read.warnings);
      const { jobs, machines } = read.draft;
      const isAgain = files === this.readFiles && pageOf(read.draft) === pageOf(task.shown);
      this.readFiles = files;
      this.onRead(isAgain ? { ...task.shown, jobs, machines } : read.draft);
      byId(read.warnings.length > 0 ? "file-status" : "play").scrollIntoView({ block: "nearest" });
    });
    if (typeof ending !== "object" || files !== this.files) return;
    this.awaitingPartner = files.length === 1 && /\.(csv|tsv|txt)$/i.test(files[0].name);
    this.report(this.awaitingPartner ? ["If it is one of two tables, add the other."] : [], ending);
    byId("file-problem").scrollIntoView({ block: "center" });
  }

  private options(): ReadOptions {
    const given = [...new FormData(this.form)].filter(([, value]) => value !== "");
    const isSwitch = (name: string): boolean =>
      READ_FLAGS.some(({ key, value }) => key === name && !value);
    return Object.fromEntries(given.map(([key, value]) => [key, isSwitch(key) || value]));
  }

  private report(remarks: readonly string[], problem?: FormProblem): void {
    const names = this.files.map(({ name }) => name);
    const sources = names.length === 2 ? [`Jobs: ${names[0]}`, `Machines: ${names[1]}`] : names;
    byId("file-status").textContent = [...sources, ...remarks].join("\n");
    byId("file-problem").textContent = problem?.message ?? "";
    byId("file-problem").hidden = problem === undefined;
    byId("swap").hidden = names.length !== 2;
    this.form.hidden = names.length === 0;
    const answers = problem?.answers ?? [];
    byId("answers").replaceChildren(...answers.map((answer) => this.answerButton(answer)));
  }

  private field(key: keyof ReadOptions): HTMLInputElement {
    return this.form.elements.namedItem(key) as HTMLInputElement;
  }

  /** It fills in the reading options, so that it still holds if a second question follows. */
  private answerButton(answer: ReadOptions): HTMLButtonElement {
    const flags = READ_FLAGS.filter(({ key }) => key in answer);
    const words = flags.map(({ flag, key, value }) => {
      const name = flag.slice(2).replaceAll("-", " ");
      return value ? `${name}: ${answer[key]}` : name;
    });
    return button(displayText(words.join(", ")), () => {
      // A column of bids and a column of speeds exclude each other.
      if (answer.bidColumn) this.field("speedColumn").value = "";
      if (answer.speedColumn) this.field("bidColumn").value = "";
      for (const { key, value } of flags) {
        if (value) this.field(key).value = String(answer[key]);
        else this.field(key).checked = true;
      }
      this.read();
    });
  }
}

async function load(file: File): Promise<InputFile> {
  checkFileSize(file.name, file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new TruebidError("io-failed", `${file.name}: it could not be read. Choose it again.`);
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

function optionField({ flag, key, value, choices, help }: ReadFlag): HTMLLabelElement {
  const options = choices && ["", ...choices].map((choice) => new Option(choice));
  const input = options
    ? create("select", { name: key }, ...options)
    : create("input", { name: key, ...(!value && { type: "checkbox" }) });
  return create("label", { title: help }, flag, input);
}

function acceptDrops(onDrop: (files: File[]) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") onDrop([...event.dataTransfer.files]);
    });
  }
}
