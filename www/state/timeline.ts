// The shared time axis: its window, and the cursor on it.
import { clamp } from "../dom";
import { changed } from "../engine/scenario";
import type { StudyReport } from "../engine/types";
import type { Model } from "./model";

/** A time with no more digits than a step of `resolution` needs. */
const short = (t: number, resolution: number): string =>
  String(Number(t.toFixed(clamp(Math.ceil(-Math.log10(resolution)), 0, 12))));

const DOUBLE_CLICK_MS = 500;

export class Timeline {
  from = 0;
  to = 1;
  end = 1;
  tau = 1;
  /** Where the pointer and the player have the cursor, which the link does not record. */
  private passing: number | null = null;
  private played: number | null = null;
  private rewound = false;
  /** Called when the reader puts the cursor somewhere. */
  onPin: (() => void) | undefined;
  private clickTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly model: Model,
    private readonly onMove: () => void,
  ) {}

  take({ window, end, tau }: StudyReport): void {
    [this.from, this.to] = window;
    Object.assign(this, { end, tau });
  }

  get length(): number {
    return this.to - this.from;
  }

  /** The time that the link records. */
  get pinned(): number | null {
    return this.model.field("time").numbers[0] ?? null;
  }

  get time(): number | null {
    return this.rewound ? 0 : (this.played ?? this.passing ?? this.pinned);
  }

  pass(t: number | null): void {
    this.passing = t;
    this.onMove();
  }

  play(t: number | null): void {
    this.played = t;
    this.onMove();
  }

  /** Holds the cursor at t = 0 while an initial value is dragged. */
  rewind(held: boolean): void {
    if (held) this.onPin?.();
    this.rewound = held;
    this.onMove();
  }

  /** One step of a gesture that records the cursor's time. */
  pin(t: number | null): void {
    this.onPin?.();
    this.passing = null;
    this.model.slide("time", t === null ? "none" : this.sample(t));
  }

  /** The time of the nearest sample, as a link has it. */
  sample(t: number): string {
    return short(Math.round(clamp(t, 0, this.end) / this.tau) * this.tau, this.tau / 10);
  }

  /** The gesture stays open for a moment, in case this is half of a double click. */
  click(t: number | null): void {
    this.pin(t);
    clearTimeout(this.clickTimer);
    this.clickTimer = setTimeout(() => this.model.settle("time"), DOUBLE_CLICK_MS);
  }

  /** Goes to `zoom` in place of what its two clicks did. */
  doubleClick(zoom = "all"): void {
    this.model.slide("zoom", zoom, "time");
    this.model.settle();
  }

  /** One step of a gesture that shows `length` from `start` on. */
  zoom(start: number, length: number): void {
    this.model.slide("zoom", this.window(start, length));
  }

  private window(start: number, length: number): string {
    const shown = Math.max(length, 4 * this.tau, 1e-9);
    const from = clamp(start, 0, this.end - shown);
    return shown >= this.end * 0.999 ? "all" : [from, from + shown].map((t) => short(t, shown / 100)).join();
  }

  /** Keeps the cursor in place, or else the start of the run if it is in view, where most happens. */
  scale(factor: number): void {
    const t = this.pinned;
    const share = t !== null && t >= this.from && t <= this.to ? (t - this.from) / this.length : this.from ? 0.5 : 0;
    this.zoom(this.from + share * this.length * (1 - factor), this.length * factor);
    this.model.settle();
  }

  shows(t: number): boolean {
    return t >= this.from - this.tau / 2 && t <= this.to + this.tau / 2;
  }

  /** Widens the window until it takes in `t` with some room around it, and puts the cursor there. */
  goTo(t: number): void {
    const room = 0.2 * Math.max(this.to - t, t - this.from);
    const [from, to] = [Math.min(this.from, Math.max(t - room, 0)), Math.max(this.to, Math.min(t + room, this.end))];
    this.onPin?.();
    this.model.replace(
      changed(this.model.text, { zoom: this.window(from, to - from), time: this.sample(t) }, this.model.words),
      "time",
    );
  }

  pan(share: number): void {
    this.zoom(this.from + share * this.length, this.length);
    this.model.settle();
  }

  reset(): void {
    this.model.set("zoom", "all");
  }

  settle(): void {
    this.model.settle();
  }
}
