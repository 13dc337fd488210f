// The share dialog's choice of controls and theme for an embedded figure.
import { h, options } from "../dom";
import { catalog, changed, field, inspect } from "../engine/scenario";

export class EmbedOptions {
  private readonly controls = h(
    "select",
    {},
    ...options([
      ["auto", "The experiment's own"],
      ["all", "All"],
      ["none", "None"],
      ["some", "Choose…"],
    ]),
  );
  private readonly theme = h(
    "select",
    {},
    ...options([
      ["auto", "Automatic"],
      ["light", "Light"],
      ["dark", "Dark"],
    ]),
  );
  private readonly keys = h("div", { class: "row keys", role: "group", "aria-label": "Controls to show" });
  readonly element: HTMLElement;

  constructor(onChange: () => void) {
    for (const { name, label } of catalog().keys.filter((key) => key.model)) {
      this.keys.append(
        h("label", {}, h("input", { type: "checkbox", value: name, checked: name === "kappa" }), ` ${label}`),
      );
    }
    const change = (): void => {
      this.showKeys();
      onChange();
    };
    this.element = h(
      "div",
      { class: "row", change },
      h("label", {}, "Controls ", this.controls),
      h("label", {}, "Theme ", this.theme),
      this.keys,
    );
  }

  /** Starts from what a scenario says. If it names no controls, the last choice of them stays. */
  read(scenario: string): void {
    const facts = inspect(scenario);
    const { text, items } = field(facts, "controls");
    this.theme.value = field(facts, "theme").text;
    if (text !== "auto") this.controls.value = text === "all" || text === "none" ? text : "some";
    if (text !== "auto" && this.controls.value === "some") {
      for (const box of this.keys.querySelectorAll("input")) box.checked = items.includes(box.value);
    }
    this.showKeys();
  }

  /** The scenario with these choices. */
  applyTo(scenario: string): string {
    const chosen =
      [...this.keys.querySelectorAll<HTMLInputElement>(":checked")].map((box) => box.value).join() || "none";
    const controls = this.controls.value === "some" ? chosen : this.controls.value;
    return changed(scenario, { controls, theme: this.theme.value || "auto" });
  }

  private showKeys(): void {
    this.keys.hidden = this.controls.value !== "some";
  }
}
