// The list of laws that run, and the formula of a law of the reader's own.
import { arrange, button, h, set, signButton, write } from "../dom";
import { catalog } from "../engine/scenario";
import type { KeyInfo } from "../engine/types";
import { useTool } from "../state/core";
import type { Model } from "../state/model";
import { choose, splitAtColon } from "./choices";
import { Control } from "./control";
import type { TextField } from "./field";
import { FormulaNotes } from "./formula";
import { written } from "./notation";

interface Row {
  element: HTMLElement;
  law: HTMLSelectElement;
  gain: TextField;
  remove: HTMLElement;
}

export class LawsControl extends Control {
  private readonly rows: Row[] = [];
  private readonly starters: HTMLElement;

  /** `reveal` brings the control of a key into view. */
  constructor(model: Model, key: KeyInfo, reveal: (key: string) => void) {
    super(model, key);
    const { words } = model;
    this.heading.append(
      button(words.say("Add a law"), () => this.messages.use({ tool: "addLaw" }), { class: "small" }),
    );
    // They are buttons, because the arrow keys would start a law for each entry of a list that they pass.
    const starters = catalog(words).form.starters.map(({ title, about }, at) => {
      const start = (): void => {
        if (this.messages.use({ tool: "startLaw", at })) reveal(`law.${model.field("laws").items.at(-1)}`);
      };
      return button(title, start, { class: "small", title: about });
    });
    const label = words.say("Write your own law, starting from:");
    this.starters = h("div", { class: "starters", role: "group", "aria-label": label }, h("p", {}, label), ...starters);
    this.messages.element.after(this.starters);
  }

  private row(at: number): Row {
    const [{ model }, number] = [this, at + 1];
    const { words } = model;
    const law: HTMLSelectElement = h("select", {
      "aria-label": words.say("Law {number}", { number }),
      change: () => {
        model.discard(gain.name);
        this.messages.use({ tool: "chooseLaw", at, name: law.value });
      },
    });
    const gain = this.messages.field({
      name: "laws",
      part: `gain ${number}`,
      label: words.say("Own gain of law {number}", { number }),
      make: (base, text) => useTool(base, { tool: "ownGain", at, text }, words),
    });
    const remove = signButton("×", words.say("Remove law {number}", { number }), () => {
      // The last row goes, and with one law left so does every such button.
      this.rows[Math.min(at, model.field("laws").items.length - 2)]?.law.focus();
      for (const later of this.rows.slice(at)) model.discard(later.gain.name);
      this.messages.use({ tool: "removeLaw", at });
    });
    gain.input.placeholder = words.say("own κ");
    return { element: h("div", { class: "number" }, law, gain.input, remove), law, gain, remove };
  }

  protected show(): void {
    const { facts, words } = this.model;
    const { items } = this.model.field("laws");
    const own = facts.ownKeys.filter(({ control }) => control === "formula");
    const entries = [
      ...this.key.choices.map(({ word, title }): [string, string] => [word, title]),
      ...own.map(({ shortName }): [string, string] => [shortName, shortName]),
    ];
    const elements = items.map((item, i) => {
      this.rows[i] ??= this.row(i);
      const [{ element, law, gain, remove }, [name, ownGain]] = [this.rows[i], splitAtColon(item)];
      choose(law, entries, name);
      gain.show(written(words, ownGain));
      set(gain.input, { hidden: !this.key.choices.some(({ word, takesGain }) => word === name && takesGain) });
      set(remove, { hidden: items.length === 1 });
      return element;
    });
    arrange(this.body, elements);
    set(this.starters, { hidden: facts.open !== null });
  }
}

export class FormulaControl extends Control {
  private readonly formula: TextField;
  private readonly notes: FormulaNotes;
  private readonly map: HTMLElement;

  constructor(model: Model, key: KeyInfo, reveal: (key: string) => void) {
    super(model, key);
    const [{ words }, { name, label, shortName }] = [model, key];
    this.formula = this.messages.field({ name, label: words.say("{label}, formula", { label }) });
    this.map = button("", () => this.messages.use({ tool: "mapLaw", name }), { class: "small building" });
    const remove = button(words.say("Remove"), () => this.messages.use({ tool: "delete", name }), {
      "aria-label": words.say("Remove {name}", { name: shortName }),
    });
    this.addOptions(h("span", {}, words.say("Name")), this.renaming(reveal), remove);
    this.body.append(this.formula.input);
    this.notes = new FormulaNotes(words);
    this.messages.element.after(this.notes.element, this.map);
  }

  /** A new name makes another key, with a control of its own. So it applies at Enter, and not while it is typed. */
  private renaming(reveal: (key: string) => void): HTMLElement {
    const [{ words }, { name, shortName }] = [this.model, this.key];
    const rename = (): void => {
      const text = input.value.trim().toLowerCase();
      if (text === shortName || !this.messages.use({ tool: "renameLaw", name, text })) return;
      const hadFocus = input.matches(":focus");
      input.value = shortName;
      if (hadFocus) reveal(`law.${text}`);
    };
    const input: HTMLInputElement = h("input", {
      type: "text",
      value: shortName,
      "aria-label": words.say("Name of the law {name}", { name: shortName }),
      autocapitalize: "off",
      spellcheck: "false",
      change: rename,
      keydown: ({ key }: KeyboardEvent) => key === "Escape" && Object.assign(input, { value: shortName }),
    });
    return input;
  }

  protected show(): void {
    const { words } = this.model;
    const field = this.model.field(this.key.name);
    const [first = "", second = ""] = field.parameters;
    this.formula.show(field.text);
    this.notes.show(field);
    write(this.map, words.say("Map {first} against {second}", { first, second }));
    set(this.map, { hidden: !second });
  }
}
