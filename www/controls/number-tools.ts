// The numeric controls that have tools of their own.
import { button, h, set, signButton } from "../dom";
import type { KeyInfo } from "../engine/types";
import { useTool } from "../state/core";
import type { Model } from "../state/model";
import type { TextField } from "./field";
import { NumberControl } from "./number";

/** The capacities, with buttons that add a processor at the end and take the last away, as the plant's editor does. */
export class CapacityControl extends NumberControl {
  private readonly buttons: HTMLElement;

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const { words } = model;
    const sign = (text: string, name: string, tool: "addAfter" | "remove") =>
      signButton(text, name, () => this.messages.use({ tool, at: model.facts.processors.length - 1 }));
    this.buttons = h(
      "span",
      { class: "count note" },
      words.say("processors"),
      sign("−", words.say("Remove the last processor"), "remove"),
      sign("+", words.say("Add a processor"), "addAfter"),
    );
    this.heading.append(this.buttons);
  }

  protected override show(): void {
    super.show();
    set(this.buttons, { hidden: this.model.facts.open !== null });
  }
}

/** Which of the random histories is shown. */
export class HistoryControl extends NumberControl {
  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const another = () => this.messages.use({ tool: "nextHistory" });
    this.heading.append(button(model.words.say("Show another"), another, { class: "small" }));
  }
}

/** A parameter of the reader's formulas. */
export class ParameterControl extends NumberControl {
  private readonly range: TextField;

  constructor(model: Model, key: KeyInfo) {
    super(model, key);
    const [{ words }, { name, label }] = [model, key];
    this.range = this.messages.field({
      name,
      part: "range",
      label: words.say("{label}: the slider’s least and most", { label }),
      make: (base, text) => useTool(base, { tool: "range", name, text }, words),
    });
    const remove = button(words.say("Remove"), () => this.messages.use({ tool: "delete", name }), {
      "aria-label": words.say("Remove {name}", { name: key.shortName }),
    });
    this.addOptions(h("span", {}, words.say("Range")), this.range.input, remove);
  }

  protected override show(): void {
    super.show();
    const { scale } = this.model.field(this.key.name);
    const ends = scale ? [scale.from, scale.to].map((x) => this.model.words.number(x) + scale.suffix) : [];
    this.range.show(ends.join(" : "));
  }
}
