// Keeps the address and the browser's history in step with the figure's edits: one entry for each. The model's history
// is the true one. So Back and Forward move in it, and Undo and Redo move the browser along.
import { undoByKey } from "../state/keys";
import type { Model } from "../state/model";

/** Older Safari allows 100 writes in 30 seconds. At this pace a drag makes 75. */
const PAUSE_MS = 400;
/** A browser that has dropped the entry that was asked for does not say so. */
const TRAVEL_MS = 2000;

/** What an entry holds beside its address. */
interface Mark {
  /** Tells the entries of the present history from those of earlier scenarios and visits. */
  series: number;
  index: number;
  /** The scenario before all edits. After a reload the address no longer has it. */
  given: string;
}

export class Address {
  private model: Model | undefined;
  /** The history of the model that the entries mirror. */
  private mirrored: Model["history"] | undefined;
  private series = 0;
  private given = (): string => "";
  /** The scenario of each entry of the series, and the one that the browser is at. */
  private entries: string[] = [];
  private at = 0;
  /** Browsers keep only so many entries, and have dropped those before this one. */
  private oldest = 0;
  private known = location.href;
  private travelling: ReturnType<typeof setTimeout> | undefined;
  private paused: ReturnType<typeof setTimeout> | undefined;

  /** `open` gets the address's scenario now, and whenever the reader goes to one that no edit has led to. */
  constructor(
    private readonly fallback: string,
    private readonly open: (scenario: string) => void,
  ) {
    addEventListener("popstate", () => this.arrive());
    addEventListener("hashchange", () => location.href === this.known || this.arrive());
    open(this.scenario);
  }

  private get scenario(): string {
    return location.search + location.hash || this.fallback;
  }

  /** If `text` is the address, and the reader's edits have led to it: the scenario that they started from. */
  originOf(text: string): string | undefined {
    return text === this.scenario ? (history.state as Mark | null)?.given : undefined;
  }

  follow(model: Model, given: () => string): void {
    this.given = given;
    if (!this.model) {
      addEventListener("keydown", (event) => {
        if (this.model && !document.querySelector("dialog[open]")) undoByKey(this.model, event);
      });
    }
    this.model = model;
    model.watch(() => queueMicrotask(() => this.mirror()));
    this.mirror();
  }

  /** An entry for a scenario that has just been opened, such as another experiment. */
  add(scenario: string): void {
    this.write("pushState", null, scenario);
    this.model?.startAfresh();
  }

  private arrive(): void {
    const { model, travelling } = this;
    const mark = history.state as Mark | null;
    clearTimeout(travelling);
    this.travelling = undefined;
    if (model && mark?.series === this.series) {
      this.at = mark.index;
      if (travelling === undefined) model.goTo(mark.index);
    } else if (location.href !== this.known) {
      this.open(this.scenario);
      model?.startAfresh();
    } else this.mirrored = undefined;
    this.known = location.href;
    this.mirror();
  }

  /** Takes one step towards entries that match the model's history. Arriving, or the end of a pause, takes the next. */
  private mirror(): void {
    const { model } = this;
    if (!model || this.travelling !== undefined) return;
    // An edit has its entry from its first keystroke, so that Back takes just that edit back.
    const wanted = model.isAhead ? [...model.history.trail, model.text] : model.history.trail;
    if (this.mirrored !== model.history) this.begin(model);
    const [last, differs] = [wanted.length - 1, wanted.findIndex((text, i) => text !== this.entries[i])];
    const behind = differs < 0 ? last : differs;
    if (behind < this.at) {
      // Forward must not bring back an edit that was abandoned.
      if (!model.canRedo) this.put("replaceState", this.at, model.text);
      if (behind >= this.oldest) this.travel(behind);
      else this.adopt(wanted);
    } else if (differs === this.at) {
      if (!model.isEditing || this.at < last) this.put("replaceState", this.at, wanted[this.at]) && this.mirror();
      else this.pause();
    } else if (this.at < last) {
      if (differs < 0 && !model.isAhead) this.travel(last);
      else this.put("pushState", this.at + 1, wanted[this.at + 1]) && this.mirror();
    }
  }

  /** Makes the present entry the first of a series. Its address stays as it was typed. */
  private begin(model: Model): void {
    this.mirrored = model.history;
    this.series = Math.random();
    this.entries = model.history.trail.slice(0, 1);
    this.at = this.oldest = 0;
    this.write("replaceState", this.mark(0));
  }

  private mark(index: number): Mark {
    return { series: this.series, index, given: this.given() };
  }

  private travel(index: number): void {
    this.travelling = setTimeout(() => {
      this.travelling = undefined;
      if (this.model) this.adopt(this.model.history.trail);
    }, TRAVEL_MS);
    history.go(index - this.at);
  }

  /** Where the browser cannot go to an entry, the present one takes its place. */
  private adopt(wanted: string[]): void {
    this.entries = wanted;
    this.oldest = wanted.length - 1;
    this.put("replaceState", this.oldest, wanted.at(-1));
  }

  private pause(): void {
    this.paused ??= setTimeout(() => {
      this.paused = undefined;
      const { model, at, entries } = this;
      const isLatest = model?.isAhead && at === model.history.at + 1 && this.travelling === undefined;
      if (isLatest && entries[at] !== model.text) this.put("replaceState", at, model.text);
      this.mirror();
    }, PAUSE_MS);
  }

  private put(how: "pushState" | "replaceState", index: number, scenario = ""): boolean {
    if (!this.write(how, this.mark(index), scenario)) return false;
    if (how === "pushState") this.entries.length = index;
    this.entries[index] = scenario;
    this.at = index;
    this.oldest = Math.max(this.oldest, this.entries.length - history.length);
    return true;
  }

  private write(how: "pushState" | "replaceState", mark: Mark | null, scenario?: string): boolean {
    // The query goes, because the fragment now holds its keys.
    const address = scenario === undefined ? location.href : `${location.href.replace(/[?#].*/, "")}#${scenario}`;
    try {
      history[how](mark, "", address);
      this.known = location.href;
      return true;
    } catch {
      // Many quick gestures can still reach the limit, which then lifts. Meanwhile the share dialog has the link.
      this.pause();
      return false;
    }
  }
}
