// What every control has: a label with its symbol, help, remarks, and the messages about its own edits.
import { button, fill, h, set } from "../dom";
import type { Fault, KeyInfo } from "../engine/types";
import { splitTarget } from "../state/core";
import type { Model } from "../state/model";
import { Messages } from "./messages";
import { labelOf, symbolOf } from "./notation";

/** A part of the form. */
export interface Part {
  readonly element: HTMLElement;
  readonly messages: Messages;
  /** `fault` is that of a scenario from outside, if this part is to report it. */
  update(fault: Fault | null): void;
  close?(): void;
}

export abstract class Control implements Part {
  protected readonly heading: HTMLElement;
  protected readonly body = h("div", { class: "rows" });
  /** The key's name, with `only`. */
  private readonly id: string;
  private readonly label: HTMLElement;
  readonly messages: Messages;
  readonly element: HTMLElement;

  /** With `only`, the control is for that processor alone. */
  constructor(
    protected readonly model: Model,
    protected readonly key: KeyInfo,
    protected readonly only = 0,
  ) {
    const [{ help }, id] = [key, key.name + (only || "")];
    this.id = id;
    this.messages = new Messages(model, id, (target) => target === id || splitTarget(target)[0] === id);
    this.label = h("span", { id: `${id}-label`, title: help });
    this.heading = h("div", { class: "heading" }, this.label);
    this.showLabel();
    this.element = h(
      "div",
      { class: "control", role: "group", "aria-labelledby": `${id}-label`, "data-key": id },
      this.heading,
      this.body,
      this.messages.element,
      h("p", { class: "help", id: `${id}-help` }, help),
    );
  }

  /** "Capacity μ₂", or "Capacity of Lathe" for one processor that has a name. */
  private showLabel(): void {
    const { model, key, only } = this;
    const named = model.facts.processors[only - 1]?.named ? labelOf(model, key, only) : null;
    const sign = () => (key.symbol || only > 0) && h("var", {}, symbolOf(key, only));
    fill(this.label, named, () => (named ? [named] : [key.label, " ", sign()]));
  }

  update(fault: Fault | null): void {
    this.showLabel();
    this.show();
    const remarks = this.model
      .field(this.key.name)
      .remarks.filter(({ processor }) => !this.only || (processor ?? this.only - 1) === this.only - 1);
    this.messages.show(fault, remarks);
    for (const input of this.body.querySelectorAll("input, select")) {
      set(input, { "aria-describedby": `${this.messages.element.id} ${this.id}-help` });
      if (fault) set(input, { "aria-invalid": "true" });
      else if (!input.matches("[data-edit]")) set(input, { "aria-invalid": undefined });
    }
  }

  /** Puts what only the scenario's author needs behind one button in the heading. */
  protected addOptions(...content: HTMLElement[]): void {
    const options = h("div", { class: "row note building", hidden: true }, ...content);
    const toggle = (): void => set(opener, { "aria-expanded": String(!options.toggleAttribute("hidden")) });
    const name = this.model.words.say("Options: {title}", { title: this.key.label });
    const opener: HTMLElement = button("⋯", toggle, {
      class: "small building",
      "aria-expanded": "false",
      "aria-label": name,
      title: name,
    });
    this.heading.append(opener);
    this.body.after(options);
  }

  protected abstract show(): void;
}
