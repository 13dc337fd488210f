// The title and the text of a scenario, which are an assignment's task too. They are edited where they stand.
import { TextField } from "../controls/field";
import { button, fill, h, set, write } from "../dom";
import { field } from "../engine/scenario";
import type { Inspection } from "../engine/types";
import type { Model } from "../state/model";
import { english } from "../words";

type Name = "title" | "text";

/** The title or the text, or "" if there is none. */
export function wording(facts: Inspection, key: Name, words = english): string {
  const { text, given } = field(facts, key);
  if (text === "none" || facts.fault?.key === key) return "";
  // A preset's own words are in the catalogue.
  return given ? text : words.say(text);
}

/** Whether the link has words of its own, which anybody may have written, and not just those of its preset. */
export const isAuthored = (facts: Inspection): boolean =>
  (["title", "text"] as const).some((key) => field(facts, key).given && wording(facts, key) !== "");

export class Heading {
  private readonly shown = h("div", { class: "wording" });
  private readonly byline = h("span", { class: "note" });
  private readonly toggle = button(null, () => this.edit(!this.isEditing), { class: "small" });
  private readonly form = h("div", { class: "wording", hidden: true });
  /** It stands first, so that no long text can push it out of sight. */
  private readonly top = h("p", { class: "byline" }, this.byline, this.toggle);
  readonly element = h("div", { class: "authored", hidden: true }, this.top, this.shown, this.form);
  private fields: [Name, TextField][] | undefined;
  private editable = false;
  /** A scenario that is opened from outside has another history, and closes the fields. */
  private editedHistory: unknown;

  constructor(private readonly model: Model) {
    this.byline.append(model.words.say("The author of this scenario writes:"));
    set(this.shown, { dblclick: () => this.edit(true) });
  }

  private get isEditing(): boolean {
    return this.editable && this.editedHistory === this.model.history;
  }

  /** Opens or closes the fields, also for a scenario that has no words yet. */
  edit(open: boolean): void {
    const unfinished = this.fields?.find(([, { fault }]) => fault)?.[1];
    // Closing would throw away text that is too long, before its author could shorten it.
    if (unfinished && !open) {
      unfinished.input.focus();
      return;
    }
    this.editedHistory = open ? this.model.history : undefined;
    this.update(this.editable);
    if (this.isEditing) this.fields?.[0]?.[1].input.focus();
  }

  private makeFields(): [Name, TextField][] {
    const { model } = this;
    const labels: [Name, string][] = [
      ["title", model.words.say("Title")],
      ["text", model.words.say("Text")],
    ];
    return labels.map(([name, label]) => {
      const own = new TextField(model, { name, label, multiline: name === "text", empty: "none" });
      set(own.input, { "data-key": name, rows: name === "text" && 3 });
      this.form.append(h("label", {}, h("span", { class: "note" }, label), own.input), own.message);
      return [name, own];
    });
  }

  update(editable: boolean): void {
    this.editable = editable;
    const [{ facts, words }, { isEditing }] = [this.model, this];
    const [title, text] = [wording(facts, "title", words), wording(facts, "text", words)];
    fill(this.shown, [title, text], () => [
      title && h("p", { class: "title", role: "heading", "aria-level": 2, dir: "auto" }, title),
      text && h("p", { class: "text", dir: "auto" }, text),
    ]);
    if (isEditing) this.fields ??= this.makeFields();
    for (const [name, own] of this.fields ?? []) own.show(wording(facts, name, words));
    const isEmpty = !title && !text;
    const closed = isEmpty ? words.say("Add a title and text") : words.say("Edit title and text");
    const label = isEditing ? words.say("Done") : closed;
    // A plant with named stations is somebody's own, and likely to be passed on.
    const invites = editable && facts.used.includes("names");
    write(this.toggle, label);
    set(this.toggle, { hidden: !editable });
    set(this.byline, { hidden: isEditing || !isAuthored(facts) });
    set(this.shown, { hidden: isEditing });
    set(this.form, { hidden: !isEditing });
    set(this.element, { hidden: isEmpty && !isEditing && !invites, "data-own": isAuthored(facts) });
  }
}
