// The messages of one part of the form: why its fields are unfinished, what its latest edit did besides, and remarks.
// They stand in the flow of the page, so they cover nothing.
import { button, fill, h, rich, set } from "../dom";
import type { Fault, FieldRemark } from "../engine/types";
import { labelled, type Use, useTool } from "../state/core";
import type { Model, Notice } from "../state/model";
import { type FieldOptions, TextField } from "./field";
import { explain } from "./status";

export class Messages {
  private readonly fields: TextField[] = [];
  private readonly error = h("div", { class: "error", role: "alert" });
  private readonly effects = h("div", { class: "effects", role: "status" });
  private readonly remarks = h("div", { class: "note remarks" });
  readonly element: HTMLElement;
  /** Whether another part reports the latest edit. */
  isMuted = false;

  /** `owns` tells whether an edit of a key is this part's to report. */
  constructor(
    private readonly model: Model,
    private readonly id: string,
    readonly owns: (target: string) => boolean,
  ) {
    this.element = h("div", { class: "messages", id: `${id}-messages` }, this.error, this.effects, this.remarks);
  }

  /** A text field whose mistakes are reported here. */
  field(options: FieldOptions): TextField {
    const field = new TextField(this.model, options);
    this.fields.push(field);
    return field;
  }

  /** Uses a tool as one edit, which is reported here. Returns whether it was taken. */
  use(use: Use): boolean {
    const { model, id } = this;
    return model.apply({ name: `tool ${id}`, key: "tool", make: (base) => useTool(base, use, model.words) });
  }

  reports({ name, key }: Notice): boolean {
    const isOwn = name === `tool ${this.id}` || this.fields.some((field) => field.name === name);
    return isOwn || (key === name && this.owns(key));
  }

  /** `given` is a fault of a scenario from outside, and `notice` takes the place of this part's own. */
  show(given: Fault | null, remarks: FieldRemark[] = [], notice = this.own): void {
    const marked = this.fields.filter((field) => field.fault && this.element.parentElement?.contains(field.input));
    const refusal = notice?.refused ? notice.sentences : [];
    // The place of the figures has the alert for a scenario from outside.
    set(this.error, { role: !given && "alert" });
    fill(this.error, [given, marked.map((field) => [field.name, field.fault]), refusal], () => [
      given && this.fault(given),
      ...marked.map((field) => field.fault && this.fault(field.fault, field)),
      ...refusal.map((sentence) => h("p", {}, rich(sentence))),
    ]);
    const effects = notice && !notice.refused ? notice.sentences.join(" ") : "";
    fill(this.effects, effects, () => [effects && rich(effects)]);
    fill(this.remarks, remarks, () => remarks.map(({ text }) => h("p", {}, rich(text))));
  }

  private get own(): Notice | undefined {
    const { notice } = this.model;
    return notice && !this.isMuted && this.reports(notice) ? notice : undefined;
  }

  /** The reason, with a button for each way to mend the field. */
  private fault(fault: Fault, field?: TextField): HTMLElement {
    const { model } = this;
    const offer = (label: string, act: () => void, kind: string): HTMLElement =>
      button(
        label,
        () => {
          act();
          field?.input.focus();
        },
        { class: kind },
      );
    const key = (field && model.unfinished.get(field.name)?.edit.key) ?? fault.key ?? "";
    const readings = (fault.readings ?? []).map((reading) => offer(reading, () => model.set(key, reading), "reading"));
    const name = field && model.facts.open === null && fault.unknownName;
    const parameter =
      name &&
      offer(model.words.say("Make {name} a parameter", { name }), () => this.use({ tool: "parameter", name }), "offer");
    return h("p", {}, ...explain({ ...fault, message: labelled(fault) }), ...readings, parameter);
  }
}
