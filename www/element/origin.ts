// The scenario that the author gave, to which Reset returns.
import { edit, inspect } from "../engine/scenario";

/** A host may hand an edit back some frames late, but not this many edits late. */
const REMEMBERED = 100;

export class Origin {
  private edits: string[] = [];

  constructor(public text: string) {}

  noteEdit(text: string): void {
    this.edits = [...this.edits.slice(1 - REMEMBERED), text];
  }

  /** Takes a scenario from the host as the author's, unless the host only mirrors an edit, as frameworks do. */
  accepts(text: string, origin = text): boolean {
    if (this.edits.includes(text)) return false;
    this.text = origin;
    this.edits = [];
    return true;
  }

  edit(key: string, value: string): void {
    if (inspect(this.text).link !== null) this.text = edit(this.text, key, value);
  }
}
