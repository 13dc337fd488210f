// The capacities, with buttons that add a processor at the end of a series and take the last away. Any other plant
// is for the full page's editor.
import { h, set, signButton } from "../dom";
import { catalog, changed, inspect } from "../engine/scenario";
import type { KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import { NumberControl } from "./number";

export class CountControl extends NumberControl {
  private readonly buttons = h(
    "span",
    { class: "count note" },
    "processors",
    signButton("−", "Remove the last processor", () =>
      this.resize((items) => items.slice(0, Math.max(items.length - 1, 1))),
    ),
    signButton("+", "Add a processor", () => this.resize((items) => [...items, ...items.slice(-1)])),
  );

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    this.heading.append(this.buttons);
  }

  /** Changes every list that has a value for each processor. A single value for all can stay. */
  private resize(change: (items: string[]) => string[]): void {
    const { model, key } = this;
    const lists = catalog().keys.flatMap(({ name, each }) => {
      const { items, text } = model.field(name);
      return name === key.name || (each && text && new Set(items).size > 1) ? [[name, change(items).join(";")]] : [];
    });
    const text = changed(model.facts.link ?? "", Object.fromEntries(lists));
    // A sweep over the processor that has gone goes with it.
    const stale = catalog().keys.find(({ name, control }) => control === "sweep" && name === inspect(text).fault?.key);
    model.replace(stale ? changed(text, { [stale.name]: stale.words[0] }) : text, key.name);
  }

  protected override show(): void {
    super.show();
    set(this.buttons, { hidden: this.model.field("routes").text !== "series" });
  }
}
