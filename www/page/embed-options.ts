// The share dialog's choice of controls and theme for an embedded figure.
import { h, options } from "../dom";
import { catalog, field, inspect } from "../engine/scenario";
import { pageWords as words } from "../words/page";

export class EmbedOptions {
  private readonly controls = h(
    "select",
    {},
    ...options([
      ["auto", words.say("The experiment's own")],
      ["all", words.say("All")],
      ["none", words.say("None")],
      ["some", words.say("Choose…")],
    ]),
  );
  private readonly controlsLabel = h("label", {}, words.say("Controls"), " ", this.controls);
  private readonly theme = h(
    "select",
    {},
    ...options([
      ["auto", words.say("Automatic")],
      ["light", words.say("Light")],
      ["dark", words.say("Dark")],
    ]),
  );
  private readonly keys = h("div", { class: "row keys", role: "group", "aria-label": words.say("Controls to show") });
  readonly element: HTMLElement;

  constructor(onChange: () => void) {
    const change = (): void => {
      this.showKeys();
      onChange();
    };
    const theme = h("label", {}, words.say("Theme"), " ", this.theme);
    this.element = h("div", { class: "row", change }, this.controlsLabel, theme, this.keys);
  }

  /** Starts from what a scenario says. */
  read(scenario: string): void {
    const facts = inspect(scenario);
    const { text, items } = field(facts, "controls");
    const isList = !["auto", "all", "none"].includes(text);
    const named = isList ? items : ["kappa"];
    const known = catalog(words).keys.filter((key) => key.model && key.control);
    // A scenario can also name one processor's value, a parameter or a law.
    const others = named.filter((name) => !known.some((key) => key.name === name));
    const box = ({ name, label }: { name: string; label: string }) =>
      h("label", {}, h("input", { type: "checkbox", value: name, checked: named.includes(name) }), " ", label);
    this.keys.replaceChildren(...[...known, ...others.map((name) => ({ name, label: name }))].map(box));
    this.theme.value = field(facts, "theme").text;
    this.controls.value = isList ? "some" : text;
    this.showKeys();
  }

  /** The values of the keys, and of the element's attributes, of these names. */
  get chosen(): { controls: string; theme: string } {
    const ticked = [...this.keys.querySelectorAll<HTMLInputElement>(":checked")].map((box) => box.value);
    const controls = this.controls.value === "some" ? ticked.join() || "none" : this.controls.value;
    return { controls, theme: this.theme.value || "auto" };
  }

  private showKeys(): void {
    this.keys.hidden = this.controls.value !== "some";
  }
}
