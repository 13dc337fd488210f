// What stands under a field that takes a formula: how it was read, and the names that it can use.
import { h, write } from "../dom";
import type { Field } from "../engine/types";
import type { Words } from "../words";

export class FormulaNotes {
  private readonly echo = h("p", { class: "note echo" });
  private readonly names = h("p");
  readonly element: HTMLElement;

  constructor(private readonly words: Words) {
    const fold = h("details", { class: "note" }, h("summary", {}, words.say("What a formula can use")), this.names);
    this.element = h("div", {}, this.echo, fold);
  }

  show({ echo, vocabulary }: Field): void {
    const { words } = this;
    const read =
      echo === null ? words.say("A number or a formula.") : words.say("Read as {formula}", { formula: echo });
    write(this.echo, read);
    write(this.names, words.say("A formula can use {names}.", { names: vocabulary ?? "" }));
  }
}
