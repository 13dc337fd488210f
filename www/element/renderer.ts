// Takes the model's scenario from text to pixels, and keeps the element's `state` attribute true.
import { set } from "../dom";
import { CachedJob } from "../engine/cached";
import { breathe, isHeavy } from "../engine/handle";
import { asFault } from "../engine/scenario";
import type { Drawn, DrawnStudy, Fault, StudyReport } from "../engine/types";
import type { Law } from "../public";
import type { Model } from "../state/model";
import { announce } from "./events";
import type { Figures, Shown } from "./figures";
import type { Frame } from "./frame";
import type { FigureHost } from "./host";
import type { Placeholder } from "./placeholder";

const isPartial = ({ verdicts: { histories } }: StudyReport): boolean =>
  histories !== null && histories.done < histories.total;

export class Renderer {
  private readonly study: CachedJob<"study">;
  private state: "loading" | "ready" | "error" = "loading";
  /** The scenario whose figures are on show. */
  private drawn: string | undefined;
  /** What was on show before the drag that is under way. */
  private ghost: Promise<Uint8Array | undefined> | undefined;
  /** Whether the reader last used a pointer, on a slider or a picture. */
  private dragging = false;
  /** Counts requests, so that an older one can tell that it is stale. */
  private ticket = 0;
  /** Wakes the render that waits for more histories. */
  private onRefined: (() => void) | undefined;

  constructor(
    private readonly model: Model,
    private readonly host: FigureHost,
    private readonly frame: Frame,
    private readonly figures: Figures,
    private readonly placeholder: Placeholder,
    private readonly applyTheme: () => void,
  ) {
    this.study = new CachedJob("study", {
      gate: host.whenVisible,
      progress: (share) => frame.progress.show(share),
      refined: () => this.onRefined?.(),
    });
    for (const type of ["pointerdown", "keydown"]) {
      frame.root.addEventListener(type, ({ target }) => {
        this.dragging = type === "pointerdown" && (target as Element).closest("[type=range], .stage") !== null;
      });
    }
  }

  get hasFailed(): boolean {
    return this.state === "error";
  }

  /** What is wrong with the scenario or the attributes before anything is computed. */
  private get fault(): Fault | null {
    return this.model.facts.fault ?? this.host.attributes().fault;
  }

  private setState(state: Renderer["state"]): void {
    this.state = state;
    set(this.host.element, { state });
    set(this.frame.root, { "data-state": state });
  }

  /** The scenario has changed. */
  refresh(): void {
    this.setState("loading");
    this.redraw();
  }

  /** The scenario is the same, but its width, font or theme may not be. */
  redraw(): void {
    const ticket = ++this.ticket;
    queueMicrotask(async () => {
      try {
        if (ticket === this.ticket) await this.render(() => ticket !== this.ticket);
      } catch (thrown) {
        // A run that stops after the reader's own edit is reported at that control, and the edit is taken back.
        if (ticket === this.ticket && !this.model.reject(asFault(thrown))) this.fail(asFault(thrown));
      }
    });
  }

  /** The drag has ended, so the curves from before it go. */
  dropGhost(): void {
    if (this.ghost) this.redraw();
  }

  private async render(isStale: () => boolean): Promise<void> {
    const [{ text, facts, edited }, { frame, study, host, fault }] = [this.model, this];
    this.applyTheme();
    if (this.hasFailed) return;
    if (fault) return this.fail(fault);
    if (!facts.needs) return;
    const { study: need, map } = facts.needs;
    const known = study.has(need);
    if (!this.model.isEditing) this.ghost = undefined;
    else if (!known && this.dragging) this.ghost ??= this.figures.snapshot();
    if (!known) set(frame.root, { "data-stale": edited === undefined ? "other" : "edited" });
    // A new heavy study cannot be drawn within the frame anyway, so each of its stages gets a task of its own.
    const pause = isHeavy(need.firstWork) && !(known && study.finished) ? breathe : undefined;
    if (pause) await pause();
    if (isStale()) return;
    frame.showControls(null);

    const agreed = frame.consent.ask(known ? 0 : need.work);
    if (agreed !== true) {
      study.drop();
      frame.progress.hide();
      this.placeholder.wait();
      if (!(await agreed) || isStale()) return;
    }
    const pending = study.want(text, need, this.model.words);
    // It is awaited below, where a failure is reported.
    pending.catch(() => {});
    await host.whenVisible();
    if (isStale()) return;
    if (pause) this.placeholder.wait();
    frame.progress.show();
    const work = await pending;
    await pause?.();
    if (!work || isStale()) return;
    const shown = { work, text: host.attributes().dress(text), ghost: await this.ghost };
    let report = await this.draw(shown, isStale, pause);
    for (let ended = false; report && isPartial(report) && !ended; ) {
      ended = (await this.moreHistories()) === "ended";
      if (isStale()) return;
      report = await this.draw(shown, isStale);
    }
    if (!report || isStale()) return;
    this.drawn = text;
    host.finished("study", work);
    await this.figures.map?.show(map);
    if (!isStale() && this.state !== "ready") this.succeed(report);
  }

  /** Draws the study as far as it has come. There is no report if a newer request has taken over. */
  private async draw(
    shown: Shown,
    isStale: () => boolean,
    pause?: () => Promise<void>,
  ): Promise<StudyReport | undefined> {
    const drawn = await shown.work.ask("draw", shown.text, this.host.width(), shown.ghost);
    if (isStale()) return;
    this.frame.progress.hide();
    // Painting makes the browser lay out the page, so all else changes first and is laid out only once.
    if (!pause) this.reveal();
    this.frame.showReport(drawn.report);
    await this.figures.draw(shown, drawn, pause);
    if (isStale()) return;
    this.reveal();
    return drawn.report;
  }

  /** Waits until more histories have come in. The work ends with the last one, or when it is dropped. */
  private moreHistories(): Promise<"more" | "ended"> {
    const refined = new Promise<"more">((resolve) => {
      this.onRefined = () => resolve("more");
    });
    return Promise.race([refined, this.study.complete.then(() => "ended" as const)]);
  }

  private reveal(): void {
    this.placeholder.remove();
    set(this.frame.root, { "data-stale": false, "data-blank": false });
  }

  /** Does work that cannot wait for a render, as printing cannot, unless there is a fault to show in its place. */
  now(work: () => void): void {
    try {
      if (this.hasFailed) return;
      if (this.fault) this.fail(this.fault);
      else work();
    } catch (thrown) {
      this.fail(asFault(thrown));
    }
  }

  /** Shows at once what was computed for the printer. */
  showStill(study?: DrawnStudy, map?: Drawn): void {
    if (this.state !== "loading") return;
    this.frame.showControls(null);
    if (study && this.drawn !== this.model.text) {
      this.reveal();
      this.frame.showReport(study.report);
      this.figures.drawStill(study);
    }
    if (map) this.figures.map?.drawStill(map);
  }

  private succeed(report: StudyReport): void {
    const { element } = this.host;
    this.setState("ready");
    if (element.hasAttribute("autoplay")) this.figures.playOnce();
    const runs = report.verdicts.runs.map(({ law, kappa, verdict, summary }) => ({
      law: law as Law,
      kappa,
      verdict,
      summary,
    }));
    announce(element, "steadyline-result", { scenario: this.model.text, runs });
  }

  cancel(): void {
    this.fail({ message: this.model.words.say("The computation was cancelled."), key: null });
  }

  private fail(fault: Fault): void {
    this.drawn = undefined;
    this.stop();
    this.placeholder.remove();
    this.frame.showControls(fault);
    this.setState("error");
    announce(this.host.element, "steadyline-error", { message: fault.message, key: fault.key });
  }

  private stop(): void {
    this.ticket++;
    this.study.drop();
    this.figures.halt();
    this.frame.progress.hide();
    this.frame.consent.dismiss();
  }

  close(): void {
    this.stop();
    this.figures.close();
  }
}
