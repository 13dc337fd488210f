// The verdicts: a line for each run, and all findings in a fold.
import { button, fill, h, rich, set } from "../dom";
import type { RunVerdict, StudyReport } from "../engine/types";
import type { Timeline } from "../state/timeline";
import type { Words } from "../words";
import { swatch } from "./texts";

const SIGNS = { holds: "✓", fails: "✗" };

/** A run that is judged by its flow neither passes nor fails, and has no sign. */
const sign = ({ mark }: RunVerdict): HTMLElement | null =>
  mark && h("span", { class: mark === "holds" ? "good" : "bad", "aria-hidden": "true" }, SIGNS[mark]);

export class Verdicts {
  private readonly lines = h("ul", { class: "verdicts", "aria-live": "polite" });
  private readonly common = h("p", { class: "note common" });
  readonly brief = h("div", { class: "brief", role: "group", tabindex: -1 }, this.lines, this.common);
  private readonly body = h("div", { class: "findings" });
  readonly full = h("details", { toggle: () => this.showFull() });
  /** Called when the lines may have changed. */
  onShown: (() => void) | undefined;
  private report: StudyReport | undefined;

  constructor(
    private readonly timeline: Timeline,
    private readonly words: Words,
  ) {
    set(this.brief, { "aria-label": words.say("Verdicts") });
    this.full.append(h("summary", {}, words.say("Verdict in full")), this.body);
  }

  /** `timed` tells whether any figure has a time axis. */
  show(report: StudyReport, timed: boolean): void {
    const { runs, common, remarks, histories } = report.verdicts;
    this.report = report;
    const lines = runs.flatMap((run, i) => {
      if (!run.brief) return [];
      const t = timed && run.mark === "fails" ? run.verdict.peak?.t : undefined;
      return { run, pen: report.runs[i]?.swatch, unseen: t === undefined || this.timeline.shows(t) ? undefined : t };
    });
    const said = lines.map(({ run, pen, unseen }) => [run.mark, run.headline, run.notes, pen, unseen]);
    set(this.brief, { "data-many": lines.length > 3 });
    // A screen reader waits for the last history, rather than reading out each mean on the way.
    set(this.lines, { "aria-busy": histories !== null && histories.done < histories.total && "true" });
    fill(this.lines, said, () =>
      lines.map(({ run, pen, unseen }) => {
        const notes = run.notes.length > 0 && h("span", { class: "note" }, " ", rich(run.notes.join(" ")));
        const text = h("span", {}, pen && swatch(pen, 20), rich(run.headline), notes, " ", this.peakButton(unseen));
        return h("li", {}, sign(run), text);
      }),
    );
    const shared = [...common, ...remarks].join(" ");
    fill(this.common, shared, () => [shared && rich(shared)]);
    this.showFull();
    this.onShown?.();
  }

  /** The lines as plain text. */
  plain(withNotes: boolean): string[] {
    return (this.report?.verdicts.runs ?? [])
      .filter(({ brief }) => brief)
      .map(({ mark, headline, notes }) =>
        [...(mark ? [SIGNS[mark]] : []), headline, ...(withNotes ? notes : [])].join(" "),
      );
  }

  /** Leads to a peak that lies outside the zoom. */
  private peakButton(t: number | undefined): HTMLElement | undefined {
    if (t === undefined) return;
    const go = (): void => {
      this.brief.focus({ preventScroll: true });
      this.timeline.goTo(t);
    };
    return button(this.words.say("Show the peak"), go, { class: "small" });
  }

  private showFull(): void {
    const report = this.full.open ? this.report : undefined;
    const { runs = [], finePrint = [] } = report?.verdicts ?? {};
    const findings = runs.map(({ details }, i) => ({ details, ...report?.runs[i] }));
    fill(this.body, [findings, finePrint], () => [
      ...findings.map(({ details, swatch: pen, legend }) => {
        const terms = details.flatMap(({ heading, sentence }) => [h("dt", {}, heading), h("dd", {}, rich(sentence))]);
        return h("div", {}, h("strong", {}, pen && swatch(pen), " ", legend), h("dl", {}, ...terms));
      }),
      finePrint.length > 0 && h("p", { class: "note" }, rich(finePrint.join(" "))),
    ]);
  }
}
