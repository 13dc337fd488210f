// The menu that adds and removes figures.
import { button, h, rich, set } from "../dom";
import { catalog } from "../engine/scenario";
import type { Model } from "../state/model";
import { Menu } from "./menu";

export class FigureChooser {
  readonly element = h("div", { class: "menu chooser" });
  private readonly list = h("div", { class: "menu-list", role: "group" });
  private readonly menu: Menu;

  /** `onAdd` gets the name of a figure that is about to appear. */
  constructor(
    private readonly model: Model,
    private readonly onAdd: (name: string) => void,
  ) {
    const label = model.words.say("Figures");
    const opener = h("button", { type: "button", class: "opener" }, label);
    set(this.list, { "aria-label": label });
    this.element.append(opener, this.list);
    this.menu = new Menu(this.element, opener, this.list, () => this.build());
  }

  private build(): void {
    if (this.list.childElementCount > 0) return;
    // The thing itself comes before its measures.
    const figures = [...catalog(this.model.words).figures].sort(
      (a, b) => Number(b.name === "line") - Number(a.name === "line"),
    );
    for (const { name, label, about } of figures) {
      const entry = button(h("b", {}, rich(label)), () => this.toggle(name), { "data-name": name });
      entry.append(" ", h("span", { class: "note" }, rich(about)));
      this.list.append(entry);
    }
    this.update();
  }

  private isShown(name: string): boolean {
    return this.model.field("figures").items.includes(name);
  }

  private toggle(name: string): void {
    if (!this.isShown(name)) this.onAdd(name);
    this.menu.close();
    this.model.toggle("figures", name);
  }

  update(): void {
    for (const entry of this.list.querySelectorAll("button")) {
      set(entry, { "aria-pressed": String(this.isShown(entry.dataset.name ?? "")) });
    }
  }
}
