// The gain κ, with κ* and the largest safe gain beside its slider.
import { button, fill, h } from "../dom";
import { CachedComputation } from "../engine/cached";
import type { KeyInfo, Need } from "../engine/types";
import type { Model } from "../state/model";
import { NumberControl } from "./number";
import { duration, isLong } from "./status";

/** The search waits for a slider to rest, and lets the figures be drawn first. */
const REST_MS = 250;
/** A search that costs more nanoseconds than this starts only on request. */
const COSTLY = 2e9;

/** Four digits, cut off and not rounded, so that the value shown is safe too. */
const cut = (gain: number): string => String(Number(gain.toExponential(12).replace(/(\.\d{3})\d+/, "$1")));

export class GainControl extends NumberControl {
  private readonly automatic = h("span", { title: "The largest gain that is safe while no queue fills" });
  private readonly offer = h("span");
  private readonly cached: CachedComputation<"gain">;
  private identity: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(model: Model, key: KeyInfo, whenVisible: () => Promise<void>) {
    super(model, key);
    this.cached = new CachedComputation("gain", { gate: whenVisible });
    this.body.after(h("p", { class: "note gain" }, this.automatic, this.offer));
  }

  protected override show(): void {
    super.show();
    const { needs, kappaStar } = this.model.facts;
    const need = needs?.gain;
    // While a mistake is being mended, the last values stay.
    if (!need) return;
    this.automatic.textContent = kappaStar === null ? "" : `κ* = ${Number(kappaStar.toPrecision(4))}`;
    if (need.identity === this.identity) return;
    this.close();
    this.identity = need.identity;
    if (need.work > COSTLY) this.offerSearch(need);
    else {
      this.say("Largest safe for LF: …");
      this.timer = setTimeout(() => this.search(need), REST_MS);
    }
  }

  private say(text: string, action?: [label: string, act: () => void, title?: string]): void {
    const element = action && button(action[0], action[1], { class: "small", title: action[2] });
    fill(this.offer, [text, action?.[0], this.identity], () => [text, element]);
  }

  private offerSearch(need: Need): void {
    this.cached.drop();
    const start = (): void => {
      this.say("Searching… ", ["Cancel", () => this.offerSearch(need)]);
      this.search(need);
    };
    this.say("", [
      isLong(need.work) ? `Find the safe gain, in ${duration(need.work)}` : "Find the largest safe gain",
      start,
    ]);
  }

  private async search(need: Need): Promise<void> {
    try {
      const work = await this.cached.want(this.model.text, need);
      const gain = await work?.ask("gain");
      if (!work || !this.cached.has(need)) return;
      this.cached.drop();
      if (gain === undefined) this.say("No gain is safe for LF.");
      else if (gain === Number.POSITIVE_INFINITY) this.say("No upper limit for LF.");
      else this.say("Largest safe for LF: ", [cut(gain), () => this.model.set("kappa", cut(gain)), "Use this gain"]);
    } catch {
      // The scenario's own run stops for the same reason, and says why.
      if (this.cached.has(need)) this.say("");
    }
  }

  override close(): void {
    clearTimeout(this.timer);
    this.cached.drop();
    this.identity = undefined;
  }
}
