// The scenario that an element shows, valid or not, and the reader's edits to it.
import { edit, field, inspect } from "../engine/scenario";
import type { Field, Inspection } from "../engine/types";
import type { Words } from "../words";

export class Model {
  text = "";
  facts: Inspection;
  /** If the reader made the last change: the key that they edited, or "" for a change of several. */
  edited: string | undefined;
  /** Each step of a gesture edits the text at its start, so a value passed on the way leaves no trace. */
  private gesture: { name: string; base: string; moved?: boolean } | undefined;

  constructor(
    text: string,
    readonly words: Words,
    private readonly onChange: () => void,
    private readonly onEdit: (settled: boolean) => void,
  ) {
    this.facts = inspect(text);
    this.text = this.facts.link ?? text;
  }

  field(name: string): Field {
    return field(this.facts, name);
  }

  /** Whether a gesture is under way. */
  get isEditing(): boolean {
    return this.gesture !== undefined;
  }

  /** A change from outside. */
  open(text: string): void {
    this.gesture = undefined;
    this.take(text, text === this.text ? this.edited : undefined);
  }

  /** One step of the gesture `name`; `settle` ends it. Without a value, the key goes back to its preset. */
  slide(key: string, value: string | undefined, name = key): void {
    if (this.gesture?.name !== name) this.settle();
    this.gesture ??= { name, base: this.facts.link ?? "" };
    if (!this.take(edit(this.gesture.base, key, value), key)) return;
    this.gesture.moved = true;
    this.onEdit(false);
  }

  /** Ends the gesture; given a name, only that one. */
  settle(name?: string): void {
    if (name && name !== this.gesture?.name) return;
    const moved = this.gesture?.moved;
    this.gesture = undefined;
    if (moved) this.onEdit(true);
  }

  /** A whole gesture. */
  set(name: string, value?: string): void {
    this.settle();
    this.replace(edit(this.facts.link ?? "", name, value), name);
  }

  /** A whole gesture that gives the text. */
  replace(text: string, key = ""): void {
    this.settle();
    if (this.take(text, key)) this.onEdit(true);
  }

  /** Adds a word to a list, or takes it out. */
  toggle(name: string, word: string): void {
    const words = this.field(name).items.filter((item) => item !== "none");
    this.set(name, (words.includes(word) ? words.filter((item) => item !== word) : [...words, word]).join() || "none");
  }

  private take(text: string, edited: string | undefined): boolean {
    this.edited = edited;
    const before = this.text;
    this.facts = inspect(text);
    this.text = this.facts.link ?? text;
    this.onChange();
    return this.text !== before;
  }
}
