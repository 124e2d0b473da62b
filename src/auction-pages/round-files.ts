/** The buyer's files, read again whenever they or the terms change. */

import { TruebidError } from "../errors.js";
import { button, byId } from "../explorer/page/dom.js";
import type { ReadOptions } from "../formats/read/flags.js";
import type { InputFile, Question } from "../formats/read/input.js";
import { checkFileSize } from "../formats/read/limits.js";
import { kindOf } from "../kinds/registry.js";
import type { Fields } from "../model/fields.js";
import { labelFor } from "../sealed/terms-text.js";
import { counted, displayText } from "../text/display.js";
import { inWorker, messageOf, say, withoutFlags } from "./parts.js";

/** Only a guess at which of two files is which. The page shows it, and offers a swap. */
const MACHINES_NAME = /machine|offer|fleet|price|bid|speed|host|owner|roster/i;

export class RoundFiles {
  private files: File[] = [];
  private options: ReadOptions = {};
  private readings = 0;

  constructor(private readonly settings: () => Fields) {
    const picker = byId<HTMLInputElement>("files");
    picker.onchange = (): void => {
      this.take(picker.files);
      picker.value = "";
    };
    document.ondragover = (event): void => event.preventDefault();
    document.ondrop = (event): void => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.take(event.dataTransfer.files);
    };
  }

  async read(): ReturnType<typeof inWorker<"read">> {
    if (this.files.length === 0) {
      throw new TruebidError("invalid-file", "Choose the files of jobs and machines first.");
    }
    const files = await Promise.all(this.files.map(contentOf));
    const named = [...byId("columns").querySelectorAll("input")].filter(({ value }) =>
      value.trim(),
    );
    const columns = Object.fromEntries(named.map(({ name, value }) => [name, value.trim()]));
    return inWorker("read", {
      files,
      options: { ...this.options, ...columns },
      settings: this.settings(),
    });
  }

  /** Says what the files hold, or why they cannot be read. */
  async describe(): Promise<void> {
    if (this.files.length === 0) return;
    const turn = ++this.readings;
    const [lines, error] = await this.read().then(
      ({ terms, warnings }) => {
        const size = `${counted(terms.jobs.length, "job")} and ${counted(terms.machines.length, "machine")}`;
        return [
          [
            `${size}, under the rules for ${kindOf(terms).title.toLowerCase()}.`,
            ...warnings.map(withoutFlags),
          ],
        ];
      },
      (failure) => [[], failure],
    );
    if (turn !== this.readings) return;
    const names = this.files.map(({ name }) => name);
    const paired = names.length === 2;
    const sources = paired ? [`Jobs: ${names[0]}`, `Machines: ${names[1]}`] : names;
    byId("file-status").textContent = [...sources, ...lines].map(displayText).join("\n");
    say("file-problem", error && withoutFlags(messageOf(error)));
    const answers = (error as Partial<Question> | undefined)?.answers ?? [];
    byId("answers").replaceChildren(
      ...answers.map((answer) => this.answerButton(answer)),
      ...(paired
        ? [button("Swap jobs and machines", () => this.use(this.files.toReversed()))]
        : []),
    );
  }

  /** Two tables may come one after the other. */
  private take(list: FileList | null): void {
    const dropped = [...(list ?? [])];
    if (dropped.length === 0) return;
    const both = [...this.files, ...dropped];
    const arePair =
      both.length === 2 &&
      both[0].name !== both[1].name &&
      both.every(({ name }) => /\.(csv|tsv|txt)$/i.test(name));
    const place = ({ name }: File): number => (MACHINES_NAME.test(name) ? 1 : 0);
    this.use((arePair ? both : dropped).sort((first, second) => place(first) - place(second)));
  }

  private use(files: File[], options: ReadOptions = {}): void {
    this.files = files;
    this.options = options;
    this.describe();
    // As if a field had been edited, which withdraws any preview of the terms.
    byId("desk").dispatchEvent(new Event("input"));
  }

  private answerButton(answer: ReadOptions): HTMLButtonElement {
    const words = Object.entries(answer).map(([name, value]) =>
      value === true ? labelFor(name) : `${labelFor(name)}: ${value}`,
    );
    const choose = (): void => this.use(this.files, { ...this.options, ...answer });
    return button(displayText(words.join(", ")), choose);
  }
}

async function contentOf(file: File): Promise<InputFile> {
  const { name, size } = file;
  checkFileSize(name, size);
  try {
    return { name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new TruebidError("io-failed", `${name} has changed or gone. Choose it again.`);
  }
}
