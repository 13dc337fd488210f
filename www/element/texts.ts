// The legend, the verdicts and tables.
import { arrange, button, fill, h, rich, set, spoken, svg } from "../dom";
import type { Report, Swatch, Table } from "../engine/types";
import type { Model } from "../state/model";

export function swatch({ light, dark, width, dash }: Swatch, length = 29): SVGElement {
  const line = svg("path", {
    d: `M0 5H${length}`,
    "stroke-width": width + 0.25,
    "stroke-dasharray": dash.join(" ") || "none",
  });
  const element = svg(
    "svg",
    { class: "swatch", viewBox: `0 0 ${length} 10`, width: `${length / 15}em`, "aria-hidden": "true" },
    line,
  );
  element.style.setProperty("--light", light);
  element.style.setProperty("--dark", dark);
  return element;
}

export function table({ caption, head, rows }: Table): HTMLElement {
  const kind = (column: number) => (head[column] === "published" ? "published" : undefined);
  const cell = (text: string, i: number) =>
    i ? h("td", { class: kind(i) }, text) : h("th", { scope: "row" }, rich(text));
  const headings = head.map((text, i) => h("th", { scope: "col", class: kind(i) }, rich(text)));
  const body = rows.map((row) => h("tr", {}, ...row.map(cell)));
  const content = h(
    "table",
    {},
    h("caption", {}, rich(caption)),
    h("thead", {}, h("tr", {}, ...headings)),
    h("tbody", {}, ...body),
  );
  return h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": spoken(caption) }, content);
}

export class Legend {
  readonly element = h("div", { class: "legend", role: "group", "aria-label": "Legend: show or hide a curve" });
  private readonly buttons = new Map<string, HTMLElement>();

  constructor(private readonly model: Model) {}

  show({ runs, bound }: Report): void {
    const [hidden, figures] = [this.model.field("hide").items, this.model.field("figures").items];
    const entries = runs.map((run, i): [string, Swatch, string] => [`${i + 1}`, run.swatch, run.legend]);
    if (figures.includes("lyapunov")) entries.push(["bound", bound, "Bound V_up"]);
    const entry = ([word, pen, name]: [string, Swatch, string]): HTMLElement => {
      const element = this.buttons.get(word) ?? button(null, () => this.model.toggle("hide", word));
      this.buttons.set(word, element);
      fill(element, [pen, name], () => [swatch(pen), rich(name)]);
      set(element, { "aria-pressed": String(!hidden.includes(word)) });
      return element;
    };
    const hasCurves = figures.some((name) => !["table", "map", "none"].includes(name));
    arrange(this.element, hasCurves ? entries.map(entry) : []);
  }
}

function finding(good: boolean, sentence: string, notes: string[] = []): HTMLElement {
  const sign = h("span", { class: good ? "good" : "bad", "aria-hidden": "true" }, good ? "✓" : "✗");
  const note = notes.length > 0 && h("span", { class: "note" }, " ", rich(notes.join(" ")));
  return h("li", {}, sign, h("span", {}, rich(sentence), note));
}

export class Verdicts {
  /** One sentence for each run. */
  readonly brief = h("ul", { class: "verdicts", "aria-live": "polite" });
  private readonly body = h("div", { class: "findings" });
  readonly full = h("details", { toggle: () => this.showFull() }, h("summary", {}, "Verdict in full"), this.body);
  private report: Report | undefined;

  show(report: Report): void {
    const { runs, exercise } = report;
    this.report = report;
    set(this.brief, { "data-many": runs.length > 3 });
    fill(this.brief, [runs.map((run) => [run.summary, run.notes]), exercise], () => [
      ...runs.map((run) => finding(run.verdict.holds, run.summary, run.notes)),
      exercise && finding(...exercise),
    ]);
    this.showFull();
  }

  private showFull(): void {
    const runs = this.report?.runs ?? [];
    fill(this.body, this.full.open && runs, () =>
      (this.full.open ? runs : []).map((run) => {
        const terms = run.findings.flatMap(([name, text]) => [h("dt", {}, name), h("dd", {}, rich(text))]);
        return h("div", {}, h("strong", {}, swatch(run.swatch), " ", run.legend), h("dl", {}, ...terms));
      }),
    );
  }
}
