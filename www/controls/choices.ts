// The keys that are not numbers: a choice of words, a typed list, and a key with its values.
import { fill, h, options, set } from "../dom";
import { catalog, edit } from "../engine/scenario";
import type { KeyInfo } from "../engine/types";
import { splitTarget } from "../state/core";
import type { Model } from "../state/model";
import { Control } from "./control";
import type { TextField } from "./field";
import { labelOf, writtenList } from "./notation";
import { SHORT_LINE } from "./pager";

/** Lists `entries`, and `value` as well if it is none of them, so that a mistake stays in view. */
export function choose(select: HTMLSelectElement, entries: [string, string][], value: string): void {
  const all: [string, string][] = entries.some(([word]) => word === value) ? entries : [...entries, [value, value]];
  fill(select, all, () => options(all));
  select.value = value;
}

const worded = ({ choices }: KeyInfo): [string, string][] => choices.map(({ word, title }) => [word, title]);

export function splitAtColon(text: string): [string, string] {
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
export class ListControl extends Control {
  private readonly field: TextField;

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const [{ word = "", title = "" } = {}] = key.choices;
    this.field = this.messages.field({ name: key.name, label: key.label, empty: word });
    this.field.input.placeholder = title;
    set(this.element, { "data-help": true });
    this.body.append(this.field.input);
  }

  protected show(): void {
    const { text } = this.model.field(this.key.name);
    this.field.show(text === this.key.words[0] ? "" : writtenList(this.model.words, text));
  }
}

/** `vary` and the axes of the map. */
export class SweepControl extends Control {
  private readonly target: HTMLSelectElement;
  private readonly values: TextField;

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const [{ words }, { name, label }] = [model, key];
    this.target = h("select", {
      "aria-label": words.say("{label}: key", { label }),
      change: () => {
        model.discard(this.values.name);
        this.messages.use({ tool: "sweep", name, text: this.target.value });
      },
    });
    this.values = this.messages.field({
      name,
      label: name === "vary" ? words.say("{label}: values", { label }) : words.say("{label}: from, to", { label }),
      make: (base, text) => edit(base, name, `${this.target.value}:${text}`, words),
    });
    this.body.append(h("div", { class: "number sweep" }, this.target, this.values.input));
  }

  protected show(): void {
    const { model } = this;
    const [target, values] = splitAtColon(model.field(this.key.name).text);
    const { processors, ownKeys } = model.facts;
    const entries = [...ownKeys, ...catalog(model.words).keys].flatMap((key): [string, string][] => {
      if (!key.sweeps.includes(this.key.name)) return [];
      // A long line has an entry for each processor only under the chosen key.
      const unfolded = key.each && (processors.length <= SHORT_LINE || key.name === splitTarget(target)[0]);
      const numbers = unfolded ? [0, ...processors.map((_, e) => e + 1)] : [0];
      return numbers.map((number) => [key.sweptAs + (number || ""), labelOf(model, key, number)]);
    });
    choose(this.target, [...worded(this.key), ...entries], target);
    this.values.show(writtenList(model.words, values));
    set(this.values.input, { hidden: target === "none" });
  }
}
