// The controls of an element: all of them with the rare ones folded away, or a named few.
import { arrange, button, h, set } from "../dom";
import { catalog, named } from "../engine/scenario";
import type { Fault } from "../engine/types";
import type { Model } from "../state/model";
import { LawsControl, SweepControl, TextControl, WordControl } from "./choices";
import { type Control, splitTarget } from "./control";
import { CountControl } from "./count";
import { GainControl } from "./gain";
import { NumberControl } from "./number";

const KINDS = { number: NumberControl, laws: LawsControl, word: WordControl, sweep: SweepControl, text: TextControl };

const keysAt = (place: string): string[] => catalog().keys.flatMap((key) => (key.place === place ? [key.name] : []));

/** Any other place is the title of a fold. */
const isFold = (place: string | null): place is string => place !== null && place !== "main" && place !== "map";

export class Form {
  readonly element = h("div", { class: "form", role: "group", "aria-label": "Controls" });
  private readonly controls = new Map<string, Control>();
  private readonly main = h("div", { class: "fields" });
  private readonly folds: { keys: string[]; body: HTMLElement; element: HTMLDetailsElement }[];
  private readonly actions: HTMLElement;
  private again = (): void => {};

  constructor(
    private readonly model: Model,
    private readonly whenVisible: () => Promise<void>,
    reset: () => void,
  ) {
    this.folds = [...new Set(catalog().keys.map((key) => key.place))].filter(isFold).map((title) => {
      const body = h("div", { class: "fields" });
      const toggle = () => element.open && this.again();
      const element: HTMLDetailsElement = h("details", { toggle }, h("summary", {}, title), body);
      return { keys: keysAt(title), body, element };
    });
    const toggleHelp = () => set(help, { "aria-pressed": String(this.element.toggleAttribute("data-help")) });
    const help: HTMLElement = button("Help", toggleHelp, { "aria-pressed": "false" });
    this.actions = h("div", { class: "row actions" }, button("Reset", reset), help);
  }

  private create(target: string): Control {
    const [name, only] = splitTarget(target);
    const [key, { model }] = [named(catalog().keys, name), this];
    if (key.control === "gain") return new GainControl(model, key, this.whenVisible);
    // The number of capacities is the number of processors.
    if (target === "capacity") return new CountControl(model, key);
    return new KINDS[key.control ?? "text"](model, key, only);
  }

  /** Whether `choice` has a control for a key, or for one processor's value of it. */
  offers(choice: string[], target: string): boolean {
    return choice[0] === "all" || this.unfolded(choice).some((name) => [target, splitTarget(target)[0]].includes(name));
  }

  /** The controls that stand outside the folds. */
  private unfolded(choice: string[]): string[] {
    const [{ suggested }, { keys }] = [this.model.facts, catalog()];
    const map = this.model.field("figures").items.includes("map") ? keysAt("map") : [];
    if (choice[0] === "auto") return [...map, ...suggested];
    if (choice[0] === "all") {
      // Whatever the experiment, the order is the same: the gain, what the experiment is about, and the line.
      const [main, own] = [keysAt("main"), this.folds.flatMap((fold) => fold.keys)];
      return [...main.slice(0, 1), ...map, ...own.filter((name) => suggested.includes(name)), ...main.slice(1)];
    }
    const exists = (target: string): boolean => {
      const [name, only] = splitTarget(target);
      return keys.some((key) => key.model && key.name === name) && only <= this.model.field("capacity").items.length;
    };
    return [...new Set(choice.filter(exists))];
  }

  /**
   * `choice` is the value of the key `controls`. A fault is reported at the control of the key that was `edited`,
   * or else at that of its own key. Returns whether there was such a control.
   */
  update(choice: string[], fault: Fault | null, edited?: string): boolean {
    this.again = () => this.update(choice, fault, edited);
    const first = this.unfolded(choice);
    const folds = (choice[0] === "all" ? this.folds : []).map(({ keys, body, element }) => {
      const own = keys.filter((name) => !first.includes(name));
      if (edited === undefined && own.includes(fault?.key ?? "")) element.open = true;
      // A closed fold stays empty: Chromium lays out even hidden fields, when it looks for forms to fill in.
      return { body, element, names: element.open ? own : [] };
    });
    const used = [...first, ...folds.flatMap(({ names }) => names)];
    const reporter = [edited, splitTarget(edited ?? "")[0], fault?.key].find((name) => used.includes(name ?? ""));
    const show = (name: string): HTMLElement => {
      const control = this.controls.get(name) ?? this.create(name);
      this.controls.set(name, control);
      control.update(name === reporter ? fault : null, edited !== undefined);
      return control.element;
    };
    arrange(this.main, first.map(show));
    for (const { body, names } of folds) arrange(body, names.map(show));
    for (const [name, control] of this.controls) if (!used.includes(name)) control.close();
    set(this.element, { hidden: first.length === 0 });
    arrange(this.element, [this.main, ...folds.map((fold) => fold.element), this.actions]);
    return reporter !== undefined;
  }

  close(): void {
    for (const control of this.controls.values()) control.close();
  }
}
