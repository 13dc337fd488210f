// "Steer it yourself": the button, and the round that takes the place of the figures.
import { button, h, set, write } from "../dom";
import type { FigureHost } from "../element/host";
import { asFault } from "../engine/scenario";
import type { Model } from "../state/model";
import { type Ending, Play } from "./play";

export class Steer {
  private readonly button = button(null, () => this.start(), { class: "steer-button" });
  private readonly problem = h("p", { class: "bad", role: "alert" });
  readonly element = h("div", { class: "steer" }, this.button, this.problem);
  private play: Play | undefined;
  /** The scenario's plant and laws when the round began. */
  private played = "";
  private hasPlayed = false;

  /** A round is shown in `column`, and `root` is marked meanwhile, which hides all that would give the future away. */
  constructor(
    private readonly model: Model,
    private readonly host: FigureHost,
    private readonly root: HTMLElement,
    private readonly column: HTMLElement,
  ) {
    model.watch(() => this.update(), host.signal);
    host.signal.addEventListener("abort", () => this.stop());
    this.update();
  }

  /** It stays the same when only the theme changes, and so the round goes on. */
  private get plant(): string {
    return this.model.facts.needs?.study.identity ?? "";
  }

  private update(): void {
    const [{ model }, { words }] = [this, this.model];
    if (this.play && this.plant !== this.played) this.stop();
    this.play?.redraw();
    this.problem.textContent = "";
    const isValid = model.facts.fault === null;
    const hasHand = isValid && model.field("laws").items.includes("hand");
    write(this.button, hasHand && this.hasPlayed ? words.say("Steer again") : words.say("Steer it yourself"));
    const isOpen = isValid && model.mayEdit("orders") && (hasHand || model.mayEdit("laws"));
    set(this.element, { hidden: !isOpen, "data-invited": hasHand });
  }

  private start(): void {
    this.model.settle();
    try {
      this.play = new Play(this.model, this.host, (ending) => this.end(ending));
    } catch (thrown) {
      this.end({ thrown });
      return;
    }
    const { desk } = this.play;
    this.played = this.plant;
    this.column.append(desk.element);
    set(this.root, { "data-steering": true });
    this.play.draw();
    desk.lever.focus({ preventScroll: true });
    desk.element.scrollIntoView({ block: "nearest" });
  }

  private end(ending: Ending): void {
    const hadFocus = this.root.matches(":focus-within");
    this.stop();
    if (ending && "link" in ending) {
      this.hasPlayed = true;
      this.model.replace(ending.link, "orders");
    } else if (ending) this.problem.textContent = asFault(ending.thrown).message;
    if (hadFocus) this.button.focus({ preventScroll: Boolean(ending && "link" in ending) });
  }

  private stop(): void {
    this.play?.close();
    this.play = undefined;
    set(this.root, { "data-steering": false });
  }
}
