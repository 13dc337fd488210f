// The gain κ, and the largest safe gain for a reader who asks.
import { button, h, set, write } from "../dom";
import { CachedJob } from "../engine/cached";
import type { KeyInfo, Need } from "../engine/types";
import type { Model } from "../state/model";
import { NumberControl } from "./number";
import { duration, isLong } from "./status";

/** The search waits for a slider to rest, and lets the figures be drawn first. */
const REST_MS = 250;
/** A search that costs more nanoseconds than this does not follow the reader's edits, but waits to be asked again. */
const COSTLY = 2e9;

/** Four digits, cut off and not rounded, so that the value shown is safe too. */
const cut = (gain: number): string => String(Number(gain.toExponential(12).replace(/(\.\d{3})\d+/, "$1")));

export class GainControl extends NumberControl {
  private readonly answer = h("span", { role: "status" });
  /** One button asks, cancels and takes the answer, so that the keyboard's focus stays on it. */
  private readonly action = button("", () => this.act(), { class: "small" });
  private readonly line = h("p", { class: "note gain" }, this.answer, this.action);
  private act = (): unknown => undefined;
  private readonly cached: CachedJob<"gain">;
  private identity: string | undefined;
  /** The scenario from outside for which the reader has asked. */
  private askedFor: Model["history"] | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(model: Model, key: KeyInfo, whenVisible: () => Promise<void>) {
    super(model, key);
    this.cached = new CachedJob("gain", { gate: whenVisible });
    this.messages.element.after(this.line);
  }

  protected override show(): void {
    super.show();
    const { facts, showsAnswers, history } = this.model;
    const need = showsAnswers && facts.hasSafeGain ? facts.needs?.gain : undefined;
    set(this.line, { hidden: !need });
    const identity = need && `${this.askedFor === history} ${need.identity}`;
    if (identity === this.identity) return;
    this.close();
    this.identity = identity;
    if (!need) return;
    if (this.askedFor !== history || need.work > COSTLY) this.offerSearch(need);
    else {
      this.showSearch(need);
      this.timer = setTimeout(() => this.search(need), REST_MS);
    }
  }

  private say(text: string, label = "", act: () => unknown = () => {}, title?: string): void {
    write(this.answer, text);
    write(this.action, label);
    set(this.action, { hidden: !label, title });
    this.act = act;
  }

  private offerSearch(need: Need): void {
    const { words, history } = this.model;
    clearTimeout(this.timer);
    this.cached.drop();
    const label = isLong(need.work)
      ? words.say("Find the largest safe gain ({duration})", { duration: duration(need.work, words) })
      : words.say("Find the largest safe gain");
    this.say("", label, () => {
      this.askedFor = history;
      this.identity = `true ${need.identity}`;
      this.showSearch(need);
      this.search(need);
    });
  }

  private showSearch(need: Need): void {
    const { words } = this.model;
    this.say(words.say("Searching…"), words.say("Cancel"), () => this.offerSearch(need));
  }

  private async search(need: Need): Promise<void> {
    const { model } = this;
    const { words } = model;
    try {
      const work = await this.cached.want(model.text, need, words);
      const gain = await work?.ask("gain");
      if (!work || !this.cached.has(need)) return;
      this.cached.drop();
      if (gain === undefined) this.say(words.say("No gain is safe for LF."));
      else if (gain === Number.POSITIVE_INFINITY) this.say(words.say("No upper limit for LF."));
      else {
        const use = () => model.set("kappa", cut(gain));
        this.say(words.say("Largest safe for LF:"), words.number(cut(gain)), use, words.say("Use this gain"));
      }
    } catch {
      // The scenario's own run stops for the same reason, and says why.
      if (this.cached.has(need)) this.say("");
    }
  }

  close(): void {
    clearTimeout(this.timer);
    this.cached.drop();
    this.identity = undefined;
  }
}
