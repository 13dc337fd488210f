// A connected element: it takes its scenario from text to pixels, and keeps the `state` attribute true.
import { pageAddress } from "../api";
import { Form } from "../controls/form";
import { Problem, Progress } from "../controls/status";
import { ZoomButtons } from "../controls/zoom";
import { button, h, set } from "../dom";
import { CachedComputation } from "../engine/cached";
import { breathe, isHeavy } from "../engine/computation";
import { asFault, catalog, changed, edit, field, inspect, named } from "../engine/scenario";
import type { Fault, Inspection, Report } from "../engine/types";
import { Model } from "../state/model";
import { announce, keepUsedInput } from "./events";
import { Downloads, FigureChooser } from "./extras";
import { Figures } from "./figures";
import { Surroundings } from "./surroundings";
import { Legend, Verdicts } from "./texts";

const CANCELLED: Fault = { message: "The computation was cancelled.", key: null };

export class Plot {
  private readonly model: Model;
  private readonly root = h("div", { class: "root", "data-fresh": true });
  private readonly column = h("div", { class: "column" });
  private readonly slot = h("slot");
  private readonly progress = new Progress("Computing", () => this.fail(CANCELLED));
  private readonly problem = new Problem(
    (text) => this.model.replace(text),
    () => this.reset(),
  );
  private readonly logAxis = button("Log axis", () => this.model.set("scale", this.isLog ? "linear" : "log"));
  private readonly fullPage = h("a", { target: "_blank", rel: "noopener", class: "open" }, "Open in Steadyline ↗");
  private readonly verdicts = new Verdicts();
  private readonly legend: Legend;
  private readonly chooser: FigureChooser;
  private readonly downloads: Downloads;
  private readonly figures: Figures;
  private readonly zoom: ZoomButtons;
  private readonly form: Form;
  private readonly surroundings: Surroundings;
  private readonly study: CachedComputation;
  /** The attributes `theme` and `controls`, read by the core. They win over the scenario's keys. */
  private overrides: Inspection;
  /** Counts requests, so that an older one can tell that it is stale. */
  private ticket = 0;
  private state = "";
  private announcing = false;

  constructor(
    private readonly host: HTMLElement,
    shadow: ShadowRoot,
    private readonly home: string | null,
    kept: string | undefined,
  ) {
    const onEdit = (settled: boolean): void => {
      this.announcing = true;
      announce(host, "steadyline-change", { scenario: this.text, settled });
      this.announcing = false;
    };
    const model = new Model(kept ?? this.given(), () => this.refresh(), onEdit);
    const surroundings = new Surroundings(host, this.column, () => this.redraw());
    const whenVisible = () => surroundings.whenVisible();
    this.model = model;
    this.surroundings = surroundings;
    this.overrides = this.readOverrides();
    this.legend = new Legend(model);
    this.chooser = new FigureChooser(model);
    this.downloads = new Downloads(
      model,
      (text) => `${this.page ?? "index.html"}#${text}`,
      () => this.dark,
    );
    this.form = new Form(model, whenVisible, () => this.reset());
    this.study = new CachedComputation("study", { gate: whenVisible, progress: (share) => this.progress.show(share) });
    this.figures = new Figures(model, {
      width: () => surroundings.width,
      finish: () => surroundings.finish(this.dark),
      whenVisible,
      redraw: () => this.refresh(),
      save: (format, figure) => this.downloads.save(format, figure),
    });

    this.zoom = new ZoomButtons(this.figures.timeline);
    const view = h("div", { class: "view" }, this.logAxis, this.zoom.element);
    const bar = h("div", { class: "bar" }, this.legend.element, view);
    const results = h("div", { class: "results" }, this.verdicts.brief, bar, this.figures.element);
    const more = h("div", { class: "more" }, this.chooser.element, this.downloads.buttons);
    const foot = h("div", { class: "foot" }, this.verdicts.full, this.fullPage);
    this.column.append(h("div", { class: "over" }, this.problem.element, this.progress.element), results);
    const main = h(
      "div",
      { class: "main" },
      this.column,
      h("div", { class: "under" }, more, this.downloads.status, foot),
    );
    this.root.append(h("div", { class: "layout" }, main, this.form.element));
    keepUsedInput(this.root);
    shadow.replaceChildren(this.slot, this.root, surroundings.probe);
    this.refresh();
  }

  get text(): string {
    return this.model.text;
  }

  /** The scenario that the attributes give. */
  private given(): string {
    const [text, figures] = [this.host.getAttribute("scenario") ?? "", this.host.getAttribute("figures")];
    return figures === null || inspect(text).link === null ? text : edit(text, "figures", figures);
  }

  private readOverrides(): Inspection {
    const value = (name: string) => this.host.getAttribute(name) ?? undefined;
    return inspect(JSON.stringify({ theme: value("theme"), controls: value("controls") }));
  }

  private setting(name: "theme" | "controls"): string[] {
    const own = field(this.overrides, name);
    return (own.given ? own : this.model.field(name)).items;
  }

  private get dark(): boolean {
    const [theme] = this.setting("theme");
    return !this.surroundings.printing && (theme === "dark" || (theme !== "light" && this.surroundings.hostIsDark));
  }

  private get isLog(): boolean {
    return this.model.field("scale").text === "log";
  }

  private get page(): string | null {
    const page = this.host.getAttribute("page") ?? this.home;
    return page === null || page === "none" ? null : pageAddress(page, document.baseURI);
  }

  attributeChanged(name: string): void {
    // A host that hands the reader's edit back neither ends the gesture nor restarts the work.
    if (name === "scenario" && (this.announcing || this.model.isEditing) && this.given() === this.text) return;
    this.overrides = this.readOverrides();
    if (name === "scenario") this.model.open(this.given());
    else if (name === "figures" && this.model.facts.link !== null) {
      this.model.open(edit(this.text, "figures", field(inspect(this.given()), "figures").text));
    } else this.refresh();
  }

  /** Back to what the host gave, or else to the bare preset. The reader's theme stays. */
  private reset(): void {
    const [given, { preset }] = [inspect(this.given()), this.model.facts];
    const usable = given.link !== null && !given.fault && given.preset === preset && given.link !== this.text;
    const { text } = this.model.field("theme");
    const theme = named(catalog().keys, "theme").words.includes(text) ? text : undefined;
    this.model.replace(changed(usable && given.link ? given.link : `preset=${preset}`, { theme }));
  }

  private setState(state: "loading" | "ready" | "error"): void {
    this.state = state;
    set(this.host, { state });
    set(this.root, { "data-state": state });
  }

  /** The scenario has changed. */
  private refresh(): void {
    this.setState("loading");
    this.downloads.forgetFailure();
    this.redraw();
  }

  private redraw(): void {
    const ticket = ++this.ticket;
    queueMicrotask(async () => {
      try {
        if (ticket === this.ticket) await this.render(() => ticket !== this.ticket);
      } catch (thrown) {
        if (ticket === this.ticket) this.fail(asFault(thrown));
      }
    });
  }

  private async render(isStale: () => boolean): Promise<void> {
    const { text, facts } = this.model;
    set(this.root, {
      "data-theme": this.dark ? "dark" : "light",
      "data-boxed": this.dark !== this.surroundings.hostIsDark,
    });
    if (this.state === "error") return;
    const fault = facts.fault ?? this.overrides.fault;
    if (fault || !facts.needs) return this.fail(fault ?? CANCELLED);
    const { study: need, map } = facts.needs;
    const known = this.study.has(need);
    if (!known) set(this.root, { "data-stale": true });
    // A new heavy study cannot be drawn within the frame anyway, so each of its stages gets a task of its own.
    const pause = isHeavy(need[1]) && !(known && this.study.finished) ? breathe : undefined;
    if (pause) await pause();
    if (isStale()) return;
    this.showControls(null);
    this.problem.show(null, text);

    const pending = this.study.want(text, need);
    // It is awaited below, where a failure is reported.
    pending.catch(() => {});
    await this.surroundings.whenVisible();
    if (isStale()) return;
    this.slot.remove();
    set(this.root, { "data-fresh": false });
    this.progress.show();
    const work = await pending;
    await pause?.();
    if (!work || isStale()) return;
    const [report, drawings] = await work.ask("panels", text, this.surroundings.width);
    if (isStale()) return;

    this.progress.hide();
    // Painting makes the browser lay out the page. Whatever changes after it is laid out once more.
    const reveal = () => set(this.root, { "data-stale": false, "data-blank": false });
    if (!pause) reveal();
    this.legend.show(report);
    this.verdicts.show(report);
    this.figures.arrange();
    this.figures.timeline.take(report);
    this.showViewButtons();
    await this.figures.draw(work, text, report, drawings, pause);
    if (isStale()) return;
    reveal();
    await this.figures.map?.show(map);
    if (!isStale() && this.state !== "ready") this.succeed(report);
  }

  private showControls(fault: Fault | null): void {
    const [controls, { page, text }] = [this.setting("controls"), this];
    set(this.root, { "data-controls": controls[0] === "all" || controls[0] === "none" ? controls[0] : "some" });
    this.form.update(controls, fault);
    this.chooser.update();
    const elsewhere = page !== null && page !== pageAddress(location.href);
    const whole = () => (this.model.facts.link === null ? "" : changed(text, { controls: undefined }));
    set(this.fullPage, { hidden: !elsewhere, href: elsewhere ? `${page}#${whole()}` : undefined });
  }

  private showViewButtons(): void {
    const { names } = this.figures;
    set(this.logAxis, {
      "aria-pressed": String(this.isLog),
      hidden: !names.includes("lyapunov") && !names.includes("norm"),
    });
    this.zoom.update();
    set(this.zoom.element, { hidden: !catalog().figures.some(({ name, timed }) => timed && names.includes(name)) });
  }

  private succeed(report: Report): void {
    this.setState("ready");
    const runs = report.runs.map(({ law, kappa, verdict, summary }) => ({ law, kappa, verdict, summary }));
    announce(this.host, "steadyline-result", { scenario: this.text, runs });
  }

  private fail(fault: Fault): void {
    this.stop();
    this.slot.remove();
    set(this.root, { "data-fresh": false, "data-blank": true });
    this.showControls(fault);
    this.problem.show(fault, this.text);
    this.setState("error");
    announce(this.host, "steadyline-error", { message: fault.message, key: fault.key });
  }

  private stop(): void {
    this.ticket++;
    this.study.drop();
    this.figures.halt();
    this.progress.hide();
  }

  close(): void {
    this.stop();
    this.figures.close();
    this.form.close();
    this.downloads.cancel();
    this.surroundings.close();
  }
}
