// The capacities, with buttons that add a processor at the end and take the last away.
import { h, signButton } from "../dom";
import { asFault, editPlant } from "../engine/scenario";
import type { KeyInfo } from "../engine/types";
import type { Model } from "../state/model";
import { NumberControl } from "./number";

export class CountControl extends NumberControl {
  private readonly refusal = h("p", { class: "note bad", role: "alert" });

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const remove = signButton("−", "Remove the last processor", () => this.edit("remove"));
    const add = signButton("+", "Add a processor", () => this.edit("after"));
    this.heading.append(h("span", { class: "count note" }, "processors", remove, add));
    this.body.after(this.refusal);
  }

  private edit(action: "after" | "remove"): void {
    const { model, key } = this;
    try {
      model.replace(editPlant(model.text, action, model.field(key.name).items.length - 1), key.name);
    } catch (thrown) {
      this.refusal.textContent = asFault(thrown).message;
    }
  }

  protected override show(): void {
    super.show();
    this.refusal.replaceChildren();
  }
}
