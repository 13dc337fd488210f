// What every control has: a label with its symbol, help, and a place for its error.
import { button, fill, h, rich, set } from "../dom";
import type { Fault, KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import { explain } from "./status";

export const subscript = (n: number): string => String(n).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)] ?? "");

/** "capacity2" as the key's name and a processor from 1, or 0 for all. */
export function splitTarget(target: string): [name: string, processor: number] {
  const [, name = "", processor = ""] = /^(.*?)(\d*)$/.exec(target) ?? [];
  return [name, Number(processor)];
}

export abstract class Control {
  protected readonly heading: HTMLElement;
  protected readonly body = h("div", { class: "rows" });
  private readonly error: HTMLElement;
  /** What overrides the control, or what it acts on where that is not obvious. */
  private readonly remark: HTMLElement;
  /** The key's name, with `only`. */
  private readonly id: string;
  readonly element: HTMLElement;

  /** With `only`, the control is for that processor alone. */
  constructor(
    protected readonly model: Model,
    protected readonly key: KeyInfo,
    protected readonly only = 0,
  ) {
    const [{ label, symbol, help }, id] = [key, key.name + (only || "")];
    const sign = symbol && h("var", {}, symbol, only > 0 && subscript(only));
    this.id = id;
    this.heading = h("div", { class: "heading" }, h("span", { id: `${id}-label`, title: help }, label, " ", sign));
    this.error = h("p", { class: "error", id: `${id}-error` });
    this.remark = h("p", { class: "note", id: `${id}-remark` });
    const group = { class: "control", role: "group", "aria-labelledby": `${id}-label`, "data-key": id };
    this.element = h(
      "div",
      group,
      this.heading,
      this.body,
      this.remark,
      h("p", { class: "help", id: `${id}-help` }, help),
      this.error,
    );
  }

  /** `fault` is the one that this control is to report. `aloud` is false if an alert elsewhere has it too. */
  update(fault: Fault | null, aloud: boolean): void {
    this.show();
    set(this.error, { role: aloud && "alert" });
    fill(this.error, fault, () => (fault ? [...explain(fault), ...this.readings(fault)] : []));
    const { overridden, scope } = this.model.field(this.key.name);
    const concerned = !this.only || (overridden?.processor ?? this.only - 1) === this.only - 1;
    const remark = (concerned && overridden?.text) || scope;
    fill(this.remark, remark, () => [remark && rich(remark)]);
    for (const input of this.body.querySelectorAll("input, select")) {
      set(input, {
        "aria-invalid": fault ? "true" : undefined,
        "aria-describedby": `${this.id}-error ${this.id}-remark ${this.id}-help`,
      });
    }
  }

  /** A button for each way to read an ambiguous formula. */
  private readings({ readings = [] }: Fault): HTMLElement[] {
    const take = (reading: string): void => {
      const { edited = "" } = this.model;
      this.body.querySelector<HTMLElement>("[type=text]")?.focus();
      this.model.set(edited.startsWith(this.key.name) ? edited : this.key.name, reading);
    };
    return readings.map((reading) => button(reading, () => take(reading), { class: "reading" }));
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
    // A press on another control's slider starts that gesture before the field loses the focus.
    const settle = () => this.model.edited?.startsWith(this.key.name) && this.model.settle();
    set(input, {
      input: () => {
        typing.add(input);
        apply(input.value);
      },
      change: settle,
      blur: () => {
        typing.delete(input);
        settle();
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
