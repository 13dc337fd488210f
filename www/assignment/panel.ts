// What a student sees of an assignment beside its figures: the goals with their present values, and "Hand in".
import { fill, h, rich, set, write } from "../dom";
import type { Goal } from "../engine/types";
import type { Model } from "../state/model";
import { HandIn } from "./hand-in";
import { isAssignment } from "./work";

export interface AssignmentHost {
  link(text: string): string;
  signal: AbortSignal;
}

export class AssignmentPanel {
  private readonly list: HTMLElement;
  private readonly score = h("p", { class: "score", role: "status" });
  private readonly goals: HTMLElement;
  private handIn: HandIn | undefined;
  readonly element: HTMLElement;

  constructor(
    private readonly model: Model,
    private readonly host: AssignmentHost,
  ) {
    this.list = h("ol", { "aria-label": model.words.say("Goals") });
    this.goals = h("div", { class: "ladder", hidden: true }, this.score, this.list);
    this.element = h("div", { class: "assignment", hidden: true }, this.goals);
    model.watch(() => this.handIn?.show(), host.signal);
  }

  /** `goals` are those of the study's report. */
  show(goals: Goal[] | null): void {
    const [{ model }, all] = [this, goals ?? []];
    const { words } = model;
    const canHandIn = isAssignment(model.facts);
    const met = all.filter((goal) => goal.met).length;
    const score = words.count(all.length, "{met} of {count} goal met", "{met} of {count} goals met", { met });
    write(this.score, score);
    fill(this.list, all, () => all.map((goal) => this.line(goal)));
    if (canHandIn && !this.handIn) {
      this.handIn = new HandIn(model, (text) => this.host.link(text));
      this.element.append(this.handIn.element);
    }
    if (this.handIn) set(this.handIn.element, { hidden: !canHandIn });
    set(this.goals, { hidden: all.length === 0 });
    set(this.element, { hidden: all.length === 0 && !canHandIn });
  }

  private line({ met, lines }: Goal): HTMLElement {
    const { words } = this.model;
    const state = met ? words.say("Reached") : words.say("Not yet");
    const sign = h("span", { role: "img", "aria-label": state, class: met && "good" }, met ? "★" : "☆");
    const clauses = lines.map(({ text, present }) =>
      h("div", {}, rich(text), present !== "" && h("span", { class: "note" }, " ", rich(present))),
    );
    return h("li", { "data-reached": met }, sign, h("div", {}, ...clauses));
  }
}
