// The controls of an element: a named few, or those that the scenario uses with all others folded away.
import { arrange, button, h, set, viewOf } from "../dom";
import { catalog } from "../engine/scenario";
import type { Fault } from "../engine/types";
import { splitTarget } from "../state/core";
import type { Model } from "../state/model";
import { ListControl, SweepControl, WordControl } from "./choices";
import type { Part } from "./control";
import { GainControl } from "./gain";
import { FormulaControl, LawsControl } from "./laws";
import { Messages } from "./messages";
import { NumberControl } from "./number";
import { CapacityControl, HistoryControl, ParameterControl } from "./number-tools";
import { StationTable } from "./stations";
import { UndoButtons } from "./undo";

/** The control of this key is the table of stations. */
const STATIONS = "names";

interface Fold {
  keys: string[];
  /** Those whose controls it holds now. */
  shown: string[];
  body: HTMLElement;
  element: HTMLDetailsElement;
}

export class Form {
  readonly element: HTMLElement;
  /** The table of stations, which needs the width of the figures. */
  readonly wide = h("div", { class: "wide", hidden: true });
  private readonly parts = new Map<string, Part>();
  private readonly main = h("div", { class: "fields" });
  private readonly folds: Fold[];
  private readonly more: HTMLDetailsElement;
  private readonly actions: HTMLElement;
  private readonly undo: UndoButtons;
  /** For an edit that none of the controls in view has made, such as a drag on the picture. */
  private readonly messages: Messages;
  /** The keys that have come out of the folds. They stay out, so that no control moves away under the reader's hand. */
  private inView = { history: undefined as unknown, keys: [] as string[] };
  private asked: { choice: string[]; fault: Fault | null } | undefined;
  private drawn = "";

  constructor(
    private readonly model: Model,
    private readonly whenVisible: () => Promise<void>,
    reset: () => void,
  ) {
    const { words } = model;
    const fold = (title: string, ...content: HTMLElement[]): HTMLDetailsElement =>
      h("details", { toggle: () => this.draw() }, h("summary", {}, title), ...content);
    this.element = h("div", { class: "form", role: "group", "aria-label": words.say("Controls") });
    this.folds = catalog(words).form.folds.map(({ title, keys }) => {
      const body = h("div", { class: "fields" });
      return { keys, shown: [], body, element: fold(title, body) };
    });
    const toggleHelp = () => set(help, { "aria-pressed": String(this.element.toggleAttribute("data-help")) });
    const help: HTMLElement = button(words.say("Help"), toggleHelp, { "aria-pressed": "false" });
    this.actions = h("div", { class: "row actions" }, button(words.say("Reset"), reset), help);
    this.more = fold(words.say("More settings"), ...this.folds.map(({ element }) => element));
    this.more.className = "settings";
    this.undo = new UndoButtons(model);
    this.messages = new Messages(model, "form", () => false);
    model.watch(() => queueMicrotask(() => this.draw()));
  }

  private create(target: string): Part {
    const { model } = this;
    const [name, only] = splitTarget(target);
    const [key, reveal] = [model.key(name), (other: string) => this.reveal(other)];
    // The number of capacities is the number of processors.
    if (target === "capacity") return new CapacityControl(model, key);
    switch (key.control ?? "list") {
      case "gain":
        return new GainControl(model, key, this.whenVisible);
      case "number":
        return new NumberControl(model, key, only);
      case "history":
        return new HistoryControl(model, key);
      case "parameter":
        return new ParameterControl(model, key);
      case "laws":
        return new LawsControl(model, key, reveal);
      case "formula":
        return new FormulaControl(model, key, reveal);
      case "word":
        return new WordControl(model, key);
      case "sweep":
        return new SweepControl(model, key);
      case "stations":
        return new StationTable(model);
      case "list":
        return new ListControl(model, key);
    }
  }

  /** Whether `choice` has a control for a key, or for one processor's value of it. */
  offers(choice: string[], target: string): boolean {
    const named = () => this.named(choice).some((name) => [target, splitTarget(target)[0]].includes(name));
    return this.model.mayEdit(target) && (this.hasAll(choice) || named());
  }

  private hasAll(choice: string[]): boolean {
    return choice[0] === "all" && this.model.facts.open === null;
  }

  /** The controls that an assignment, the experiment or the author names. */
  private named(choice: string[]): string[] {
    const { topic, open, ownKeys, processors } = this.model.facts;
    const keys = [...catalog(this.model.words).keys, ...ownKeys];
    const exists = (target: string): boolean => {
      const [name, only] = splitTarget(target);
      return keys.some((key) => key.name === name && key.control !== null) && only <= processors.length;
    };
    if (choice[0] === "none") return [];
    const offered = topic.filter((name) => this.mayShow(name));
    return [...new Set((open ?? (["auto", "all"].includes(choice[0] ?? "") ? offered : choice)).filter(exists))];
  }

  /** With all controls: the gain if it is in use, what the experiment is about, and whatever else the link uses. */
  private unfolded(choice: string[]): string[] {
    const { facts, history, gestureName } = this.model;
    const isFresh = this.inView.history !== history;
    if (isFresh) this.inView = { history, keys: [] };
    // A control that the reader has in an open fold stays there until the fold is closed.
    const held = isFresh ? [] : this.folds.flatMap((fold) => (this.isOpen(fold) ? fold.shown : []));
    const isFree = (key: string) => !held.includes(key);
    if (isFresh || gestureName === undefined) {
      this.inView.keys = [...new Set([...this.inView.keys, ...facts.used.filter(isFree)])];
    }
    const { keys } = this.inView;
    return [...new Set([...keys.filter((key) => key === "kappa"), ...this.named(choice).filter(isFree), ...keys])];
  }

  /** The keys of a fold. The scenario's own laws and parameters follow the list of laws. */
  private keysOf({ keys }: Fold): string[] {
    const own = this.model.facts.ownKeys.map(({ name }) => name).filter((name) => this.mayShow(name));
    return keys.flatMap((key) => (key === "laws" ? [key, ...own] : key));
  }

  /** The formula of a law that runs beside the reader's is an answer. */
  private mayShow(key: string): boolean {
    return this.model.showsAnswers || !key.startsWith("law.");
  }

  private isOpen({ element }: Fold): boolean {
    return this.more.open && element.open;
  }

  /** `choice` is the value of the key `controls`. `fault` is that of a scenario from outside. */
  update(choice: string[], fault: Fault | null): void {
    const home = this.folds.find(({ keys }) => keys.includes(fault?.key ?? ""));
    if (home && fault?.key !== this.asked?.fault?.key && !this.model.facts.used.includes(fault?.key ?? "")) {
      this.more.open = home.element.open = true;
    }
    this.asked = { choice, fault };
    this.draw();
  }

  /** Brings the control of a key into view, and gives it the focus. */
  reveal(key: string): void {
    const home = this.folds.find((fold) => this.keysOf(fold).includes(key));
    this.draw();
    if (home && !this.parts.get(key)?.element.isConnected) this.more.open = home.element.open = true;
    this.draw();
    const element = this.parts.get(key)?.element;
    element?.querySelector<HTMLElement>(".rows :is([type=text], select), td input")?.focus();
    // In this frame the page still keeps the button that was pressed in its place.
    const { requestAnimationFrame: next } = viewOf(this.element);
    next(() => next(() => element?.scrollIntoView({ block: "nearest" })));
  }

  private draw(): void {
    const { model, asked } = this;
    if (!asked) return;
    const { choice, fault } = asked;
    const state = JSON.stringify([model.version, asked, model.showsAnswers, this.folds.map((one) => this.isOpen(one))]);
    if (state === this.drawn) return;
    this.drawn = state;

    const hadFocus = this.hasFocus;
    const hasAll = this.hasAll(choice);
    const first = hasAll ? this.unfolded(choice) : this.named(choice);
    // A closed fold stays empty: Chromium lays out even hidden fields, when it looks for forms to fill in.
    for (const fold of this.folds) {
      fold.shown = hasAll && this.isOpen(fold) ? this.keysOf(fold).filter((key) => !first.includes(key)) : [];
    }
    const folded = this.folds.flatMap((fold) => fold.shown);
    const shown = new Map([...first, ...folded].map((name) => [name, this.parts.get(name) ?? this.create(name)]));
    for (const [name, part] of this.parts) if (!shown.has(name)) part.close?.();
    for (const [name, part] of shown) this.parts.set(name, part);
    const parts = [...shown.values()];
    const reporter = parts.find(({ messages }) => messages.owns(fault?.key ?? ""));
    const { notice } = model;
    const speaker = notice && parts.find(({ messages }) => messages.reports(notice));
    for (const part of parts) {
      part.messages.isMuted = part !== speaker;
      part.update(part === reporter ? fault : null);
    }
    // The plant's editor and the page's own fields report their edits themselves.
    const isOwn = notice && !speaker && !/^(tool editor|typing)/.test(notice.name);
    this.messages.show(null, [], isOwn ? notice : undefined);
    this.undo.update();

    const elements = (names: string[]) => names.flatMap((name) => shown.get(name)?.element ?? []);
    arrange(this.wide, elements(first.filter((name) => name === STATIONS)));
    arrange(this.main, elements(first.filter((name) => name !== STATIONS)));
    for (const fold of this.folds) arrange(fold.body, elements(fold.shown));
    const home = hasAll ? this.more : this.element;
    if (this.actions.parentElement !== home) home.append(this.actions);
    arrange(this.element, [this.main, this.messages.element, this.undo.element, hasAll ? this.more : this.actions]);
    set(this.element, { hidden: first.length === 0 && !hasAll, "data-few": !hasAll });
    set(this.wide, { hidden: !first.includes(STATIONS) });
    if (hadFocus && !this.hasFocus) this.undo.focus();
  }

  private get hasFocus(): boolean {
    const { activeElement } = this.element.getRootNode() as ShadowRoot;
    return this.element.contains(activeElement) || this.wide.contains(activeElement);
  }

  close(): void {
    this.asked = undefined;
    for (const part of this.parts.values()) part.close?.();
  }
}
