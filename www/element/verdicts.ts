// The verdicts: a line for each run, and all findings in a fold.
import { button, fill, h, rich, set } from "../dom";
import type { RunReport, StudyReport } from "../engine/types";
import type { Timeline } from "../state/timeline";
import type { Words } from "../words";
import { swatch } from "./texts";

function line(good: boolean, ...content: (Element | string | false)[]): HTMLElement {
  const sign = h("span", { class: good ? "good" : "bad", "aria-hidden": "true" }, good ? "✓" : "✗");
  return h("li", {}, sign, h("span", {}, ...content));
}

export class Verdicts {
  private readonly lines = h("ul", { class: "verdicts", "aria-live": "polite" });
  private readonly common = h("p", { class: "note common" });
  /** It scrolls where it would crowd out the plot. */
  readonly brief = h(
    "div",
    { class: "brief", role: "group", "aria-label": "Verdicts", tabindex: 0 },
    this.lines,
    this.common,
  );
  private readonly body = h("div", { class: "findings" });
  readonly full = h("details", { toggle: () => this.showFull() }, h("summary", {}, "Verdict in full"), this.body);
  private report: StudyReport | undefined;

  constructor(
    private readonly timeline: Timeline,
    private readonly words: Words,
  ) {}

  /** `timed` tells whether any figure has a time axis. */
  show(report: StudyReport, timed: boolean): void {
    const [{ runs, gridNotes }, timeline] = [report, this.timeline];
    this.report = report;
    const unseen = ({ verdict: { holds, peak } }: RunReport) =>
      timed && !holds && peak && !timeline.shows(peak.t) ? peak.t : null;
    // What holds for every failing run is said once.
    const failing = runs.filter((run) => !run.verdict.holds);
    const isShared = (note: string) => failing.length > 1 && failing.every((run) => run.notes.includes(note));
    const verdict = (run: RunReport): HTMLElement => {
      const [t, own] = [unseen(run), run.notes.filter((note) => run.verdict.holds || !isShared(note))];
      const go = (): void => {
        this.brief.focus({ preventScroll: true });
        timeline.goTo(t ?? 0);
      };
      return line(
        run.verdict.holds,
        swatch(run.swatch, 20),
        rich(`${run.summary} `),
        h("span", { class: "unbroken" }, run.delivered),
        own.length > 0 && h("span", { class: "note" }, " ", rich(own.join(" "))),
        " ",
        t !== null && button(this.words.say("Show the peak"), go, { class: "small" }),
      );
    };
    set(this.brief, { "data-many": runs.length > 3 });
    const said = runs.map((run) => [run.summary, run.delivered, run.notes, run.swatch, unseen(run)]);
    fill(this.lines, said, () => runs.map(verdict));
    const shared = failing[0]?.notes.filter(isShared) ?? [];
    if (shared.length > 0 && failing.length < runs.length) shared.unshift("For the runs that fail:");
    const common = [...shared, ...gridNotes].join(" ");
    fill(this.common, common, () => [common && rich(common)]);
    this.showFull();
  }

  private showFull(): void {
    const runs = this.report?.runs ?? [];
    fill(this.body, this.full.open && runs, () =>
      (this.full.open ? runs : []).map((run) => {
        const terms = run.details.flatMap(({ heading, sentence }) => [
          h("dt", {}, heading),
          h("dd", {}, rich(sentence)),
        ]);
        return h("div", {}, h("strong", {}, swatch(run.swatch), " ", run.legend), h("dl", {}, ...terms));
      }),
    );
  }
}
