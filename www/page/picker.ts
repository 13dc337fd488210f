// The list of experiments, with Previous and Next.
import { h, set } from "../dom";
import { pageWords as words } from "../words/page";
import { EXPERIMENTS, GROUPS } from "./experiments";
import { part } from "./part";

export class Picker {
  private readonly list = part<HTMLSelectElement>("experiment");
  private readonly steps = [[part("previous"), -1] as const, [part("next"), 1] as const];
  /** The place in the list of the preset that the scenario began as. */
  private place = 0;

  constructor(open: (preset: string) => void) {
    const groups = GROUPS.map(({ title, experiments }, group) => {
      const options = experiments.map(({ name, title }, i) =>
        h("option", { value: name }, group === 0 && `${i + 1}. `, words.say(title)),
      );
      return h("optgroup", { label: words.say(title) }, ...options);
    });
    const other = h("option", { value: "", hidden: true, disabled: true }, words.say("Own scenario"));
    this.list.replaceChildren(other, ...groups);
    this.list.addEventListener("change", () => open(this.list.value));
    for (const [element, by] of this.steps) {
      element.addEventListener("click", () => {
        const neighbour = EXPERIMENTS[this.place + by];
        // The button is about to go, and would take the focus with it.
        if (!EXPERIMENTS[this.place + 2 * by]) this.list.focus();
        if (neighbour) open(neighbour.name);
      });
    }
  }

  /** `isExperiment` is false for a scenario that only began as the preset. */
  show(preset: string, isExperiment: boolean): void {
    this.place = EXPERIMENTS.findIndex(({ name }) => name === preset);
    this.list.value = isExperiment ? preset : "";
    for (const [element, by] of this.steps) set(element, { hidden: !EXPERIMENTS[this.place + by] });
  }
}
