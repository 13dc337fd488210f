// A numeric key: a slider and a field, once or for each processor.
import { arrange, button, clamp, h, range, set } from "../dom";
import type { KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import { Control, subscript } from "./control";
import { Pager, SHORT_LINE } from "./pager";

const isNumber = (text: string): boolean => /^[-−\d.,e\s]*$/.test(text);

interface Row {
  element: HTMLElement;
  slider: HTMLInputElement;
  field: HTMLInputElement;
}

export class NumberControl extends Control {
  private readonly rows = new Map<string, Row>();
  private readonly names = h("p");
  private readonly echo = h("p", { class: "note echo" });
  private readonly eachButton = button("each", () => this.toggleEach(), { class: "small" });
  private readonly pager = new Pager(this.key.label, () => this.show());
  private readonly wordButtons: [word: string, element: HTMLElement][];
  private split = false;
  private held = false;

  constructor(model: Model, key: KeyInfo, only = 0) {
    super(model, key, only);
    this.wordButtons = (only ? [] : key.words).map((word) => [
      word,
      button(word, () => model.set(key.name, word), { class: "small", "aria-label": `${word}: ${key.label}` }),
    ]);
    set(this.eachButton, {
      "aria-label": `${key.label}: a value for each processor`,
      title: "A value for each processor",
    });
    this.heading.append(...this.wordButtons.map(([, element]) => element));
    if (!only && key.each && !key.rows) this.heading.append(this.eachButton);
    this.body.after(this.echo, this.names);
  }

  private toggleEach(): void {
    this.split = !this.split;
    if (this.split) this.show();
    else this.model.set(this.key.name, this.model.field(this.key.name).items[0]);
  }

  protected show(): void {
    const { name, each } = this.key;
    const { items, numbers, text, vocabulary, echo, overridden } = this.model.field(name);
    // A list stays in one field while it is being typed, or is wrong.
    const whole = this.rows.get(name)?.field.matches(":focus") || this.model.facts.fault?.key === name;
    this.split ||= each && (this.only > 0 || this.key.rows || (!whole && new Set(items).size > 1));
    const listed = this.split && !this.only;
    const rows = (listed ? this.pager.shown(items.length) : [Math.max(this.only - 1, 0)]).map((e) => {
      const item = (!this.split && text) || (items[e] ?? "");
      const { element, slider, field } = this.row(this.split ? e + 1 : 0);
      this.put(field, item);
      // A slider has no place for a formula.
      const formula = vocabulary !== null && !isNumber(item) && !this.key.words.includes(item);
      const idle = overridden !== null && (overridden.processor === null || (this.split && overridden.processor === e));
      set(element, { "data-wide": vocabulary !== null, "data-formula": formula, "data-idle": idle });
      this.place(slider, numbers[e] ?? Number(item), e);
      set(slider, { "aria-valuetext": item });
      return element;
    });
    arrange(this.body, listed && items.length > SHORT_LINE ? [this.pager.element, ...rows] : rows);
    set(this.eachButton, { "aria-pressed": String(this.split), hidden: items.length < 2 && !this.split });
    for (const [word, element] of this.wordButtons) set(element, { "aria-pressed": String(text === word) });
    if (vocabulary === null) return;
    const isTopic = this.model.facts.suggested.includes(name);
    const invitation = isTopic ? "A number or a formula." : "A number or a formula; see Help.";
    this.echo.textContent = echo === null ? invitation : `Read as ${echo}`;
    this.names.textContent = `A formula can use ${vocabulary}.`;
    set(this.names, { class: isTopic ? "note" : "help" });
  }

  /** The range grows to take in a typed value, but stays as it is under a moving thumb. */
  private place(slider: HTMLInputElement, number: number, e: number): void {
    let [from, to, step] = this.key.slider ?? [0, 1, 0.01];
    const { fault } = this.model.facts;
    if (this.key.name === "flux") {
      const capacities = this.model.field("capacity").numbers.map((capacity) => capacity ?? to);
      to = this.split ? (capacities[e] ?? to) : Math.min(...capacities);
    }
    // Without a number the thumb stays where it is, and a value that may be the mistake does not stretch the range.
    const known = Number.isFinite(number) ? number : slider.max ? slider.valueAsNumber : from;
    const value = fault?.key === this.key.name ? clamp(known, from, to) : known;
    if (!this.held) set(slider, { min: Math.min(from, value), max: Math.max(to, value), step });
    if (slider.valueAsNumber !== value) slider.valueAsNumber = value;
  }

  /** The row of one processor, counted from 1, or of all. */
  private row(processor: number): Row {
    const target = this.key.name + (processor || "");
    const known = this.rows.get(target);
    if (known) return known;
    const symbol = this.key.symbol + (processor ? subscript(processor) : "");
    const label = `${this.key.label} ${symbol}`.trim();
    const field = this.textField(`${label}, value`, (text) => this.model.slide(target, text));
    const slide = (): void => {
      this.held = true;
      this.model.slide(target, slider.value);
    };
    const slider: HTMLInputElement = range(label, slide, () => {
      this.held = false;
      this.model.settle();
    });
    const element = h(
      "div",
      { class: "number" },
      processor > 0 && !this.only && h("var", { "aria-hidden": "true" }, symbol),
      slider,
      field,
    );
    this.rows.set(target, { element, slider, field });
    return { element, slider, field };
  }
}
