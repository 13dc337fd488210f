// One round, from its first frame to its link.
import { Round } from "../../build/engine.js";
import type { FigureHost } from "../element/host";
import { instanceNumber, speaking } from "../engine/panic";
import type { Model } from "../state/model";
import { Clock } from "./clock";
import { Desk } from "./desk";

/** A round ends with its link, with what stopped it, or with nothing if the reader has left. */
export type Ending = { link: string } | { thrown: unknown } | undefined;

export class Play {
  readonly desk: Desk;
  private readonly round: Round;
  private readonly instance = instanceNumber();
  private readonly clock: Clock;
  private readonly listening = new AbortController();
  private request: number | undefined;
  /** The share of the round that the last frame showed. */
  private progress = -1;

  /** Throws if the scenario cannot be played. */
  constructor(
    private readonly model: Model,
    private readonly host: FigureHost,
    private readonly end: (ending: Ending) => void,
  ) {
    const [{ view }, { signal }] = [host, this.listening];
    this.round = speaking(model.words, () => new Round(model.text))();
    this.clock = new Clock(view.matchMedia("(prefers-reduced-motion: reduce)").matches ? "turns" : "normal");
    this.desk = new Desk(model.words, this.clock, { changed: () => this.redraw(), leave: () => end(undefined) });
    const pauseIfHidden = (): void => {
      if (view.document.hidden) this.clock.pause();
      this.redraw();
    };
    view.document.addEventListener("visibilitychange", pauseIfHidden, { signal });
    view.addEventListener("resize", () => this.redraw(), { signal });
  }

  redraw(): void {
    if (this.listening.signal.aborted) return;
    this.request ??= this.host.view.requestAnimationFrame((now) => {
      this.request = undefined;
      this.clock.tick(now);
      this.draw();
    });
  }

  draw(): void {
    const { model, host, round, clock, desk } = this;
    try {
      const frame = speaking(model.words, () => round.play(clock.share, desk.notch, host.width()))();
      // A heavy plant needs several frames to catch up with the clock.
      const hasMoved = frame.progress !== this.progress;
      this.progress = frame.progress;
      desk.show(frame, host.finish(), !clock.isRunning && !hasMoved);
      if (frame.progress === 1) this.end({ link: speaking(model.words, () => round.link(model.text))() });
      else if (clock.isRunning || hasMoved) this.redraw();
    } catch (thrown) {
      this.end({ thrown });
    }
  }

  close(): void {
    this.listening.abort();
    if (this.request !== undefined) this.host.view.cancelAnimationFrame(this.request);
    this.desk.remove();
    if (this.instance === instanceNumber()) this.round.free();
  }
}
