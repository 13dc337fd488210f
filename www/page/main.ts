// The demo page: the element, with the picker, the caption, the address bar and the menu around it.
import { isAssignment } from "../assignment/work";
import { Menu } from "../controls/menu";
import { set } from "../dom";
import { defineElement } from "../element/element";
import { type Heading, isAuthored, wording } from "../element/heading";
import type { FigureHost } from "../element/host";
import type { PageAdditions } from "../element/plot";
import { load } from "../engine/load";
import { offerScript } from "../engine/remote";
import { changed, field, inspect, language } from "../engine/scenario";
import { serveIfWorker } from "../engine/serve";
import type { Inspection } from "../engine/types";
import { openMarking } from "../marking/dialog";
import type { SteadylinePlot } from "../public";
import type { Model } from "../state/model";
import { translatePage, pageWords as words } from "../words/page";
import { Address } from "./address";
import { Caption, type Subject, subjectOf } from "./caption";
import { PlantEditor } from "./editor";
import { acceptFiles } from "./files";
import { hostedPage } from "./offline";
import { part } from "./part";
import { Picker } from "./picker";
import { ShareDialog } from "./share";
import { Theme } from "./theme";

/** What an empty address opens. index.html holds its first screen. */
const START = "preset=start";

/** Whether the page was opened with no scenario at all. */
const isBare = (): boolean => !(location.search || location.hash || document.body.dataset.scenario);

/** Hides the opening screen of index.html, which shows only the first experiment. */
const hideOpening = (): void => set(document.documentElement, { "data-other": true });

/** The page has all controls, unless the scenario names its own. */
const controlsFor = (facts: Inspection): string | undefined =>
  field(facts, "controls").text === "auto" ? "all" : undefined;

class Page implements PageAdditions {
  private readonly picker = new Picker((preset) => this.choose(preset));
  private readonly caption = new Caption();
  private readonly playsOnce = isBare();
  private readonly address: Address;
  private model: Model | undefined;
  private heading: Heading | undefined;
  private subject: Subject | undefined;

  constructor(
    private readonly plot: SteadylinePlot,
    private readonly theme: Theme,
  ) {
    // Saved pictures link to the hosted page, never to a path on the reader's disk.
    set(plot, { page: hostedPage() ?? "none" });
    // Undo moves through the browser's history, which must not scroll the control in use away.
    history.scrollRestoration = "manual";
    this.address = new Address(document.body.dataset.scenario || START, (text) => this.open(text));
    for (const type of ["steadyline-result", "steadyline-error"]) {
      plot.addEventListener(type, () => plot.replaceChildren(), { once: true });
      plot.addEventListener(type, () => set(part("caption"), { "data-failed": type === "steadyline-error" }));
    }
    theme.onChoice = (value) => this.model?.set("theme", value);
    this.addActions();
  }

  private addActions(): void {
    const [opener, list] = part("menu").children as Iterable<HTMLElement>;
    const menu = new Menu(part("menu"), opener as HTMLElement, list as HTMLElement);
    const on = (id: string, act: () => void): void =>
      part(id).addEventListener("click", () => {
        menu.close();
        act();
      });
    const sharing = new ShareDialog(this.plot);
    on("share", () => sharing.open());
    for (const id of ["own-plant", "own-plant-listed"]) on(id, () => this.choose("own-plant"));
    on("entitle", () => this.heading?.edit(true));
    on("mark", () => openMarking({ assignment: this.plot.scenario, words }));
    on("open", () => part("file").click());
    on("explain", () => {
      part("how").focus({ preventScroll: true });
      part("how").scrollIntoView();
    });
    acceptFiles(
      part("file"),
      (text) => this.go(text),
      (message) => part("refusal").replaceChildren(message),
    );
  }

  /** Shows a scenario as its author gave it. */
  private open(text: string): void {
    // The address can change before the opening picture has gone.
    if (text !== START) hideOpening();
    set(this.plot, { autoplay: text === START && this.playsOnce, controls: controlsFor(inspect(text)) });
    this.plot.setAttribute("scenario", text);
    part("refusal").replaceChildren();
  }

  /** The same, with an entry in the browser's history. */
  private go(text: string): void {
    this.open(text);
    const { link } = inspect(text);
    if (link !== null) this.address.add(link);
  }

  /** Opens an experiment in the reader's theme and language. */
  private choose(preset: string): void {
    const lang = language(this.plot.scenario);
    this.go(changed(`preset=${preset}`, { theme: this.theme.value, lang }));
  }

  line: PageAdditions["line"] = (...parts) => new PlantEditor(...parts);

  watched = (): string | undefined => this.subject?.experiment?.watch;

  originOf = (text: string): string | undefined => this.address.originOf(text);

  follow(model: Model, heading: Heading, { given, signal }: FigureHost): void {
    let shown: [text: string, opened: string] | undefined;
    const update = (): void => {
      if (shown?.[0] !== model.text || shown[1] !== model.opened) this.surround(model);
      shown = [model.text, model.opened];
    };
    this.model = model;
    this.heading = heading;
    this.address.follow(model, given);
    model.watch(update, signal);
    update();
    set(document.documentElement, { "data-live": true });
  }

  /** Brings the page around the element up to date. */
  private surround(model: Model): void {
    const { facts } = model;
    this.subject = subjectOf(model);
    const { experiment } = this.subject;
    const title =
      wording(facts, "title", words) || (experiment ? words.say(experiment.title) : words.say("Own scenario"));
    this.picker.show(facts.preset, experiment !== undefined);
    this.caption.show(this.subject, isAuthored(facts), model.edited !== undefined);
    set(part("entitle"), { hidden: isAssignment(facts) || controlsFor(facts) !== "all" });
    this.theme.show(field(facts, "theme").text);
    document.title = `${title} · Steadyline`;
    part("printed").textContent = words.say("Scenario: {link}", { link: facts.link ?? "" });
    part("refusal").replaceChildren();
  }
}

async function start(): Promise<void> {
  const [plot, theme] = [part<SteadylinePlot>("plot"), new Theme()];
  // As first.js does, for a site that lacks it.
  if (!isBare()) hideOpening();
  offerScript((document.currentScript as HTMLScriptElement | null)?.src ?? "", "classic");
  const [loaded] = await Promise.all([load().catch(() => null), translatePage()]);
  if (loaded) return defineElement(null, new Map([[plot, new Page(plot, theme)]]));
  // The element says itself why the wasm cannot load.
  plot.querySelector(".waiting")?.remove();
  plot.style.visibility = "visible";
  defineElement(null);
}

serveIfWorker();
if (typeof document !== "undefined") start();
