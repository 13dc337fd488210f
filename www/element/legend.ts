// The legend, whose entries show and hide their curves.
import { arrange, button, fill, h, rich, set } from "../dom";
import type { StudyReport, Swatch } from "../engine/types";
import type { Model } from "../state/model";
import { swatch } from "./texts";

export class Legend {
  readonly element = h("div", { class: "legend", role: "group", "aria-label": "Legend: show or hide a curve" });
  private readonly buttons = new Map<string, HTMLElement>();

  constructor(private readonly model: Model) {}

  show({ runs, bound }: StudyReport): void {
    const [hidden, figures] = [this.model.field("hide").items, this.model.field("figures").items];
    const entries = runs.map((run, i): [string, Swatch, string] => [`${i + 1}`, run.swatch, run.legend]);
    if (figures.includes("lyapunov")) entries.push(["bound", bound, "Bound V_up"]);
    const entry = ([word, pen, name]: [string, Swatch, string]): HTMLElement => {
      const element = this.buttons.get(word) ?? button(null, () => this.model.toggle("hide", word));
      this.buttons.set(word, element);
      fill(element, [pen, name], () => [swatch(pen), rich(name)]);
      set(element, { "aria-pressed": String(!hidden.includes(word)) });
      return element;
    };
    const hasCurves = figures.some((name) => !["table", "map", "none"].includes(name));
    arrange(this.element, hasCurves ? entries.map(entry) : []);
  }
}
