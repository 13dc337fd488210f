// All that stands around the figures, and the look that each state of the element has.
import { pageAddress } from "../api";
import { FigureChooser } from "../controls/chooser";
import { Form } from "../controls/form";
import { Consent, explain, Problem, Progress } from "../controls/status";
import { ZoomButtons } from "../controls/zoom";
import { button, fill, h, set } from "../dom";
import { portable } from "../engine/portable";
import { catalog, changed, field } from "../engine/scenario";
import type { Fault, StudyReport } from "../engine/types";
import type { Model } from "../state/model";
import type { Attributes } from "./attributes";
import { keepUsedInput } from "./events";
import type { Downloads } from "./extras";
import type { Figures } from "./figures";
import { Legend } from "./legend";
import { Verdicts } from "./verdicts";

export interface FrameActions {
  whenVisible(): Promise<void>;
  cancel(): void;
  reset(): void;
  undo(): void;
}

export class Frame {
  readonly root = h("div", { class: "root", "data-fresh": true });
  readonly consent = new Consent();
  readonly progress: Progress;
  readonly form: Form;
  private readonly problem: Problem;
  private readonly chooser: FigureChooser;
  private readonly legend: Legend;
  private readonly verdicts: Verdicts;
  private readonly zoom: ZoomButtons;
  private readonly logAxis = button("Log axis", () => this.model.set("scale", this.isLog ? "linear" : "log"));
  private readonly fullPage = h("a", { target: "_blank", rel: "noopener", class: "open" }, "Open in Steadyline ↗");
  /** Over the last good figures. It has the message only where no control does. */
  private readonly outdated = h("div", { class: "notice outdated", hidden: true });
  private readonly mistake = h("span", { role: "alert" });
  private readonly unprinted = h("p", { class: "unprinted" });

  constructor(
    column: HTMLElement,
    private readonly model: Model,
    private readonly figures: Figures,
    downloads: Downloads,
    { whenVisible, cancel, reset, undo }: FrameActions,
  ) {
    this.progress = new Progress("Computing", cancel);
    this.problem = new Problem((text) => model.replace(text), reset);
    this.form = new Form(model, whenVisible, reset);
    this.chooser = new FigureChooser(model);
    this.legend = new Legend(model);
    this.verdicts = new Verdicts(figures.timeline);
    this.zoom = new ZoomButtons(figures.timeline);

    this.outdated.append(h("span", {}, this.mistake, "These are the last valid figures."), button("Undo", undo));
    const over = [this.problem.element, this.outdated, this.consent.element, this.progress.element];
    const bar = h(
      "div",
      { class: "bar" },
      this.legend.element,
      h("div", { class: "view" }, this.logAxis, this.zoom.element),
    );
    const results = h("div", { class: "results" }, this.chooser.element, figures.element, bar, this.verdicts.brief);
    const foot = h("div", { class: "foot" }, this.verdicts.full, this.fullPage);
    const under = h("div", { class: "under" }, foot, h("div", { class: "more" }, downloads.buttons), downloads.status);
    column.append(h("div", { class: "over" }, ...over), results);
    const main = h("div", { class: "main" }, column, under);
    this.root.append(h("div", { class: "layout" }, main, this.form.element), this.unprinted);
    keepUsedInput(this.root);
  }

  private get isLog(): boolean {
    return this.model.field("scale").text === "log";
  }

  /**
   * Shows the controls, and the fault if there is one: in place of the figures, or with `keep` beside the last
   * good ones.
   */
  showControls(attributes: Attributes, fault: Fault | null, keep = false): void {
    const { text, facts, edited } = this.model;
    const [controls, { page, parts }] = [attributes.setting("controls", facts), attributes];
    set(this.root, {
      "data-controls": controls[0] === "all" || controls[0] === "none" ? controls[0] : "some",
      "data-show": parts.join(" "),
    });
    const said = this.form.update(controls, fault, keep ? edited : undefined);
    this.chooser.update();
    this.problem.show(keep ? null : fault, text);
    const unsaid = keep && !said && fault;
    fill(this.mistake, unsaid, () => (unsaid ? [...explain(unsaid), " "] : []));
    set(this.outdated, { hidden: !keep });
    set(this.root, { "data-outdated": keep });
    if (fault) set(this.root, { "data-blank": !keep, "data-stale": false });

    const elsewhere = page !== null && page !== pageAddress(location.href);
    const whole = () =>
      facts.link !== null && field(facts, "controls").given
        ? changed(text, { controls: undefined })
        : (facts.link ?? "");
    set(this.fullPage, { hidden: !elsewhere, href: elsewhere ? portable(`${page}#${whole()}`) : undefined });
  }

  showReport(report: StudyReport): void {
    const { names, timeline } = this.figures;
    const timed = catalog().figures.some(({ name, timed }) => timed && names.includes(name));
    timeline.take(report);
    this.legend.show(report);
    this.verdicts.show(report, timed);
    this.zoom.update();
    set(this.zoom.element, { hidden: !timed });
    set(this.logAxis, {
      "aria-pressed": String(this.isLog),
      hidden: !names.includes("lyapunov") && !names.includes("norm"),
    });
  }

  /** On paper, stands for the figures with these names. */
  showUnprinted(names: string[], link: string): void {
    const titles = catalog().figures.flatMap(({ name, title }) => (names.includes(name) ? [title] : []));
    const summary = `Not printed, because it takes too long to compute: ${titles.join("; ").replaceAll("_", " ")}. See `;
    this.unprinted.replaceChildren(...(titles.length > 0 ? [summary, h("a", { href: link }, link)] : []));
  }
}
