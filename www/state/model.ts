// The scenario that an element shows, and the reader's edits to it.
//
// An edit is a whole gesture. Each of its steps starts again from the scenario at the gesture's start, so a value that
// is passed on the way leaves no trace. A step that would give an invalid scenario is not taken: typed text is kept as
// an unfinished field, and anything else is refused with a notice. So only a text from outside can be invalid.
import { catalog, edit, field, inspect, named } from "../engine/scenario";
import type { Fault, Field, Inspection, KeyInfo } from "../engine/types";
import type { Words } from "../words";
import { labelled } from "./core";
import { type Edit, type Judged, judge } from "./edit";
import { History, type Step } from "./history";
import { listenForKeys } from "./keys";
import { Unfinished } from "./unfinished";

/** What else the latest edit changed, or why it was refused. */
export interface Notice {
  name: string;
  key: string;
  sentences: string[];
  refused: boolean;
}

interface Gesture {
  edit: Edit;
  /** Whether it has changed the scenario or marked its field. */
  begun: boolean;
  /** Whether the host has heard of a change, and not yet that it has settled. */
  unsettled: boolean;
  /** Between two taps of an arrow key. */
  resting: boolean;
  /** It has one step, so the host hears only of its end. */
  whole: boolean;
}

/** Half-typed text keeps the preview of the keystroke before for this long, so that the figures do not flicker. */
const PATIENCE_MS = 600;

export class Model {
  text = "";
  facts: Inspection;
  /** The text that was last given from outside. */
  opened: string;
  /** If the reader made the last change: the key that they edited, or "" for a change of several. */
  edited: string | undefined;
  history: History;
  readonly unfinished = new Unfinished();
  notice: Notice | undefined;
  /** Whether the safe gain and other help towards a solution may be shown. */
  showsAnswers = true;
  /** Whether the last key was one that is tapped many times, so that its gesture goes on after it is let go. */
  tapping = false;
  /** Counts the changes that watchers hear of. */
  version = 0;
  private gesture: Gesture | undefined;
  /** The edit that made the present step, until the reader does something else. */
  private latest: Edit | undefined;
  private isPressed = false;
  /** A drag that Escape has ended while its pointer is still down. */
  private abandoned: string | undefined;
  private patience: ReturnType<typeof setTimeout> | undefined;
  private readonly watchers = new Set<() => void>();

  constructor(
    text: string,
    readonly words: Words,
    private readonly onChange: () => void,
    private readonly onEdit: (settled: boolean) => void,
  ) {
    this.facts = inspect(text, this.words);
    this.text = this.opened = this.facts.link ?? text;
    this.history = new History(this.step);
  }

  field(name: string): Field {
    return field(this.facts, name);
  }

  key(name: string): KeyInfo {
    return named([...catalog(this.words).keys, ...this.facts.ownKeys], name);
  }

  /** Whether the reader may change a key, or one processor's value of it. */
  mayEdit(target: string): boolean {
    return !this.facts.locked.includes(target);
  }

  /** Whether a gesture is under way. */
  get isEditing(): boolean {
    return this.gesture?.resting === false;
  }

  /** The name of the gesture that is under way, or that the next tap of a key would continue. */
  get gestureName(): string | undefined {
    return this.gesture?.edit.name;
  }

  /** Whether there is something to take back that is not yet a step of the history. */
  get isAhead(): boolean {
    return this.unfinished.isLatest || Boolean(this.gesture?.begun);
  }

  get canUndo(): boolean {
    return this.isAhead || this.unfinished.size > 0 || this.history.reaches(-1);
  }

  get canRedo(): boolean {
    return !this.gesture?.begun && this.history.reaches(1);
  }

  /** `listener` hears of every change: of the scenario, the history, the unfinished fields and the notice. */
  watch(listener: () => void, signal?: AbortSignal): void {
    this.watchers.add(listener);
    signal?.addEventListener("abort", () => this.watchers.delete(listener));
  }

  /** Takes Undo, Redo, Escape and runs of arrow keys from the events that pass `root`. */
  listen(root: EventTarget, signal?: AbortSignal): void {
    listenForKeys(this, root, signal);
  }

  /** A change from outside. Another scenario starts a history of its own. */
  open(text: string): void {
    if ((inspect(text, this.words).link ?? text) !== this.text) {
      this.show(text, undefined);
      this.startAfresh();
    } else this.onChange();
  }

  /** Makes the present scenario the one that was given, with nothing to undo. */
  startAfresh(): void {
    this.gesture = undefined;
    this.opened = this.text;
    this.history = new History(this.step);
    this.clear();
    this.tell();
  }

  /** One step of the gesture `name`; `settle` ends it. Without a value, the key goes back to its preset. */
  slide(key: string, value: string | undefined, name = key): boolean {
    return this.attempt({ name, key, make: (base) => edit(base, key, value, this.words) });
  }

  /** A whole gesture. Like `replace`, it returns whether it was taken. */
  set(key: string, value?: string): boolean {
    return this.apply({ name: key, key, make: (base) => edit(base, key, value, this.words) });
  }

  /** A whole gesture that gives the text. It also starts work again that was cancelled. */
  replace(text: string, key = ""): boolean {
    const before = this.text;
    this.endTapping();
    const taken = this.apply({ name: key, key, make: () => text });
    if (taken && this.text === before) this.onChange();
    return taken;
  }

  /** Adds a word to a list, or takes it out. */
  toggle(name: string, word: string): void {
    const words = this.field(name).items.filter((item) => item !== "none");
    this.set(name, (words.includes(word) ? words.filter((item) => item !== word) : [...words, word]).join() || "none");
  }

  /** An edit of one step. Arrow keys that run through a list of choices make one edit of all that they pass. */
  apply(change: Edit): boolean {
    if (!this.tapping) this.end();
    const taken = this.attempt(change, true);
    this.settle();
    return taken;
  }

  /** One step of a gesture, which ends any other. */
  attempt(change: Edit, whole = false): boolean {
    if (this.abandoned === change.name) return false;
    if (this.gestureName !== change.name) this.end();
    this.gesture ??= { edit: change, begun: false, unsettled: false, resting: false, whole };
    Object.assign(this.gesture, { edit: change, resting: false });
    clearTimeout(this.patience);
    const result = this.judge(change, this.base);
    if ("fault" in result) {
      this.refuse(change, result.fault);
      if (change.typed !== undefined) this.patience = setTimeout(() => this.withdraw(), PATIENCE_MS);
    } else {
      this.unfinished.yieldTo(change);
      this.say(change, result.said);
      this.preview(result.link);
    }
    this.tell();
    return !("fault" in result);
  }

  /** Ends the gesture; given a name, only that one. In a run of taps it only rests. */
  settle(name?: string): void {
    const { gesture } = this;
    if (!gesture || (name && name !== gesture.edit.name)) return;
    if (this.tapping && gesture.edit.typed === undefined) {
      gesture.resting = true;
      this.announceEnd(gesture);
      this.tell();
    } else this.end();
  }

  /** The reader has turned to something else. */
  endTapping(): void {
    this.tapping = false;
    if (this.gesture?.resting) this.end();
  }

  /** A pointer has gone down or up. */
  press(isDown: boolean): void {
    this.isPressed = isDown;
    this.abandoned = undefined;
    this.endTapping();
  }

  /** Takes back the gesture that is under way. Returns whether there was one. */
  abandon(): boolean {
    const { gesture } = this;
    if (!gesture) return false;
    if (this.isPressed && !gesture.resting && gesture.edit.typed === undefined) this.abandoned = gesture.edit.name;
    this.unfinished.delete(gesture.edit.name);
    this.withdraw();
    this.end();
    return true;
  }

  /** Gives an unfinished field its value back. Returns whether it was unfinished. */
  discard(name: string): boolean {
    if (!this.unfinished.delete(name)) return false;
    this.tell();
    return true;
  }

  undo(): void {
    this.end();
    const back = !this.unfinished.isLatest && this.history.reaches(-1);
    this.goTo(this.history.at - Number(back));
  }

  redo(): void {
    this.end();
    if (this.canRedo) this.goTo(this.history.at + 1);
  }

  /** Moves to a step of the history. Unfinished fields get that step's values. */
  goTo(index: number): void {
    this.end();
    if (this.history.goTo(index)) this.clear();
    this.restore();
    this.tell();
  }

  /** The present scenario has stopped in mid-run. Returns whether an edit caused that, which is then taken back. */
  reject(fault: Fault): boolean {
    const { gesture, latest, history } = this;
    if (gesture && this.text !== history.present.text) {
      if (history.present.broken) return false;
      this.withdraw();
      this.refuse(gesture.edit, fault);
    } else if (latest && history.reaches(-1)) {
      history.drop();
      this.latest = undefined;
      this.restore();
      this.refuse(latest, fault);
      this.unfinished.ended(latest.name);
    } else {
      history.present.broken = true;
      return false;
    }
    this.tell();
    return true;
  }

  private get step(): Step {
    return { text: this.text, broken: this.facts.fault !== null };
  }

  /** A text that cannot even be split into keys leaves nothing to build on. */
  private get base(): string {
    const { text, broken } = this.history.present;
    return broken ? (inspect(text, this.words).link ?? "") : text;
  }

  private judge(change: Edit, base: string): Judged {
    return judge(change, base, this.history.present.broken, this.words);
  }

  private refuse(change: Edit, fault: Fault): void {
    if (change.typed === undefined) {
      this.say(change, [labelled(fault)], true);
      return;
    }
    this.unfinished.set(change.name, { edit: change, fault });
    this.notice = undefined;
    if (this.gesture) this.gesture.begun = true;
  }

  private say({ name, key }: Edit, sentences: string[], refused = false): void {
    this.notice = sentences.length > 0 ? { name, key, sentences, refused } : undefined;
  }

  private preview(link: string): void {
    const { gesture } = this;
    if (!gesture || !this.show(link, gesture.edit.key)) return;
    gesture.begun = gesture.unsettled = true;
    if (!gesture.whole) this.onEdit(false);
  }

  /** Takes the gesture's preview back, and leaves it open. */
  private withdraw(): void {
    this.notice = undefined;
    this.preview(this.history.present.text);
    this.tell();
  }

  private end(): void {
    const { gesture, history } = this;
    if (!gesture) return;
    clearTimeout(this.patience);
    const marked = this.unfinished.has(gesture.edit.name);
    if (marked) this.withdraw();
    const changed = this.text !== history.present.text;
    if (changed) {
      this.retry(gesture.edit);
      history.add(this.step);
      this.latest = gesture.edit;
    }
    if (marked || changed) this.unfinished.ended(gesture.edit.name);
    this.gesture = undefined;
    this.announceEnd(gesture);
    this.tell();
  }

  /** Unfinished fields that `cause` has made right become a part of it. */
  private retry(cause: Edit): void {
    if (this.unfinished.size === 0) return;
    const before = inspect(this.base, this.words);
    if (before.processors.length !== this.facts.processors.length) this.unfinished.dropNumbered();
    for (const { link, said, typed } of this.unfinished.retry((waiting) => this.judge(waiting, this.text))) {
      const applied = this.words.say("“{text}” fits now, and is applied.", { text: typed });
      this.say(cause, [...(this.notice?.sentences ?? []), applied, ...said]);
      this.preview(link);
    }
  }

  private announceEnd(gesture: Gesture): void {
    if (!gesture.unsettled) return;
    gesture.unsettled = false;
    this.onEdit(true);
  }

  /** Shows the present step of the history. */
  private restore(): void {
    if (this.show(this.history.present.text, "")) this.onEdit(true);
  }

  private clear(): void {
    this.unfinished.clear();
    this.notice = this.latest = undefined;
  }

  /** Returns whether the scenario has changed. */
  private show(text: string, edited: string | undefined): boolean {
    const facts = inspect(text, this.words);
    if ((facts.link ?? text) === this.text) return false;
    Object.assign(this, { facts, edited, text: facts.link ?? text });
    this.onChange();
    return true;
  }

  private tell(): void {
    this.version++;
    for (const listener of this.watchers) listener();
  }
}
