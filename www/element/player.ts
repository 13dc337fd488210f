// Play, pause, speed and scrub for the moving line. It never starts by itself.
import { button, clamp, h, options, range, set } from "../dom";
import type { Timeline } from "../state/timeline";

/** With reduced motion, the line advances in steps this far apart. */
const STEP_MS = 500;
/** At normal speed, one unit of time takes a second, within these limits for the whole window. */
const [SHORTEST_S, LONGEST_S] = [4, 40];

export class Player {
  private readonly toggle = button("Play", () => (this.playing ? this.pause() : this.play()), { class: "play" });
  private readonly scrub: HTMLInputElement = range(
    "Time t",
    () => this.timeline.pin(this.scrub.valueAsNumber),
    () => this.timeline.settle(),
  );
  private readonly speed = h(
    "select",
    { "aria-label": "Playback speed" },
    ...options(["0.1", "0.25", "0.5", "1", "2", "4"].map((x) => [x, `${x}×`])),
  );
  readonly element = h("div", { class: "player" }, this.toggle, this.scrub, this.speed);
  private playing: { t: number } | undefined;

  constructor(
    private readonly timeline: Timeline,
    private readonly whenVisible: () => Promise<void>,
  ) {
    this.speed.value = "1";
    timeline.onPin = () => this.stop();
  }

  show(): void {
    const { from, to, time, length, tau } = this.timeline;
    // An arrow key moves by a hundredth of the range, which must not round back to the same sample.
    set(this.scrub, { min: from, max: to, step: length > 100 * tau ? "any" : tau });
    this.scrub.valueAsNumber = time ?? from;
  }

  private async play(): Promise<void> {
    const line = this.timeline;
    const start = line.pinned ?? line.from;
    const run = { t: start >= line.from && start < line.to - line.tau ? start : line.from };
    const pace = matchMedia("(prefers-reduced-motion: reduce)").matches ? STEP_MS : 0;
    this.playing = run;
    this.toggle.textContent = "Pause";
    let [last, drawn] = [await new Promise<number>(requestAnimationFrame), 0];
    while (this.playing === run && run.t < line.to) {
      if (last - drawn >= pace) {
        line.play(run.t);
        drawn = last;
      }
      await this.whenVisible();
      const now = await new Promise<number>(requestAnimationFrame);
      const seconds = clamp(line.length, SHORTEST_S, LONGEST_S) / Number(this.speed.value);
      // After a pause out of sight, it goes on from where it was.
      run.t += (line.length * Math.min(now - last, 100)) / 1000 / seconds;
      last = now;
    }
    if (this.playing === run) this.pause();
  }

  private pause(): void {
    const t = Math.min(this.playing?.t ?? 0, this.timeline.to);
    this.timeline.pin(t);
    this.timeline.settle();
  }

  stop(): void {
    if (!this.playing) return;
    this.playing = undefined;
    this.toggle.textContent = "Play";
    this.timeline.play(null);
  }
}
