// All that stands around the figures, and the look that each state of the element has.
import { pageAddress } from "../api";
import { AssignmentPanel } from "../assignment/panel";
import { isAssignment } from "../assignment/work";
import { FigureChooser } from "../controls/chooser";
import { Form } from "../controls/form";
import { Consent, Problem, Progress } from "../controls/status";
import { h, set } from "../dom";
import { portable } from "../engine/portable";
import { changed, field, inspect } from "../engine/scenario";
import type { Fault, StudyReport } from "../engine/types";
import type { Model } from "../state/model";
import { Steer } from "../steer/steer";
import type { Downloads } from "./downloads";
import { keepUsedInput } from "./events";
import type { Figures } from "./figures";
import { Heading } from "./heading";
import type { FigureHost } from "./host";
import { Legend } from "./legend";
import { Verdicts } from "./verdicts";

export interface FrameActions {
  cancel(): void;
  reset(): void;
}

export class Frame {
  readonly root = h("div", { class: "root", "data-fresh": true });
  /** The controls and the folds: beside the figures where there is room, and else below them. */
  readonly side = h("div", { class: "side" });
  readonly consent: Consent;
  readonly progress: Progress;
  readonly form: Form;
  readonly verdicts: Verdicts;
  readonly heading: Heading;
  private readonly problem: Problem;
  private readonly chooser: FigureChooser;
  private readonly legend: Legend;
  private readonly assignment: AssignmentPanel;
  private readonly steer: Steer;
  /** The two places for its button: first of all where steering is the point, and else after the controls. */
  private readonly invitation = h("div", { class: "invitation screen-only" });
  private readonly onward = h("div", { class: "onward screen-only" });
  private readonly fullPage = h("a", { target: "_blank", rel: "noopener", class: "open" });

  constructor(
    readonly column: HTMLElement,
    private readonly model: Model,
    private readonly host: FigureHost,
    private readonly figures: Figures,
    readonly downloads: Downloads,
    { cancel, reset }: FrameActions,
  ) {
    const { words } = model;
    this.consent = new Consent(words);
    this.progress = new Progress(words.say("Computing"), cancel, words);
    this.problem = new Problem((text) => model.replace(text), reset, words);
    this.form = new Form(model, host.whenVisible, reset);
    this.chooser = new FigureChooser(model, (name) => figures.bringIntoView(name));
    this.legend = new Legend(model);
    this.verdicts = new Verdicts(figures.timeline, words);
    this.assignment = new AssignmentPanel(model, host);
    this.heading = new Heading(model);
    this.fullPage.append(words.say("Open in Steadyline"), " ↗");

    const over = h("div", { class: "over" }, this.problem.element, this.consent.element, this.progress.element);
    const results = h("div", { class: "results" }, figures.element, this.legend.element, this.verdicts.brief);
    this.steer = new Steer(model, host, this.root, column);
    this.onward.append(this.chooser.element);
    const foot = h("div", { class: "foot" }, this.verdicts.full, this.fullPage);
    const under = h("div", { class: "under" }, this.onward, foot, h("div", { class: "more" }, downloads.buttons));
    column.append(this.heading.element, this.form.wide, h("div", { class: "stacked" }, over, results));
    this.side.append(this.form.element, this.assignment.element, under, downloads.status);
    set(this.root, { lang: words.tag });
    if (words.problem) this.side.append(h("p", { class: "note bad", role: "alert" }, words.problem));
    this.root.append(h("div", { class: "layout" }, this.invitation, column, this.side));
    keepUsedInput(this.root);
  }

  /** Shows the controls, and the fault in place of the figures if there is one. */
  showControls(fault: Fault | null): void {
    const [{ text, facts }, attributes] = [this.model, this.host.attributes()];
    const [controls, parts] = [attributes.setting("controls", facts), this.parts];
    this.model.showsAnswers = parts.includes("answers");
    set(this.root, {
      "data-controls": controls[0] === "all" || controls[0] === "none" ? controls[0] : "some",
      "data-show": parts.join(" "),
      "data-assignment": isAssignment(facts),
    });
    this.form.update(controls, fault);
    this.heading.update(controls[0] === "all" && facts.link !== null && !isAssignment(facts));
    this.chooser.update();
    this.placeSteering();
    this.problem.show(fault, text);
    if (fault) set(this.root, { "data-blank": true, "data-stale": false });
    this.showLink(attributes.page);
  }

  /** It goes by the author's scenario, so that the button does not move away after the reader's first round. */
  private placeSteering(): void {
    const isInvited = field(inspect(this.host.given()), "laws").items.includes("hand");
    const place = isInvited ? this.invitation : this.onward;
    if (this.steer.element.parentNode !== place) place.prepend(this.steer.element);
  }

  /** What stands around the pictures. */
  private get parts(): string[] {
    const { facts } = this.model;
    const named = this.host.attributes().setting("show", facts);
    // A mistake in the list must not hide what is needed to mend it.
    if (named[0] !== "auto" && facts.fault?.key !== "show") return named;
    return this.model.key("show").words.filter((part) => part !== "answers" || !isAssignment(facts));
  }

  /** The full page opens with all its controls and tools, whichever this figure has. */
  private showLink(page: string | null): void {
    const { text, facts } = this.model;
    const elsewhere = page !== null && page !== pageAddress(location.href);
    const whole = () =>
      facts.link !== null && ["controls", "show"].some((key) => field(facts, key).given) && !isAssignment(facts)
        ? changed(text, { controls: undefined, show: undefined })
        : (facts.link ?? "");
    set(this.fullPage, { hidden: !elsewhere, href: elsewhere ? portable(`${page}#${whole()}`) : undefined });
  }

  showReport(report: StudyReport): void {
    const { figures } = this;
    figures.timeline.take(report);
    // Two curves need no sorting out, so beside a whole form their switches stay in each figure's options.
    this.legend.show(report, this.root.dataset.controls !== "all" || report.runs.length > 2 ? "switches" : "key");
    this.verdicts.show(report, figures.isTimed);
    this.assignment.show(report.verdicts.goals);
  }

  close(): void {
    this.form.close();
    this.downloads.cancel();
  }
}
