// The table of marks on the page. Any row opens as a figure.
import { button, h, set } from "../dom";
import { msg, type Words } from "../words";
import type { Mark } from "./marks";

/** The headings of results. The saved file has all of them, and more. */
const RESULTS: Record<string, string> = {
  peak: msg("Peak"),
  delivered: msg("Delivered"),
  throughput: msg("Throughput"),
  wip: msg("Work in progress"),
  lead_time: msg("Lead time"),
  order_spread: msg("Spread of orders"),
};

export class MarksView {
  readonly element = h("div", { class: "stack" });
  private readonly figure = h("div", { class: "stack opened" });

  constructor(private readonly words: Words) {}

  /** `goals` is the text of the assignment's goals, whose results get a column. */
  show(marks: Mark[], goals: string): void {
    const { words } = this;
    const { results = [], open = [], goals: each = [] } = marks[0] ?? {};
    const read = new Set(goals.match(/\w+/g));
    const shown = results.flatMap(({ name }, i) =>
      RESULTS[name] && read.has(name) ? [{ i, title: RESULTS[name] }] : [],
    );
    const headings = [
      words.say("Name"),
      words.say("Goals met"),
      ...each.map((_, i) => words.say("Goal {number}", { number: i + 1 })),
      ...shown.map(({ title = "" }) => words.say(title)),
      ...open.map(({ name }) => h("code", {}, name)),
      words.say("Remarks"),
    ];
    const findings = (mark: Mark): HTMLElement[] => [
      ...each.map((_, i) => h("td", {}, this.tick(mark.goals[i] === true))),
      ...shown.map(({ i }) => h("td", {}, this.number(mark.results[i]?.value))),
      ...mark.open.map(({ value }) => h("td", {}, h("code", { title: value }, value))),
      h("td", { class: "remarks" }, ...this.remarks(mark)),
    ];
    // A reason takes the place of the findings, where it is seen without scrolling sideways.
    const reason = (mark: Mark): HTMLElement =>
      h("td", { class: "remarks", colspan: headings.length - 2 }, ...this.remarks(mark));
    const row = (mark: Mark): HTMLElement =>
      h(
        "tr",
        {},
        h("th", { scope: "row" }, this.name(mark)),
        h("td", {}, words.say("{met} of {goals}", { met: mark.met, goals: each.length })),
        ...(mark.problem === null ? findings(mark) : [reason(mark)]),
      );
    const head = h("thead", {}, h("tr", {}, ...headings.map((text) => h("th", { scope: "col" }, text))));
    const table = h("table", {}, head, h("tbody", {}, ...marks.map(row)));
    const scrolling = { class: "marks", tabindex: 0, role: "region", "aria-label": words.say("Marks") };
    this.close();
    this.element.replaceChildren(h("div", scrolling, table), this.figure);
  }

  /** Takes the figure away, which stops its work. */
  close(): void {
    this.figure.replaceChildren();
    for (const opener of this.element.querySelectorAll("[aria-pressed]")) set(opener, { "aria-pressed": "false" });
  }

  private name({ name, link }: Mark): HTMLElement | string {
    if (link === null) return name;
    const opener = button(name, () => {
      const wasOpen = opener.getAttribute("aria-pressed") === "true";
      this.close();
      if (wasOpen) return;
      set(opener, { "aria-pressed": "true" });
      // As a preview, the figure does not bring back work that this browser has kept for the assignment.
      const plot = h("steadyline-plot", { page: "none", "data-preview": true, lang: this.words.tag, scenario: link });
      this.figure.append(h("h3", {}, name), plot);
      this.figure.scrollIntoView({ block: "nearest" });
    });
    set(opener, { "aria-pressed": "false" });
    return opener;
  }

  private tick(isMet: boolean): HTMLElement {
    const label = isMet ? this.words.say("Met") : this.words.say("Not met");
    return h("span", { class: isMet ? "good" : "bad", role: "img", "aria-label": label }, isMet ? "✓" : "✗");
  }

  private number(value: number | null | undefined): string {
    return typeof value === "number" ? this.words.number(Number(value.toPrecision(4))) : "";
  }

  private remarks({ problem, changed, sameAs }: Mark): HTMLElement[] {
    const { words } = this;
    const notes = [
      changed.length > 0 && words.say("Changed what was locked, to no effect: {keys}.", { keys: words.list(changed) }),
      sameAs !== null && words.say("The same as {name}.", { name: sameAs }),
    ];
    return [
      ...(problem === null ? [] : [h("p", { class: "bad" }, problem)]),
      ...notes.flatMap((note) => (note ? [h("p", {}, note)] : [])),
    ];
  }
}
