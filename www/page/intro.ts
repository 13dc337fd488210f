// The picker of experiments, with Previous and Next, and the caption.
import { fill, h, options, rich, set } from "../dom";
import { catalog, field, inspect } from "../engine/scenario";
import type { Inspection } from "../engine/types";
import { EXPERIMENTS } from "./experiments";

const ALL = Object.values(EXPERIMENTS).flat();

export function part<T extends HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element as T;
}

/** Whether the reader has changed what the preset computes, or taken away one of its figures. */
function isEdited(facts: Inspection): boolean {
  const [own, shown] = [field(inspect(`preset=${facts.preset}`), "figures").items, field(facts, "figures").items];
  return (
    catalog().keys.some(({ name, model }) => model && field(facts, name).given) ||
    own.some((name) => !shown.includes(name))
  );
}

export class Intro {
  private readonly picker = part<HTMLSelectElement>("experiment");
  private readonly steps = [[part("previous"), -1] as const, [part("next"), 1] as const];

  constructor(open: (preset: string) => void) {
    const groups = Object.entries(EXPERIMENTS).map(([label, group]) =>
      h("optgroup", { label }, ...options(group.map(({ name, title }) => [name, title]))),
    );
    this.picker.replaceChildren(...groups);
    this.picker.addEventListener("change", () => open(this.picker.value));
    for (const [element, by] of this.steps) {
      element.addEventListener("click", () => {
        const neighbour = ALL[this.picker.selectedIndex + by];
        if (neighbour) open(neighbour.name);
      });
    }
  }

  show(facts: Inspection): void {
    const { title = "", text = "", general = false } = ALL.find(({ name }) => name === facts.preset) ?? {};
    this.picker.value = facts.preset;
    for (const [element, by] of this.steps) {
      set(element, { "aria-disabled": String(!ALL[this.picker.selectedIndex + by]) });
    }
    fill(part("explanation"), text, () => [rich(text)]);
    set(part("edited"), { hidden: general });
    set(part("caption"), { "data-outdated": !general && isEdited(facts) });
    document.title = `${title} · Steadyline`;
  }
}
