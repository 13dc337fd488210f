// The verdicts: a line for each run, the exercise's ladder, and all findings in a fold.
import { button, fill, h, rich, set } from "../dom";
import type { Rung, RunReport, StudyReport } from "../engine/types";
import type { Timeline } from "../state/timeline";
import { swatch } from "./texts";

function line(good: boolean, ...content: (HTMLElement | string | false)[]): HTMLElement {
  const sign = h("span", { class: good ? "good" : "bad", "aria-hidden": "true" }, good ? "✓" : "✗");
  return h("li", {}, sign, h("span", {}, ...content));
}

function rung({ reached, text }: Rung, i: number): HTMLElement {
  const sign = h(
    "span",
    { role: "img", "aria-label": reached ? "Reached" : "Not yet", class: reached && "good" },
    reached ? "★" : "☆",
  );
  return h("li", { "data-reached": reached }, sign, rich(`Goal ${i + 1}: ${text}`));
}

export class Verdicts {
  private readonly lines = h("ul", { class: "verdicts", "aria-live": "polite" });
  private readonly ladder = h("ol", { class: "ladder", "aria-label": "Goals", "aria-live": "polite" });
  private readonly grid = h("p", { class: "note grid" });
  /** It scrolls where it would crowd out the plot. */
  readonly brief = h(
    "div",
    { class: "brief", role: "group", "aria-label": "Verdicts", tabindex: 0 },
    this.ladder,
    this.lines,
    this.grid,
  );
  private readonly body = h("div", { class: "findings" });
  readonly full = h("details", { toggle: () => this.showFull() }, h("summary", {}, "Verdict in full"), this.body);
  private report: StudyReport | undefined;

  constructor(private readonly timeline: Timeline) {}

  /** `timed` tells whether any figure has a time axis. */
  show(report: StudyReport, timed: boolean): void {
    const [{ runs, ladder, gridNotes }, timeline] = [report, this.timeline];
    this.report = report;
    const unseen = ({ verdict: { holds, peak } }: RunReport) =>
      timed && !holds && peak && !timeline.shows(peak.t) ? peak.t : null;
    const verdict = (run: RunReport): HTMLElement => {
      const t = unseen(run);
      const go = (): void => {
        this.brief.focus({ preventScroll: true });
        timeline.goTo(t ?? 0);
      };
      return line(
        run.verdict.holds,
        rich(`${run.summary} ${run.delivered}`),
        run.notes.length > 0 && h("span", { class: "note" }, " ", rich(run.notes.join(" "))),
        " ",
        t !== null && button("Show the peak", go, { class: "small" }),
      );
    };
    set(this.brief, { "data-many": runs.length > 3 });
    fill(this.lines, [runs.map((run) => [run.summary, run.delivered, run.notes, unseen(run)])], () =>
      runs.map(verdict),
    );
    fill(this.grid, gridNotes, () => [gridNotes.length > 0 && rich(gridNotes.join(" "))]);
    fill(this.ladder, ladder, () => (ladder ?? []).map(rung));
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
