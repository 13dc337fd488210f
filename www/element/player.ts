// Play, pause, speed and scrub for the moving line.
import { button, clamp, h, options, range, set } from "../dom";
import type { Timeline } from "../state/timeline";
import type { Words } from "../words";
import type { FigureHost } from "./host";

/** With reduced motion, the line advances in steps this far apart. */
const STEP_MS = 500;
/** At normal speed, one unit of time takes a second, within these limits for the whole window. */
const [SHORTEST_S, LONGEST_S] = [4, 40];
/** The share of the picture that must be in view before it plays by itself. */
const IN_VIEW = 0.5;

export class Player {
  private readonly toggle = button(null, () => (this.playing ? this.pause() : this.play()), { class: "play" });
  private readonly scrub: HTMLInputElement;
  private readonly speed = h("select");
  readonly element: HTMLElement;
  /** The choice of speed, which few need and which therefore stands among the figure's options. */
  readonly pace: HTMLElement;
  private playing: { t: number; unasked: boolean } | undefined;
  /** Waits for the line to come into view, once in the element's life. */
  private lookout: IntersectionObserver | undefined;

  constructor(
    private readonly timeline: Timeline,
    private readonly host: FigureHost,
    private readonly words: Words,
  ) {
    this.scrub = range(
      words.say("Time t"),
      () => timeline.pin(this.scrub.valueAsNumber),
      () => timeline.settle(),
    );
    this.toggle.append(words.say("Play"));
    this.element = h("div", { class: "player" }, this.toggle, this.scrub);
    this.pace = h("label", {}, words.say("Playback speed"), " ", this.speed);
    this.speed.append(...options(["0.1", "0.25", "0.5", "1", "2", "4"].map((x) => [x, `${words.number(x)}×`])));
    this.speed.value = "1";
    timeline.onPin = () => this.stop();
  }

  show(): void {
    const { from, to, time, length, tau } = this.timeline;
    // An arrow key moves by a hundredth of the range, which must not round back to the same sample.
    set(this.scrub, { min: from, max: to, step: length > 100 * tau ? "any" : tau });
    this.scrub.valueAsNumber = time ?? from;
  }

  /** While it plays: whether the reader asked for that. */
  get mode(): "asked" | "unasked" | undefined {
    return this.playing && (this.playing.unasked ? "unasked" : "asked");
  }

  private get isCalm(): boolean {
    return this.host.view.matchMedia("(prefers-reduced-motion: reduce)").matches;
  }

  /** Plays when `picture` comes into view, and goes back to where it stood. The scenario does not change. */
  playOnce(picture: Element): void {
    if (this.lookout) return;
    const seen = (entries: IntersectionObserverEntry[]): void => {
      if (!entries.some((entry) => entry.intersectionRatio >= IN_VIEW)) return;
      this.close();
      if (!this.playing && !this.isCalm) this.play(true);
    };
    this.lookout = new this.host.view.IntersectionObserver(seen, { threshold: IN_VIEW });
    this.lookout.observe(picture);
  }

  private async play(unasked = false): Promise<void> {
    const line = this.timeline;
    const frame = () => new Promise<number>((resolve) => this.host.view.requestAnimationFrame(resolve));
    const start = (unasked ? null : line.pinned) ?? line.from;
    const run = { t: start >= line.from && start < line.to - line.tau ? start : line.from, unasked };
    const pace = this.isCalm ? STEP_MS : 0;
    this.playing = run;
    this.toggle.textContent = this.words.say("Pause");
    let [last, drawn] = [await frame(), 0];
    while (this.playing === run && run.t < line.to) {
      if (last - drawn >= pace) {
        line.play(run.t);
        drawn = last;
      }
      await this.host.whenVisible();
      const now = await frame();
      const seconds = clamp(line.length, SHORTEST_S, LONGEST_S) / Number(this.speed.value);
      // After a pause out of sight, it goes on from where it was.
      run.t += (line.length * Math.min(now - last, 100)) / 1000 / seconds;
      last = now;
    }
    if (this.playing !== run) return;
    if (unasked) this.stop();
    else this.pause();
  }

  private pause(): void {
    const t = Math.min(this.playing?.t ?? 0, this.timeline.to);
    this.timeline.pin(t);
    this.timeline.settle();
  }

  stop(): void {
    if (!this.playing) return;
    this.playing = undefined;
    this.toggle.textContent = this.words.say("Play");
    this.timeline.play(null);
  }

  close(): void {
    this.lookout?.disconnect();
  }
}
