// How far a round has come: it runs, runs slowly, or goes in turns.

export type Pace = "normal" | "slow" | "turns";

const SECONDS = { normal: 60, slow: 180 };
const TURNS = 20;
/** After a longer frame the round goes on from where it was, so that a stall costs the reader nothing. */
const LONGEST_FRAME_MS = 250;

export class Clock {
  /** The share of the round that should be played by now. */
  share = 0;
  private paused = false;
  private lastFrame: number | undefined;

  constructor(public pace: Pace) {}

  get isRunning(): boolean {
    return this.pace !== "turns" && !this.paused;
  }

  /** Call it in each frame. */
  tick(now: number): void {
    if (this.pace === "turns" || this.paused) return;
    const elapsed = Math.min(now - (this.lastFrame ?? now), LONGEST_FRAME_MS);
    this.share = Math.min(this.share + elapsed / 1000 / SECONDS[this.pace], 1);
    this.lastFrame = now;
  }

  pause(): void {
    this.paused = true;
    this.lastFrame = undefined;
  }

  /** The one button: it takes a turn, pauses, or goes on. */
  press(): void {
    if (this.pace === "turns") this.share = Math.min((Math.floor(this.share * TURNS + 1e-9) + 1) / TURNS, 1);
    else if (this.paused) this.paused = false;
    else this.pause();
  }

  /** A round that stood still does not run off when its pace is chosen. */
  choose(pace: Pace): void {
    if (!this.isRunning) this.pause();
    this.pace = pace;
  }
}
