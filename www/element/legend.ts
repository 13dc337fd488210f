// The legend: a plain key to the curves, or switches that show and hide them.
import { arrange, button, fill, h, rich, set } from "../dom";
import type { StudyReport, Swatch } from "../engine/types";
import type { Model } from "../state/model";
import { swatch } from "./texts";

/** A key names what is drawn. Switches add what the reader has hidden, and `every` also what nobody has asked for. */
type Kind = "key" | "switches" | "every";

type LegendEntry = { key: string; name: string; swatch: Swatch; shown: boolean; hint?: string; optional?: boolean };

export class Legend {
  readonly element = h("div", { class: "legend", role: "group" });
  private readonly entries = new Map<string, HTMLElement>();

  constructor(private readonly model: Model) {}

  show(report: StudyReport, kind: Kind): void {
    const { words } = this.model;
    const listed = this.listed(report).filter(({ optional }) => kind === "every" || !optional);
    // A hidden curve can be brought back where it is missed.
    const switches = kind !== "key" || listed.some(({ shown }) => !shown);
    set(this.element, { "aria-label": switches ? words.say("Legend: show or hide a curve") : words.say("Legend") });
    arrange(
      this.element,
      listed.map((entry) => this.entry(entry, switches)),
    );
  }

  private listed({ runs, bound, least }: StudyReport): LegendEntry[] {
    const { model } = this;
    const [hidden, figures] = [model.field("hide").items, model.field("figures").items];
    const entry = (key: string, swatch: Swatch, name: string) => ({ key, swatch, name, shown: !hidden.includes(key) });
    const entries: LegendEntry[] = runs.map((run, i) => entry(`${i + 1}`, run.swatch, run.legend));
    if (figures.includes("lyapunov")) entries.push(entry("bound", bound, "Bound V_up"));
    if (figures.includes("lyapunov") && least) {
      entries.push({
        ...least,
        key: "least",
        name: "Out of reach",
        optional: !least.shown && !model.field("least").given,
      });
    }
    return figures.some((name) => !["table", "map", "none"].includes(name)) ? entries : [];
  }

  private entry({ key, name, swatch: pen, shown, hint }: LegendEntry, switches: boolean): HTMLElement {
    const toggle = () =>
      key === "least"
        ? this.model.set(key, element.matches("[aria-pressed=true]") ? "hide" : "show")
        : this.model.toggle("hide", key);
    const id = `${key} ${switches}`;
    const element: HTMLElement = this.entries.get(id) ?? (switches ? button(null, toggle) : h("span"));
    this.entries.set(id, element);
    fill(element, [pen, name], () => [swatch(pen), rich(name)]);
    set(element, { "aria-pressed": switches && String(shown), title: hint ?? undefined });
    return element;
  }
}
