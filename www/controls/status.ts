// Progress, the question before long work, and error messages.
import { button, fill, h, set } from "../dom";
import type { Fault } from "../engine/types";
import type { Words } from "../words";

const PATIENCE_MS = 200;
/** Each move of the bar is painted, by a core that could be computing. */
const BAR_MS = 150;

/** A progress bar that appears only if the work takes a while. */
export class Progress {
  private readonly bar: HTMLProgressElement;
  private movedAt = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  readonly element: HTMLElement;

  constructor(label: string, cancel: () => void, words: Words) {
    this.bar = h("progress", { "aria-label": label });
    this.element = h(
      "div",
      { class: "notice progress", hidden: true },
      `${label}…`,
      this.bar,
      button(words.say("Cancel"), cancel),
    );
  }

  /** The first call starts the wait. */
  show(share?: number): void {
    this.timer ??= setTimeout(() => set(this.element, { hidden: false }), PATIENCE_MS);
    const now = performance.now();
    if (share === undefined || (this.bar.position >= 0 && now - this.movedAt < BAR_MS)) return;
    this.bar.value = share;
    this.movedAt = now;
  }

  hide(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    set(this.bar, { value: undefined });
    set(this.element, { hidden: true });
  }
}

/** Work of more nanoseconds than this starts only on request. */
const LONG = 60e9;

export const isLong = (nanoseconds: number): boolean => nanoseconds > LONG;

/** "about 30 minutes", with no more digits than an estimate has. */
export function duration(nanoseconds: number, words: Words): string {
  const minutes = nanoseconds / 60e9;
  const count = minutes < 100 ? minutes : minutes / 60;
  const rough = count < 10 ? Math.round(count) : Number(count.toPrecision(count < 100 ? 1 : 2));
  return minutes < 100
    ? words.count(rough, "about {count} minute", "about {count} minutes")
    : words.count(rough, "about {count} hour", "about {count} hours");
}

/** States the estimate for long work, and waits for a click. */
export class Consent {
  private readonly estimate = h("span", { role: "status" });
  private answer: ((agreed: boolean) => void) | undefined;
  readonly element = h("div", { class: "notice consent", hidden: true }, this.estimate);

  constructor(private readonly words: Words) {
    this.element.append(button(words.say("Start"), () => this.close(true)));
  }

  /** True at once for short work. A newer question, or `dismiss`, answers false. */
  ask(nanoseconds: number): true | Promise<boolean> {
    this.dismiss();
    if (!isLong(nanoseconds)) return true;
    this.element.hidden = false;
    this.estimate.textContent = this.words.say("This will take {duration} to compute.", {
      duration: duration(nanoseconds, this.words),
    });
    return new Promise((resolve) => {
      this.answer = resolve;
    });
  }

  dismiss(): void {
    this.close(false);
  }

  private close(agreed: boolean): void {
    set(this.element, { hidden: true });
    this.answer?.(agreed);
    this.answer = undefined;
  }
}

/** A fault's message, and its formula with the mistake marked. */
export function explain({ message, value, position }: Fault): HTMLElement[] {
  if (typeof position !== "number" || !value) return [h("span", {}, message)];
  const characters = [...value];
  const [before, after] = [characters.slice(0, position).join(""), characters.slice(position + 1).join("")];
  return [h("span", {}, message), h("code", {}, before, h("mark", {}, characters[position] ?? " "), after)];
}

/** Stands in place of the figures, with the scenario's text to mend. */
export class Problem {
  private readonly message = h("p", { role: "alert" });
  private readonly text = h("textarea", { rows: 2, spellcheck: "false" });
  readonly element: HTMLElement;

  constructor(apply: (text: string) => void, reset: () => void, words: Words) {
    this.text.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey) return;
      event.preventDefault();
      apply(this.text.value);
    });
    const actions = h(
      "div",
      { class: "row" },
      button(words.say("Run this"), () => apply(this.text.value)),
      button(words.say("Start again"), reset),
    );
    this.element = h(
      "div",
      { class: "problem", hidden: true },
      this.message,
      h("label", {}, words.say("Scenario"), this.text),
      actions,
    );
  }

  show(fault: Fault | null, text: string): void {
    set(this.element, { hidden: !fault });
    fill(this.message, fault, () => (fault ? explain(fault) : []));
    if (fault && this.text.defaultValue !== text) this.text.value = this.text.defaultValue = text;
  }
}
