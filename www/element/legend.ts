// The legend: a plain key to the curves, or switches that show and hide them.
import { arrange, button, fill, h, rich, set } from "../dom";
import type { LegendEntry, StudyReport } from "../engine/types";
import type { Model } from "../state/model";
import { swatch } from "./texts";

/** A key names what is drawn. Switches add what the reader has hidden, and `every` also what nobody has asked for. */
type Kind = "key" | "switches" | "every";

export class Legend {
  readonly element = h("div", { class: "legend", role: "group" });
  private readonly entries = new Map<string, HTMLElement>();

  constructor(private readonly model: Model) {}

  show(report: StudyReport, kind: Kind): void {
    const { words } = this.model;
    const listed = report.legend.filter(({ offered }) => kind === "every" || !offered);
    // A hidden curve can be brought back where it is missed.
    const switches = kind !== "key" || listed.some(({ shown }) => !shown);
    set(this.element, { "aria-label": switches ? words.say("Legend: show or hide a curve") : words.say("Legend") });
    arrange(
      this.element,
      listed.map((entry) => this.entry(entry, switches)),
    );
  }

  private entry({ word, label, swatch: pen, shown, hint }: LegendEntry, switches: boolean): HTMLElement {
    const toggle = () =>
      word === "least"
        ? this.model.set(word, element.matches("[aria-pressed=true]") ? "hide" : "show")
        : this.model.toggle("hide", word);
    const id = `${word} ${switches}`;
    const element: HTMLElement = this.entries.get(id) ?? (switches ? button(null, toggle) : h("span"));
    this.entries.set(id, element);
    fill(element, [pen, label], () => [swatch(pen), rich(label)]);
    set(element, { "aria-pressed": switches && String(shown), title: hint ?? undefined });
    return element;
  }
}
