// "Hand in": a student's work as a link or a small file, for any course system.

import { type Copyable, copyable } from "../controls/copyable";
import { button, download, h, set, write } from "../dom";
import { slug } from "../element/exports";
import { portable } from "../engine/portable";
import type { Model } from "../state/model";

export class HandIn {
  private readonly name = h("input", { type: "text", autocomplete: "name", maxlength: 80, input: () => this.show() });
  private readonly work: Copyable;
  private readonly warning = h("p", { class: "bad", role: "status" });
  private readonly sheet: HTMLElement;
  private readonly opener: HTMLElement;
  readonly element: HTMLElement;

  constructor(
    private readonly model: Model,
    private readonly link: (text: string) => string,
  ) {
    const { words } = model;
    this.work = copyable(words, words.say("Your work, to paste into the course system"), 3);
    this.work.actions.firstElementChild?.after(button(words.say("Save as a file"), () => this.save()));
    const name = h("label", {}, words.say("Your name, if your course asks for it"), this.name);
    const note = h("p", { class: "note" }, words.say("Nothing is sent from here."));
    this.sheet = h("div", { class: "stack", hidden: true }, name, this.work.element, this.warning, note);
    this.opener = button(words.say("Hand in"), () => this.toggle(), { "aria-expanded": "false" });
    this.element = h("div", { class: "hand-in screen-only" }, this.opener, this.sheet);
  }

  private toggle(): void {
    this.sheet.hidden = !this.sheet.hidden;
    set(this.opener, { "aria-expanded": String(!this.sheet.hidden) });
    this.show();
    if (!this.sheet.hidden) this.sheet.scrollIntoView({ block: "nearest" });
  }

  /** Keeps the text up to date while it is on show. */
  show(): void {
    const { text, unfinished, words } = this.model;
    if (this.sheet.hidden) return;
    const work = `${this.name.value.trim()} ${portable(this.link(text))}`.trim();
    const warning = unfinished.size > 0 ? words.say("A field is unfinished, so this has its last valid value.") : "";
    if (this.work.text.value !== work) this.work.text.value = work;
    write(this.warning, warning);
  }

  private save(): void {
    const file = new Blob([`${this.work.text.value}\n`], { type: "text/plain" });
    download(`${slug(this.name.value) || "hand-in"}.txt`, file);
  }
}
