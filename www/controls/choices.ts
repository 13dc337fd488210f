// The keys that are not numbers: a choice of words, a typed list, the laws, and a key with its values.
import { arrange, button, fill, h, options, set, signButton } from "../dom";
import { catalog } from "../engine/scenario";
import type { KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import { Control, splitTarget, subscript } from "./control";
import { SHORT_LINE } from "./pager";

/** Lists `entries`, and `value` as well if it is none of them, so that a mistake stays in view. */
function choose(select: HTMLSelectElement, entries: [string, string][], value: string): void {
  const all: [string, string][] = entries.some(([word]) => word === value) ? entries : [...entries, [value, value]];
  fill(select, all, () => options(all));
  select.value = value;
}

const worded = ({ words, choices }: KeyInfo): [string, string][] =>
  words.map((word) => [word, choices.find((choice) => choice.word === word)?.title ?? word]);

function splitAtColon(text: string): [string, string] {
  const [head = "", ...rest] = text.split(":");
  return [head, rest.join(":")];
}

export class WordControl extends Control {
  private readonly select: HTMLSelectElement;

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    this.select = h("select", { "aria-label": key.label, change: () => model.set(key.name, this.select.value) });
    this.body.append(this.select);
  }

  protected show(): void {
    choose(this.select, worded(this.key), this.model.field(this.key.name).text);
  }
}

/** A list that is typed, such as the routes. Its word stands for the empty list. */
export class TextControl extends Control {
  private readonly field: HTMLInputElement;

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const [word = ""] = key.words;
    this.field = this.textField(key.label, (text) => model.slide(key.name, text.trim() ? text : word));
    this.field.placeholder = word;
    set(this.element, { "data-help": true });
    this.body.append(this.field);
  }

  protected show(): void {
    const { text } = this.model.field(this.key.name);
    this.put(this.field, text === this.field.placeholder ? "" : text);
  }
}

export class LawsControl extends Control {
  private readonly rows: {
    element: HTMLElement;
    law: HTMLSelectElement;
    gain: HTMLInputElement;
    remove: HTMLElement;
  }[] = [];

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const add = (): void => {
      const { items } = model.field("laws");
      const unused = key.words.find((word) => !items.includes(word));
      model.set("laws", [...items, unused ?? `${key.words[0]}:0.5`].join(";"));
    };
    this.heading.append(button("Add a law", add, { class: "small" }));
  }

  private takesGain(law: string): boolean {
    return this.key.choices.some(({ word, takesGain }) => word === law && takesGain);
  }

  /** The list with one place changed. Semicolons leave the comma free to be a decimal comma. */
  private with(index: number, ...replacement: string[]): string {
    const items = [...this.model.field("laws").items];
    items.splice(index, 1, ...replacement);
    return items.length === 1 ? items.join().replace(",", ".") : items.join(";");
  }

  private row(index: number): (typeof this.rows)[number] {
    const entry = () => (this.takesGain(law.value) && gain.value.trim() ? `${law.value}:${gain.value}` : law.value);
    const law: HTMLSelectElement = h("select", {
      "aria-label": `Law ${index + 1}`,
      change: () => this.model.set("laws", this.with(index, entry())),
    });
    const gain: HTMLInputElement = this.textField(`Own gain of law ${index + 1}`, () =>
      this.model.slide("laws", this.with(index, entry())),
    );
    const remove = signButton("×", `Remove law ${index + 1}`, () => {
      // The last row goes, and with one law left so does every such button.
      this.rows[Math.min(index, this.model.field("laws").items.length - 2)]?.law.focus();
      this.model.set("laws", this.with(index));
    });
    gain.placeholder = "own κ";
    return { element: h("div", { class: "number" }, law, gain, remove), law, gain, remove };
  }

  protected show(): void {
    const { items } = this.model.field("laws");
    const elements = items.map((item, i) => {
      this.rows[i] ??= this.row(i);
      const [{ element, law, gain, remove }, [name, own]] = [this.rows[i], splitAtColon(item)];
      choose(law, worded(this.key), name);
      this.put(gain, own);
      set(gain, { hidden: !this.takesGain(name) });
      set(remove, { hidden: items.length === 1 });
      return element;
    });
    arrange(this.body, elements);
  }
}

/** `vary` and the axes of the map. */
export class SweepControl extends Control {
  private readonly target: HTMLSelectElement;
  private readonly values: HTMLInputElement;

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    this.target = h("select", {
      "aria-label": `${key.label}: key`,
      change: () => model.set(key.name, this.start(this.target.value)),
    });
    const label = `${key.label}: ${key.name === "vary" ? "values" : "from, to"}`;
    this.values = this.textField(label, (text) => model.slide(key.name, `${this.target.value}:${text}`));
    this.body.append(h("div", { class: "number sweep" }, this.target, this.values));
  }

  /** An axis takes the range of the key's slider, and `vary` starts from the key's present value. */
  private start(target: string): string {
    if (this.key.name !== "vary" || target === "none") return target;
    const [name, processor] = splitTarget(target);
    const now = this.model.field(name).numbers[(processor || 1) - 1] ?? 0;
    const values = now === 0 ? [0, 0.5] : [name === "cells" ? Math.ceil(now / 2) : now / 2, now];
    return `${target}:${values.map((x) => Number(x.toPrecision(6)))}`;
  }

  protected show(): void {
    const [target, values] = splitAtColon(this.model.field(this.key.name).text);
    const processors = this.model.field("capacity").items;
    const entries = catalog().keys.flatMap(({ name, label, symbol, slider, each }): [string, string][] => {
      const one = (_: string, e: number): [string, string] => [name + (e + 1), `${label} ${symbol}${subscript(e + 1)}`];
      // A long line has an entry for each processor only under the chosen key.
      const unfolded = each && (processors.length <= SHORT_LINE || name === splitTarget(target)[0]);
      return slider ? [[name, `${label} ${symbol}`.trim()], ...(unfolded ? processors.map(one) : [])] : [];
    });
    choose(this.target, [...worded(this.key), ...entries], target);
    this.put(this.values, values);
    set(this.values, { hidden: target === "none" });
  }
}
