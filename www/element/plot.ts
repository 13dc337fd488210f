// A connected element: it takes its scenario from text to pixels, and keeps the `state` attribute true.
import { h, set } from "../dom";
import { CachedComputation } from "../engine/cached";
import { breathe, isHeavy } from "../engine/computation";
import { portable } from "../engine/portable";
import { asFault, catalog, changed, edit, field, inspect, named } from "../engine/scenario";
import type { Fault, StudyReport } from "../engine/types";
import type { Law } from "../public";
import { Model } from "../state/model";
import { english } from "../words";
import { Attributes } from "./attributes";
import { announce } from "./events";
import { Downloads } from "./extras";
import { Figures, type LineAddition } from "./figures";
import { Frame } from "./frame";
import { Placeholder } from "./placeholder";
import { answerNow } from "./printing";
import { Sight } from "./sight";
import { Surroundings } from "./surroundings";

const CANCELLED: Fault = { message: "The computation was cancelled.", key: null };
/** For an element that has no width on the screen, such as one on a hidden slide. */
const PAPER_WIDTH = 640;

export class Plot {
  private readonly model: Model;
  private readonly surroundings: Surroundings;
  private readonly study: CachedComputation;
  private readonly figures: Figures;
  private readonly downloads: Downloads;
  private readonly frame: Frame;
  private readonly placeholder: Placeholder;
  private readonly sight: Sight;
  private attributes: Attributes;
  /** The scenario whose figures are on show. */
  private drawn: string | undefined;
  /** The last scenario that was drawn in full. */
  private good = "";
  /** What was on show before the drag that is under way. */
  private ghost: Promise<Uint8Array | undefined> | undefined;
  /** Whether the reader last used a pointer, on a slider or a picture. */
  private dragging = false;
  /** Counts requests, so that an older one can tell that it is stale. */
  private ticket = 0;
  private state = "";
  private announcing = false;

  constructor(
    private readonly host: HTMLElement,
    shadow: ShadowRoot,
    private readonly home: string | null,
    kept: string | undefined,
    addition: LineAddition | undefined,
  ) {
    this.attributes = new Attributes(host, home);
    const column = h("div", { class: "column" });
    const model = new Model(
      kept ?? this.attributes.scenario,
      english,
      () => this.refresh(),
      (settled) => this.announceEdit(settled),
    );
    const surroundings = new Surroundings(
      host,
      column,
      () => this.redraw(),
      () => this.print(),
    );
    const whenVisible = () => surroundings.whenVisible();
    this.model = model;
    this.surroundings = surroundings;
    this.study = new CachedComputation("study", {
      gate: whenVisible,
      progress: (share) => this.frame.progress.show(share),
    });
    this.downloads = new Downloads(
      model,
      (text) => this.link(text),
      () => this.dark,
    );
    this.figures = new Figures(
      model,
      {
        view: surroundings.view,
        width: () => surroundings.width,
        finish: () => surroundings.finish(this.dark),
        whenVisible,
        redraw: () => this.refresh(),
        save: (format, figure) => this.downloads.save(format, figure),
        offers: (target) => this.frame.form.offers(this.attributes.setting("controls", model.facts), target),
      },
      addition,
    );
    this.frame = new Frame(column, model, this.figures, this.downloads, {
      whenVisible,
      cancel: () => this.fail(CANCELLED),
      reset: () => this.reset(),
      undo: () => model.replace(this.good || (this.drawn ?? "")),
    });
    this.sight = new Sight(column, this.frame.form.element, surroundings.view, surroundings.signal);
    this.placeholder = new Placeholder(host, shadow, this.frame.root);
    for (const type of ["pointerdown", "keydown"]) {
      this.frame.root.addEventListener(type, ({ target }) => {
        this.dragging = type === "pointerdown" && (target as Element).closest("[type=range], .stage") !== null;
      });
    }
    shadow.append(surroundings.probe);
    this.refresh();
  }

  get text(): string {
    return this.model.text;
  }

  private link(text: string): string {
    return `${this.attributes.page ?? "index.html"}#${text}`;
  }

  private get dark(): boolean {
    const { printing, forcedColours, hostIsDark } = this.surroundings;
    // Forced colours replace the background of a named theme, but not what is painted on a canvas.
    const [theme] = forcedColours ? [] : this.attributes.setting("theme", this.model.facts);
    return !printing && (theme === "dark" || (theme !== "light" && hostIsDark));
  }

  private announceEdit(settled: boolean): void {
    this.announcing = true;
    announce(this.host, "steadyline-change", { scenario: this.text, settled });
    this.announcing = false;
    if (settled && this.ghost) this.redraw();
  }

  attributeChanged(name: string): void {
    const given = this.attributes.scenario;
    if (name === "autoplay" && !this.host.hasAttribute(name)) return;
    // A host that hands the reader's edit back neither ends the gesture nor restarts the work.
    if (name === "scenario" && (this.announcing || this.model.isEditing) && given === this.text) return;
    this.attributes = new Attributes(this.host, this.home);
    this.sight.release();
    if (name === "scenario") this.model.open(given);
    else if (name === "figures" && this.model.facts.link !== null) {
      this.model.open(edit(this.text, "figures", field(inspect(given), "figures").text));
    } else this.refresh();
  }

  /** Back to what the host gave, or else to the bare preset. The reader's theme stays. */
  private reset(): void {
    const [given, { preset }] = [inspect(this.attributes.scenario), this.model.facts];
    const usable = given.link !== null && !given.fault && given.preset === preset && given.link !== this.text;
    const { text } = this.model.field("theme");
    const theme = named(catalog().keys, "theme").words.includes(text) ? text : undefined;
    this.sight.release();
    this.model.replace(changed(usable && given.link ? given.link : `preset=${preset}`, { theme }));
  }

  private setState(state: "loading" | "ready" | "error"): void {
    this.state = state;
    set(this.host, { state });
    set(this.frame.root, { "data-state": state });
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

  private applyTheme(): void {
    const { dark } = this;
    set(this.frame.root, {
      "data-theme": dark ? "dark" : "light",
      "data-boxed": dark !== this.surroundings.hostIsDark,
    });
  }

  private async render(isStale: () => boolean): Promise<void> {
    const [{ text, facts, edited }, { frame, study }] = [this.model, this];
    this.applyTheme();
    if (this.state === "error") return this.figures.repaint();
    const fault = facts.fault ?? this.attributes.fault;
    if (fault || !facts.needs) return this.fail(fault ?? CANCELLED);
    const { study: need, map } = facts.needs;
    const known = study.has(need);
    if (!this.model.isEditing) this.ghost = undefined;
    else if (!known && this.dragging) this.ghost ??= this.figures.snapshot();
    if (!known) set(frame.root, { "data-stale": edited === undefined ? "other" : "edited" });
    // A new heavy study cannot be drawn within the frame anyway, so each of its stages gets a task of its own.
    const pause = isHeavy(need.work) && !(known && study.finished) ? breathe : undefined;
    if (pause) await pause();
    if (isStale()) return;
    frame.showControls(this.attributes, null);

    const agreed = frame.consent.ask(known ? 0 : need.work);
    if (agreed !== true) {
      study.drop();
      frame.progress.hide();
      this.placeholder.wait();
      if (!(await agreed) || isStale()) return;
    }
    const pending = study.want(text, need);
    // It is awaited below, where a failure is reported.
    pending.catch(() => {});
    await this.surroundings.whenVisible();
    if (isStale()) return;
    if (pause) this.placeholder.wait();
    frame.progress.show();
    const work = await pending;
    await pause?.();
    if (!work || isStale()) return;
    const shown = { work, text, ghost: await this.ghost };
    const drawn = await work.ask("draw", text, this.surroundings.width, shown.ghost);
    if (isStale()) return;

    frame.progress.hide();
    // Painting makes the browser lay out the page. Whatever changes after it is laid out once more.
    if (!pause) this.reveal();
    frame.showReport(drawn.report);
    await this.figures.draw(shown, drawn, pause);
    if (isStale()) return;
    this.reveal();
    this.drawn = text;
    await this.figures.map?.show(map);
    if (!isStale() && this.state !== "ready") this.succeed(drawn.report);
  }

  private reveal(): void {
    this.placeholder.remove();
    set(this.frame.root, { "data-stale": false, "data-blank": false });
  }

  /** Called as printing starts and ends. Whatever is to be on the paper must be there when this returns. */
  private print(): void {
    this.applyTheme();
    this.figures.repaint();
    this.frame.showUnprinted([], "");
    if (!this.surroundings.printing || this.state !== "loading") return;
    const fault = this.model.facts.fault ?? this.attributes.fault;
    try {
      if (fault) this.fail(fault);
      else this.frame.showUnprinted(this.drawNow(), portable(this.link(this.text)));
    } catch (thrown) {
      this.fail(asFault(thrown));
    }
  }

  /** Returns the names of the figures that would take too long. */
  private drawNow(): string[] {
    const [{ text, facts }, { figures, frame }] = [this.model, this];
    const width = this.surroundings.width || PAPER_WIDTH;
    if (!facts.needs) return [];
    frame.showControls(this.attributes, null);
    if (this.drawn !== text) {
      const study = answerNow("study", text, facts.needs.study, "draw", text, width);
      if (!study) return figures.names;
      this.reveal();
      frame.showReport(study.report);
      figures.drawStill(study);
    }
    if (!figures.map) return [];
    const map = answerNow("map", text, facts.needs.map, "drawMap", text, width);
    if (map) figures.map.drawStill(map);
    return map ? [] : ["map"];
  }

  private succeed(report: StudyReport): void {
    this.good = this.text;
    this.setState("ready");
    if (this.host.hasAttribute("autoplay")) this.figures.playOnce();
    const runs = report.runs.map(({ law, kappa, verdict, summary }) => ({ law: law as Law, kappa, verdict, summary }));
    announce(this.host, "steadyline-result", { scenario: this.text, runs });
  }

  /** A reader's own mistake leaves the last good figures in place. */
  private fail(fault: Fault): void {
    const own = this.model.edited !== undefined && fault !== CANCELLED && fault !== this.attributes.fault;
    if (!own) this.drawn = undefined;
    const keep = this.drawn !== undefined;
    this.stop(keep);
    this.placeholder.remove();
    this.frame.showControls(this.attributes, fault, keep);
    this.setState("error");
    announce(this.host, "steadyline-error", { message: fault.message, key: fault.key });
  }

  /** With `keep`, finished work stays for when the mistake is mended. */
  private stop(keep = false): void {
    this.ticket++;
    if (!keep || !this.study.finished) this.study.drop();
    this.figures.halt(keep);
    this.frame.progress.hide();
    this.frame.consent.dismiss();
  }

  close(): void {
    this.stop();
    this.figures.close();
    this.frame.form.close();
    this.downloads.cancel();
    this.surroundings.close();
  }
}
