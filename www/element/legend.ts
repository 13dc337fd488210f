// The legend, whose entries show and hide their curves.
import { arrange, button, fill, h, rich, set } from "../dom";
import type { StudyReport, Swatch } from "../engine/types";
import type { Model } from "../state/model";
import { swatch } from "./texts";

export class Legend {
  readonly element = h("div", { class: "legend", role: "group", "aria-label": "Legend: show or hide a curve" });
  private readonly buttons = new Map<string, HTMLElement>();

  constructor(private readonly model: Model) {}

  show({ runs, bound, least }: StudyReport): void {
    const { model } = this;
    const [hidden, figures] = [model.field("hide").items, model.field("figures").items];
    const entry = (word: string, pen: Swatch, name: string, shown = !hidden.includes(word)): HTMLElement => {
      const toggle = () =>
        word === "least"
          ? model.set(word, element.matches("[aria-pressed=true]") ? "hide" : "show")
          : model.toggle("hide", word);
      const element: HTMLElement = this.buttons.get(word) ?? button(null, toggle);
      this.buttons.set(word, element);
      fill(element, [pen, name], () => [swatch(pen), rich(name)]);
      set(element, { "aria-pressed": String(shown) });
      return element;
    };
    const entries = runs.map((run, i) => entry(`${i + 1}`, run.swatch, run.legend));
    if (figures.includes("lyapunov")) entries.push(entry("bound", bound, "Bound V_up"));
    if (figures.includes("lyapunov") && least) {
      const element = entry("least", least.swatch, "Out of reach", least.shown);
      // Where nobody has asked for it, only an element with all controls offers it.
      const unasked = !least.shown && !model.field("least").given;
      set(element, {
        title: "Shades what no law can reach: below the V of a line with no inflow",
        "data-extra": unasked,
      });
      entries.push(element);
    }
    const hasCurves = figures.some((name) => !["table", "map", "none"].includes(name));
    arrange(this.element, hasCurves ? entries : []);
  }
}
