// A numeric key: a slider and a field, once or for each processor.
import { arrange, button, clamp, h, range, set, write } from "../dom";
import type { KeyInfo, Scale } from "../engine/types";
import type { Model } from "../state/model";
import { msg } from "../words";
import { Control } from "./control";
import type { TextField } from "./field";
import { FormulaNotes } from "./formula";
import { labelOf, symbolOf, written } from "./notation";
import { Pager, SHORT_LINE } from "./pager";

/** A slider keeps its range until the one that the plant calls for is so many times wider or narrower. */
const DRIFT = 3;

/** A key's words: those that have a button, and those that an empty field stands for. */
const WORDS: Record<string, string> = { auto: msg("automatic"), full: msg("full"), steady: msg("steady") };
const BLANKS: Record<string, string> = { none: msg("not set"), never: msg("never") };

interface Row {
  element: HTMLElement;
  name: HTMLElement;
  slider: HTMLInputElement;
  field: TextField;
}

export class NumberControl extends Control {
  private readonly rows = new Map<number, Row>();
  private readonly notes: FormulaNotes | undefined;
  /** The word that an empty field stands for, if the key has one. */
  private readonly blank: string | undefined;
  private readonly eachButton: HTMLElement;
  private readonly pager = new Pager(this.model.words, this.key.label, () => this.update(null));
  private readonly wordButtons: [word: string, element: HTMLElement][];
  private split = false;
  private scale: (Scale & { history: Model["history"] }) | undefined;
  private held = false;

  constructor(model: Model, key: KeyInfo, only = 0) {
    super(model, key, only);
    const [{ words }, { label }] = [model, key];
    this.blank = key.words.find((word) => word in BLANKS);
    this.wordButtons = (only ? [] : key.words.filter((word) => word in WORDS)).map((word) => {
      const choice = words.say(WORDS[word] ?? word);
      const name = words.say("{choice}: {label}", { choice, label });
      return [word, button(choice, () => model.set(key.name, word), { class: "small", "aria-label": name })];
    });
    this.eachButton = button(words.say("each"), () => this.toggleEach(), {
      class: "small",
      "aria-label": words.say("{label}: a value for each processor", { label }),
      title: words.say("A value for each processor"),
    });
    this.heading.append(...this.wordButtons.map(([, element]) => element));
    if (!only && key.each && !key.rows) this.heading.append(this.eachButton);
    if (model.field(key.name).vocabulary !== null) this.notes = new FormulaNotes(words);
    if (this.notes) this.messages.element.after(this.notes.element);
  }

  private toggleEach(): void {
    if (!this.split) this.split = true;
    else this.split = !this.model.set(this.key.name, this.model.field(this.key.name).items[0]);
    // The edit has redrawn the form with the rows still split.
    this.update(null);
  }

  protected show(): void {
    const [{ model }, { name, each }] = [this, this.key];
    const { shown, numbers, text, vocabulary, echo, remarks } = model.field(name);
    // A list stays in one field while it is being typed, or is wrong.
    const all = this.rows.get(0)?.field;
    const whole = all?.input.matches(":focus") || all?.fault || model.facts.fault?.key === name;
    const differ = new Set(shown).size > 1;
    this.split ||= each && (this.only > 0 || this.key.rows || (!whole && differ));
    const listed = this.split && !this.only;
    const scale = this.fitScale();
    const rows = (listed ? this.pager.shown(shown.length) : [Math.max(this.only - 1, 0)]).map((e) => {
      const processor = this.split ? e + 1 : 0;
      const item = !this.split && differ ? text : written(model.words, shown[e] ?? "");
      const { element, name: rowName, slider, field } = this.row(processor);
      const [label, given] = [labelOf(model, this.key, processor), model.facts.processors[e]];
      write(rowName, given?.named ? given.label : symbolOf(this.key, processor) || `${processor}`);
      set(rowName, { "data-named": given?.named });
      field.show(item === this.blank ? "" : item);
      set(field.input, { "aria-label": model.words.say("{label}, value", { label }) });
      set(slider, { "aria-label": label, "aria-valuetext": item });
      // A slider has no place for a formula.
      const formula = echo !== null && (numbers[e] ?? null) === null;
      const idle = remarks.some((remark) => remark.idle && (remark.processor ?? processor - 1) === processor - 1);
      set(element, { "data-wide": vocabulary !== null, "data-formula": formula, "data-idle": idle });
      if (scale) this.place(slider, scale, e);
      return element;
    });
    arrange(this.body, listed && shown.length > SHORT_LINE ? [this.pager.element, ...rows] : rows);
    set(this.eachButton, { "aria-pressed": String(this.split), hidden: shown.length < 2 && !this.split });
    for (const [word, element] of this.wordButtons) {
      // The field shows the word, so its button would only repeat it.
      if (text === word && element.matches(":focus")) this.body.querySelector("input")?.focus();
      set(element, { hidden: text === word });
    }
    this.notes?.show(model.field(name));
  }

  /** The range follows the plant, but not so closely that a thumb would jump each time that it is let go. */
  private fitScale(): Scale | undefined {
    const [{ scale: wanted, numbers }, { scale }, { history }] = [this.model.field(this.key.name), this, this.model];
    if (!wanted || this.held) return scale;
    const stays =
      scale?.history === history &&
      !wanted.exact &&
      scale.suffix === wanted.suffix &&
      Math.max(scale.to / wanted.to, wanted.to / scale.to) < DRIFT &&
      numbers.every((x) => (x ?? 0) * scale.factor <= scale.to);
    this.scale = stays ? { ...scale, factor: wanted.factor, limits: wanted.limits } : { ...wanted, history };
    return this.scale;
  }

  /** The range grows to take in a typed value, but stays as it is under a moving thumb. */
  private place(slider: HTMLInputElement, { from, to, step, factor, limits }: Scale, e: number): void {
    const { numbers, items } = this.model.field(this.key.name);
    const end = limits.length === 0 ? to : this.split ? (limits[e] ?? to) : Math.min(...limits);
    const number = (numbers[e] ?? Number(items[e])) * factor;
    // Without a number the thumb stays where it is, and a value that may be the mistake does not stretch the range.
    const known = Number.isFinite(number) ? number : slider.max ? slider.valueAsNumber : from;
    const value = this.model.facts.fault?.key === this.key.name ? clamp(known, from, end) : known;
    if (!this.held) set(slider, { min: Math.min(from, value), max: Math.max(end, value), step });
    if (slider.valueAsNumber !== value) slider.valueAsNumber = value;
  }

  /** The row of one processor, counted from 1, or of all. */
  private row(processor: number): Row {
    const known = this.rows.get(processor);
    if (known) return known;
    const target = this.key.name + (processor || "");
    const field = this.messages.field({ name: target, label: "", empty: this.blank });
    if (this.blank) field.input.placeholder = this.model.words.say(BLANKS[this.blank] ?? "");
    const slide = (): void => {
      this.held = true;
      // After Escape the model ignores the drag, and tells of no change that would put the thumb back.
      if (!this.model.slide(target, slider.value + (this.scale?.suffix ?? ""))) this.show();
    };
    const slider: HTMLInputElement = range("", slide, () => {
      this.held = false;
      this.model.settle(target);
    });
    const name = h("var", { "aria-hidden": "true", hidden: processor === 0 || this.only > 0 });
    const row = { element: h("div", { class: "number" }, name, slider, field.input), name, slider, field };
    this.rows.set(processor, row);
    return row;
  }
}
