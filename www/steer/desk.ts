// What the reader sees and handles during a round: the picture, the lever and a few buttons.
import { button, h, options, set, write } from "../dom";
import { type Finish, paint } from "../engine/paint";
import type { RoundFrame } from "../engine/types";
import type { Words } from "../words";
import type { Clock, Pace } from "./clock";

export interface DeskActions {
  /** The lever, the clock or the pace has changed. */
  changed(): void;
  leave(): void;
}

export class Desk {
  readonly element: HTMLElement;
  readonly lever = h("input", { type: "range", class: "lever", min: 0, step: 1 });
  /** The lever's position, once the reader has moved it. */
  notch: number | undefined;
  private readonly canvas = h("canvas", { role: "img" });
  private readonly inflow = h("b", { "aria-hidden": "true" });
  private readonly status = h("p", { class: "note", role: "status" });
  private readonly main: HTMLButtonElement;

  constructor(
    private readonly words: Words,
    private readonly clock: Clock,
    { changed, leave }: DeskActions,
  ) {
    const then = (change: () => void) => (): void => {
      change();
      changed();
    };
    const [press, pause] = [then(() => clock.press()), then(() => clock.pause())];
    const paces: [Pace, string][] = [
      ["normal", words.say("Normal pace")],
      ["slow", words.say("Slowly")],
      ["turns", words.say("In turns")],
    ];
    const pace = h("select", { "aria-label": words.say("Pace") }, ...options(paces));
    pace.value = clock.pace;
    set(pace, { change: then(() => clock.choose(pace.value as Pace)) });
    set(this.canvas, { "aria-label": words.say("The line as you steer it, and its curves so far") });
    set(this.lever, {
      "aria-label": words.say("Your inflow"),
      input: then(() => {
        this.notch = this.lever.valueAsNumber;
      }),
      keydown: (event: KeyboardEvent) => {
        if (event.key !== " " && event.key !== "Enter") return;
        event.preventDefault();
        if (!event.repeat) press();
      },
    });
    this.main = button(null, press, { class: "main-action" });
    const skip = then(() => {
      clock.share = 1;
    });
    this.element = h(
      "div",
      { class: "steering", role: "group", "aria-label": words.say("Steering by hand") },
      this.canvas,
      h("label", {}, h("span", {}, words.say("Move the lever to set the inflow:")), this.inflow, this.lever),
      h(
        "div",
        { class: "row" },
        this.main,
        pace,
        button(words.say("Skip to the end"), skip),
        button(words.say("Leave"), leave),
      ),
      this.status,
    );
    set(this.element, { keydown: (event: KeyboardEvent) => event.key === "Escape" && pause() });
  }

  /** `isAtRest` says that the line stands, so that there is time to hear its state. */
  show({ picture, notch, lastNotch, inflow, status }: RoundFrame, finish: Finish, isAtRest: boolean): void {
    const { words, clock, lever } = this;
    paint(this.canvas, picture, finish, words);
    set(lever, { max: lastNotch, "aria-valuetext": inflow });
    if (lever.valueAsNumber !== notch) lever.valueAsNumber = notch;
    write(this.inflow, inflow);
    if (clock.pace === "turns") write(this.main, words.say("Next turn"));
    else write(this.main, clock.isRunning ? words.say("Pause") : words.say("Go on"));
    write(this.status, isAtRest ? status : "");
  }

  /** Browsers hold on to a canvas's pixels for long after it is gone. */
  remove(): void {
    this.element.remove();
    this.canvas.width = this.canvas.height = 0;
  }
}
