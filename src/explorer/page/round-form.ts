/** The form that holds the round: two boxes of text, the mechanism and its options. */

import type { Draft, FieldName } from "../../game/game.js";
import { OPTIONS } from "../../kinds/registry.js";
import type { MechanismInfo } from "../../model/mechanism-info.js";
import { type Option as MechanismOption, namesOf } from "../../model/options.js";
import { draftOf, FIELDS, fieldsFor, SETTINGS } from "../draft.js";
import { pageOf } from "../kind-pages.js";
import { byId, create } from "./dom.js";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const OPTION_NAMES = namesOf(OPTIONS);
const TYPING_PAUSE_MS = 250;
/** A text box with more characters than this makes the whole page slow. */
const LONGEST_EDITABLE = 100_000;
const PREVIEW = 2000;

export function control(field: FieldName): Control {
  return byId<HTMLFormElement>("round").elements.namedItem(field) as Control;
}

/** A setting that shapes the result must not be out of sight. */
export function unfoldIfSet(draft: Draft): void {
  const fold = byId<HTMLDetailsElement>("expert");
  fold.open ||= FIELDS.some((field) => draft[field] !== "" && fold.contains(control(field)));
}

export class RoundForm {
  /** The text of each box that shows only its beginning. */
  private readonly overlong = new Map<FieldName, string>();
  /** The field that is being typed in, until the typing pauses. */
  private pending: FieldName | undefined;
  /** As the round has them. Their menus show a default by name, which must not become a setting. */
  private rule: Draft = {};
  private timer: number | undefined;

  /** `ampleReserve` is filled in on a switch to cover, whose payments need a reserve. */
  constructor(onChange: (draft: Draft) => void, ampleReserve: () => string) {
    const form = byId<HTMLFormElement>("round");
    byId("options").append(...OPTIONS.map(optionField));
    const commit = (): void => {
      if (this.pending === undefined) return;
      const typed = draftOf((field) => this.overlong.get(field) ?? control(field).value);
      const isSwitch = this.pending === "objective" || this.pending === "mechanism";
      const draft = reconciled(isSwitch ? typed : { ...typed, ...this.rule }, this.pending);
      const reserve = isSwitch && lacksReserve(draft) ? ampleReserve() : draft.reserve;
      onChange(this.fill({ ...draft, reserve }));
    };
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("change", commit);
    form.addEventListener("focusout", commit);
    form.addEventListener("input", ({ target }) => {
      this.pending = FIELDS.find((field) => control(field) === target);
      window.clearTimeout(this.timer);
      this.timer = window.setTimeout(commit, TYPING_PAUSE_MS);
    });
  }

  fill(draft: Draft): Draft {
    this.pending = undefined;
    this.rule = { mechanism: draft.mechanism, objective: draft.objective };
    const { kind, lies, hints, reserveHint = "", objectives } = pageOf(draft);
    const mechanism = mechanismOf(draft);
    document.body.dataset.model = kind.name;
    document.body.dataset.lies = lies;
    for (const [box, hint] of Object.entries({ ...hints(draft), reserve: reserveHint }))
      byId(`${box}-hint`).textContent = hint;
    control("mechanism").replaceChildren(...mechanismGroups(kind.mechanisms));
    control("objective").replaceChildren(...objectives.map((name) => new Option(name)));
    const shown: Draft = {
      ...draft,
      mechanism: mechanism?.name ?? draft.mechanism,
      objective: objectiveOf(draft),
    };
    for (const field of FIELDS) this.set(field, shown[field]);
    for (const input of byId("round").querySelectorAll<HTMLInputElement>("input[name]")) {
      input
        .closest("label")
        ?.toggleAttribute("hidden", !fieldsFor(kind.settings).includes(input.name));
    }
    for (const name of OPTION_NAMES) {
      const unused = draft[name] === "" && !mechanism?.options.includes(name);
      control(name).closest("label")?.toggleAttribute("hidden", unused);
    }
    byId("about").textContent = mechanism ? about(mechanism) : "";
    return draft;
  }

  private set(field: FieldName, text: string): void {
    const element = control(field);
    const overlong = text.length > LONGEST_EDITABLE;
    if (overlong) this.overlong.set(field, text);
    else this.overlong.delete(field);
    element.toggleAttribute("readonly", overlong);
    if (element instanceof HTMLSelectElement) {
      const listed = [...element.options].some(({ value }) => value === text);
      if (!listed) element.append(new Option(text));
    }
    const shown = overlong ? `${text.slice(0, PREVIEW)}\n... (too long to edit here)` : text;
    // Setting the same text again would move the caret.
    if (element.value !== shown) element.value = shown;
  }
}

function optionField({ name, label, takes, blank = "default" }: MechanismOption): HTMLLabelElement {
  const choices = typeof takes === "object" && "oneOf" in takes && takes.oneOf;
  const input = choices
    ? create(
        "select",
        { name },
        new Option(blank, ""),
        ...choices.map((choice) => new Option(choice)),
      )
    : create("input", { name, placeholder: blank });
  return create("label", {}, `${label} `, input);
}

function mechanismOf(draft: Draft): MechanismInfo | undefined {
  const { mechanisms } = pageOf(draft).kind;
  const isDefault = draft.mechanism === "" || draft.mechanism === "auto";
  return isDefault ? mechanisms[0] : mechanisms.find(({ name }) => name === draft.mechanism);
}

function objectiveOf(draft: Draft): string {
  const served: readonly string[] = mechanismOf(draft)?.objectives ?? [];
  const { objectives } = pageOf(draft);
  return draft.objective || (objectives.find((name) => served.includes(name)) ?? objectives[0]);
}

function lacksReserve(draft: Draft): boolean {
  const isPaid = mechanismOf(draft)?.truthful === true;
  const isCapped = draft.reserve.trim() !== "" || draft.winners.trim() !== "";
  return isPaid && objectiveOf(draft) === "cover" && !isCapped;
}

/** The field just changed has its way, and those that would contradict it go back to defaults. */
function reconciled(typed: Draft, changed: FieldName): Draft {
  const own = fieldsFor(pageOf(typed).kind.settings);
  const foreign = SETTINGS.filter((name) => !own.includes(name) && !OPTION_NAMES.includes(name));
  let draft: Draft = { ...typed, ...Object.fromEntries(foreign.map((name) => [name, ""])) };
  const family = /^l\d/.test(draft.objective) ? "norms" : objectiveOf(draft);
  if (!mechanismOf(draft)?.objectives.some((served) => served === family)) {
    draft = { ...draft, [changed === "mechanism" ? "objective" : "mechanism"]: "" };
  }
  if (changed !== "mechanism" && draft.mechanism === typed.mechanism) return draft;
  const unread = OPTION_NAMES.filter((name) => !mechanismOf(draft)?.options.includes(name));
  return { ...draft, ...Object.fromEntries(unread.map((name) => [name, ""])) };
}

function mechanismGroups(mechanisms: readonly MechanismInfo[]): HTMLOptGroupElement[] {
  const labelOf = ({ truthful, objectives }: MechanismInfo): string => {
    if (!truthful) return "Not truthful";
    return objectives.length > 1 ? "Truthful, several objectives" : `Truthful, ${objectives[0]}`;
  };
  const ordered = mechanisms.toSorted((a, b) => Number(b.truthful) - Number(a.truthful));
  return [...new Set(ordered.map(labelOf))].map((label) => {
    const members = mechanisms.filter((mechanism) => labelOf(mechanism) === label);
    return create("optgroup", { label }, ...members.map(({ name }) => new Option(name)));
  });
}

function about({ summary, guarantee, citation }: MechanismInfo): string {
  return `${summary} Guarantee: ${guarantee}. Source: ${citation}.`;
}
