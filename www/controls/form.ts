// The controls of an element: all of them with the rare ones folded away, or a named few.
import { arrange, button, h, set, signButton } from "../dom";
import { catalog, named } from "../engine/scenario";
import type { Fault } from "../engine/types";
import type { Model } from "../state/model";
import { LawsControl, SweepControl, WordControl } from "./choices";
import type { Control } from "./control";
import { GainControl } from "./gain";
import { NumberControl } from "./number";

const MAIN = ["kappa", "queue", "capacity", "eta", "eta_queue", "horizon"];
const MAP = ["map_x", "map_y", "map_value"];
const FOLDS: Record<string, string[]> = {
  "Laws and disturbance": ["laws", "inflow", "disturbance", "zeta", "vary"],
  "The line": ["speed", "flux", "length", "queue_model", "epsilon"],
  "Weights and grid": ["flux_weight", "queue_weight", "cells", "cfl"],
};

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
    this.folds = Object.entries(FOLDS).map(([title, keys]) => {
      const body = h("div", { class: "fields" });
      const toggle = () => element.open && this.again();
      const element: HTMLDetailsElement = h("details", { toggle }, h("summary", {}, title), body);
      return { keys, body, element };
    });
    const toggleHelp = () => set(help, { "aria-pressed": String(this.element.toggleAttribute("data-help")) });
    const help: HTMLElement = button("Help", toggleHelp, { "aria-pressed": "false" });
    this.actions = h("div", { class: "row" }, button("Reset", reset), help);
  }

  private create(name: string): Control {
    const [key, { model }] = [named(catalog().keys, name), this];
    if (name === "kappa") return new GainControl(model, key, this.whenVisible);
    if (name === "laws") return new LawsControl(model, key);
    if (!key.slider)
      return name === "queue_model" || name === "map_value"
        ? new WordControl(model, key)
        : new SweepControl(model, key);
    const control = new NumberControl(model, key);
    if (name === "capacity") {
      const remove = signButton("−", "Remove the last processor", () => model.set("-"));
      const add = signButton("+", "Add a processor", () => model.set("+"));
      control.element.firstElementChild?.append(h("span", { class: "count note" }, "processors", remove, add));
    }
    return control;
  }

  /** `choice` is the value of the key `controls`. */
  update(choice: string[], fault: Fault | null): void {
    this.again = () => this.update(choice, fault);
    const { suggested } = this.model.facts;
    const [all, auto] = [choice[0] === "all", choice[0] === "auto"];
    const map = (all || auto) && this.model.field("figures").items.includes("map") ? MAP : [];
    const known = choice.filter((name) => catalog().keys.some((key) => key.model && key.name === name));
    const first = [...new Set([...map, ...(all || auto ? suggested : known), ...(all ? MAIN : [])])];
    const used = new Set<Control>();
    const show = (name: string): HTMLElement => {
      const control = this.controls.get(name) ?? this.create(name);
      this.controls.set(name, control);
      used.add(control);
      control.update(fault);
      return control.element;
    };
    arrange(this.main, first.map(show));
    for (const { keys, body, element } of all ? this.folds : []) {
      const own = keys.filter((name) => !first.includes(name));
      if (own.includes(fault?.key ?? "")) element.open = true;
      // A closed fold stays empty: Chromium lays out even hidden fields, when it looks for forms to fill in.
      arrange(body, element.open ? own.map(show) : []);
    }
    for (const control of this.controls.values()) if (!used.has(control)) control.close();
    set(this.element, { hidden: first.length === 0 });
    arrange(this.element, [this.main, ...(all ? this.folds.map((fold) => fold.element) : []), this.actions]);
  }

  close(): void {
    for (const control of this.controls.values()) control.close();
  }
}
