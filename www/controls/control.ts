// What every control has: a label with its symbol, help, and a place for its error.
import { fill, h, set } from "../dom";
import type { Fault, KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import { explain } from "./status";

export abstract class Control {
  protected readonly heading: HTMLElement;
  protected readonly body = h("div", { class: "rows" });
  private readonly error: HTMLElement;
  protected fault: Fault | null = null;
  readonly element: HTMLElement;

  constructor(
    protected readonly model: Model,
    protected readonly key: KeyInfo,
  ) {
    const { name, label, symbol, help } = key;
    this.heading = h(
      "div",
      { class: "heading" },
      h("span", { id: `${name}-label`, title: help }, label, " ", symbol && h("var", {}, symbol)),
    );
    this.error = h("p", { class: "error", id: `${name}-error` });
    const group = { class: "control", role: "group", "aria-labelledby": `${name}-label`, "data-key": name };
    this.element = h(
      "div",
      group,
      this.heading,
      this.body,
      h("p", { class: "help", id: `${name}-help` }, help),
      this.error,
    );
  }

  update(fault: Fault | null): void {
    this.fault = fault;
    const own = fault?.key === this.key.name ? fault : null;
    this.show();
    fill(this.error, own, () => (own ? explain(own) : []));
    for (const input of this.body.querySelectorAll("input, select")) {
      const { name } = this.key;
      set(input, { "aria-invalid": own ? "true" : undefined, "aria-describedby": `${name}-error ${name}-help` });
    }
  }

  protected abstract show(): void;

  close(): void {}

  /** A text field that applies each keystroke, as one gesture until it is left. */
  protected textField(label: string, apply: (text: string) => void): HTMLInputElement {
    const input = h("input", {
      type: "text",
      "aria-label": label,
      spellcheck: "false",
      autocomplete: "off",
      autocapitalize: "off",
    });
    set(input, {
      input: () => {
        typing.add(input);
        apply(input.value);
      },
      change: () => this.model.settle(),
      blur: () => {
        typing.delete(input);
        this.model.settle();
        // A field also loses the focus while `show` is taking it away.
        queueMicrotask(() => this.model.facts.fault || this.show());
      },
    });
    return input;
  }

  /** Shows a value, unless that would overwrite what is being typed. */
  protected put(input: HTMLInputElement, text: string): void {
    if (!this.model.isEditing) typing.delete(input);
    if (!typing.has(input) && input.value !== text) input.value = text;
  }
}

const typing = new WeakSet<HTMLInputElement>();
