// A text field of the scenario. What is typed until Enter, or until the field is left, is one edit.
import { fill, h, set } from "../dom";
import { edit } from "../engine/scenario";
import type { Fault, Made } from "../engine/types";
import { labelled } from "../state/core";
import type { Model } from "../state/model";

export interface FieldOptions {
  /** The key that it sets, or one processor's value of it. */
  name: string;
  label: string;
  multiline?: boolean;
  /** Tells it from other fields of the same key. */
  part?: string;
  /** What an empty field stands for. */
  empty?: string | undefined;
  /** The link with this text in the field, where that is not simply the key's value. */
  make?: (base: string, text: string) => string | Made;
}

export class TextField {
  readonly input: HTMLInputElement | HTMLTextAreaElement;
  /** The name of its gesture. */
  readonly name: string;
  private value = "";
  private alert: HTMLElement | undefined;

  constructor(
    private readonly model: Model,
    { name: key, label, multiline, part = "", empty, make }: FieldOptions,
  ) {
    const name = `typing ${key} ${part}`.trim();
    const input = multiline ? h("textarea") : h("input", { type: "text" });
    this.name = name;
    this.input = input;
    set(input, {
      "aria-label": label,
      "data-edit": true,
      spellcheck: String(Boolean(multiline)),
      autocomplete: "off",
      autocapitalize: "off",
      input: () => {
        const typed = input.value;
        const text = typed.trim() ? typed : (empty ?? typed);
        model.attempt({ name, key, typed, make: (base) => make?.(base, text) ?? edit(base, key, text, model.words) });
      },
      keydown: (event: KeyboardEvent) => {
        if (event.key === "Enter" && !multiline && !event.isComposing) model.settle(name);
        if (event.key !== "Escape" || !model.discard(name)) return;
        event.preventDefault();
        event.stopPropagation();
      },
      // A field also loses the focus while it is being taken out of the page, which must finish first.
      blur: () => queueMicrotask(() => model.settle(name)),
    });
  }

  /** Why its text cannot be used. */
  get fault(): Fault | undefined {
    return this.model.unfinished.get(this.name)?.fault;
  }

  /** A line for that reason, for a field that stands outside the form. It keeps the field up to date as well. */
  get message(): HTMLElement {
    if (!this.alert) this.model.watch(() => this.show(this.value));
    this.alert ??= h("p", { class: "error", role: "alert" });
    return this.alert;
  }

  /** Shows the scenario's value, unless that would overwrite what the reader has typed. */
  show(value: string): void {
    const { input, model, fault, alert } = this;
    const text = model.unfinished.get(this.name)?.edit.typed ?? value;
    const isTyping = model.gestureName === this.name && input.matches(":focus");
    this.value = value;
    if (!isTyping && input.value !== text) input.value = text;
    set(input, { "aria-invalid": fault && "true" });
    if (alert) fill(alert, fault ?? null, () => [fault && labelled(fault)]);
  }
}
