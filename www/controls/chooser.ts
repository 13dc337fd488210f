// The row of buttons that add and remove figures.
import { button, h, rich, set } from "../dom";
import { catalog } from "../engine/scenario";
import type { Model } from "../state/model";

export class FigureChooser {
  readonly element = h("div", { class: "chips chooser", role: "group", "aria-label": "Figures" });
  private readonly buttons = new Map<string, HTMLElement>();

  constructor(private readonly model: Model) {
    // The thing itself comes before its measures.
    const figures = [...catalog().figures].sort((a, b) => Number(b.name === "line") - Number(a.name === "line"));
    for (const { name, short, title } of figures) {
      const toggle = () => model.toggle("figures", name);
      this.buttons.set(name, button(rich(short), toggle, { title: rich(title).textContent }));
    }
    this.element.append(...this.buttons.values());
  }

  update(): void {
    const shown = this.model.field("figures").items;
    for (const [name, element] of this.buttons) set(element, { "aria-pressed": String(shown.includes(name)) });
  }
}
