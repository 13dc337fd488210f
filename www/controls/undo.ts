// Undo and Redo. They appear with the first edit, in room that is kept for them.
import { button, h, set } from "../dom";
import type { Model } from "../state/model";

export class UndoButtons {
  private readonly undo: HTMLElement;
  private readonly redo: HTMLElement;
  readonly element: HTMLElement;

  constructor(private readonly model: Model) {
    const { words } = model;
    this.undo = button(words.say("Undo"), () => model.undo(), { class: "small", "aria-keyshortcuts": "Control+Z" });
    this.redo = button(words.say("Redo"), () => model.redo(), { class: "small", "aria-keyshortcuts": "Control+Y" });
    this.element = h("div", { class: "undo" }, this.undo, this.redo);
  }

  /** Takes the focus from a control that has gone. */
  focus(): void {
    set(this.element, { "data-unused": false });
    this.undo.focus({ preventScroll: true });
  }

  update(): void {
    const { canUndo, canRedo } = this.model;
    // Neither `disabled` nor hiding it under the focus, which would throw the keyboard's place away.
    set(this.undo, { "aria-disabled": String(!canUndo) });
    set(this.redo, { "aria-disabled": String(!canRedo) });
    set(this.element, { "data-unused": !canUndo && !canRedo && !this.element.matches(":focus-within") });
  }
}
