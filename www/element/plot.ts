// A connected element: it joins the model, the frame and the renderer, and follows the element's attributes.
import { keepWork, keptWork } from "../assignment/work";
import { h, set } from "../dom";
import { changed, edit, field, inspect } from "../engine/scenario";
import { Model } from "../state/model";
import type { Words } from "../words";
import { Attributes } from "./attributes";
import { Downloads } from "./downloads";
import { announce } from "./events";
import { Figures, type LineAddition } from "./figures";
import { Frame } from "./frame";
import type { Heading } from "./heading";
import type { FigureHost } from "./host";
import { Origin } from "./origin";
import { Paper } from "./paper";
import { Placeholder } from "./placeholder";
import { Renderer } from "./renderer";
import { Sight } from "./sight";
import { Surroundings } from "./surroundings";

/** What only the full page adds to its element, so that embedded figures need not download it. */
export interface PageAdditions {
  line: LineAddition;
  /** Gets the model and the heading each time that the element starts. */
  follow(model: Model, heading: Heading, host: FigureHost): void;
  /** The author's scenario, if `text` is what the reader made of it before a reload. */
  originOf(text: string): string | undefined;
  /** The figure that the page's caption is about. */
  watched(): string | undefined;
}

/** What outlasts a Plot: the reader's scenario, and the author's. */
export interface Kept {
  text: string;
  given: string;
}

interface Start {
  home: string | null;
  words: Words;
  kept: Kept | undefined;
  page: PageAdditions | undefined;
}

export class Plot {
  readonly model: Model;
  /** Aborts when the Plot is closed. */
  readonly signal: AbortSignal;
  private readonly surroundings: Surroundings;
  private readonly origin: Origin;
  private readonly frame: Frame;
  private readonly renderer: Renderer;
  private readonly paper: Paper;
  private readonly sight: Sight;
  private attributes: Attributes;
  private announcing = false;

  constructor(
    private readonly element: HTMLElement,
    shadow: ShadowRoot,
    private readonly start: Start,
  ) {
    const { home, words, kept, page } = start;
    const column = h("div", { class: "column" });
    this.attributes = new Attributes(element, home, words);
    const { scenario } = this.attributes;
    this.origin = new Origin(kept?.given ?? page?.originOf(scenario) ?? scenario);
    const model = new Model(
      kept?.text ?? this.resumed(),
      words,
      () => this.refresh(),
      (settled) => this.announceEdit(settled),
    );
    this.model = model;
    this.surroundings = new Surroundings(
      element,
      column,
      () => this.renderer.redraw(),
      () => this.print(),
    );
    this.signal = this.surroundings.signal;

    const host = this.figureHost();
    const downloads = new Downloads(model, host.link, host.dark);
    const figures = new Figures(model, host, downloads, page?.line);
    this.frame = new Frame(column, model, host, figures, downloads, {
      cancel: () => this.renderer.cancel(),
      reset: () => this.reset(),
    });
    const { root } = this.frame;
    this.sight = new Sight(this.frame, figures, host, page?.watched);
    this.paper = new Paper({
      root,
      model,
      given: host.given,
      link: () => host.link(model.text),
      showStill: (study, map) => this.renderer.showStill(study, map),
    });
    const placeholder = new Placeholder(element, shadow, root);
    this.renderer = new Renderer(model, host, this.frame, figures, placeholder, () => this.applyTheme());
    shadow.append(this.surroundings.probe);
    model.listen(root, this.signal);
    if (page) page.follow(model, this.frame.heading, host);
    else keepWork(element, model, host.given, this.signal);
    this.refresh();
  }

  /** The author's scenario, or a student's earlier work on it. The full page has that work in its address. */
  private resumed(): string {
    return this.start.page ? this.attributes.scenario : keptWork(this.element, this.origin.text);
  }

  private figureHost(): FigureHost {
    const { element, surroundings, model } = this;
    return {
      element,
      view: surroundings.view,
      signal: surroundings.signal,
      attributes: () => this.attributes,
      given: () => this.origin.text,
      link: (text) => `${this.attributes.page ?? ""}#${text}`,
      dark: () => this.dark,
      width: () => surroundings.width,
      finish: () => surroundings.finish(this.dark),
      whenVisible: () => surroundings.whenVisible(),
      redraw: () => this.refresh(),
      finished: (kind, work) => this.paper.keep(kind, work),
      offers: (target) => this.frame.form.offers(this.attributes.setting("controls", model.facts), target),
    };
  }

  get text(): string {
    return this.model.text;
  }

  private get dark(): boolean {
    return this.surroundings.isDark(this.attributes.setting("theme", this.model.facts)[0]);
  }

  private applyTheme(): void {
    const { dark } = this;
    set(this.frame.root, {
      "data-theme": dark ? "dark" : "light",
      "data-boxed": dark !== this.surroundings.hostIsDark,
    });
  }

  private refresh(): void {
    this.frame.downloads.forgetFailure();
    this.renderer.refresh();
  }

  private announceEdit(settled: boolean): void {
    this.origin.noteEdit(this.text);
    this.announcing = true;
    announce(this.element, "steadyline-change", { scenario: this.text, settled });
    this.announcing = false;
    if (settled) this.renderer.dropGhost();
  }

  attributeChanged(name: string): void {
    const given = this.attributes.scenario;
    if (name === "autoplay" && !this.element.hasAttribute(name)) return;
    // A host that hands the reader's edit back neither ends the gesture nor restarts the work.
    if (name === "scenario" && (this.announcing || this.model.isEditing) && given === this.text) return;
    this.attributes = new Attributes(this.element, this.start.home, this.start.words);
    this.sight.release();
    if (name === "scenario") {
      this.model.open(this.origin.accepts(given, this.start.page?.originOf(given)) ? this.resumed() : given);
    } else if (name === "figures" && this.model.facts.link !== null) {
      const figures = field(inspect(given), "figures").text;
      this.origin.edit("figures", figures);
      this.model.open(edit(this.text, "figures", figures));
    } else this.refresh();
  }

  /** Back to what the author gave, or to its bare preset if that cannot run. The reader's theme and language stay. */
  private reset(): void {
    const { link, fault, preset } = inspect(this.origin.text);
    const { facts } = this.model;
    const own = ["theme", "lang"].filter((key) => facts.fault?.key !== key && field(facts, key).given);
    const stays = Object.fromEntries(own.map((key) => [key, field(facts, key).text]));
    const isStuck = this.renderer.hasFailed && link === this.text;
    this.sight.release();
    this.model.replace(changed(link === null || fault || isStuck ? `preset=${preset}` : link, stays));
  }

  /** Called as printing starts and ends. Whatever is to be on the paper must be there when this returns. */
  private print(): void {
    this.applyTheme();
    this.paper.clear();
    if (this.surroundings.printing) this.renderer.now(() => this.paper.lay());
  }

  close(): Kept {
    this.renderer.close();
    this.frame.close();
    this.surroundings.close();
    return { text: this.text, given: this.origin.text };
  }
}
