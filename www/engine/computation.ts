// One computation, advanced in slices so that it can report progress, pause and be given up.
import { answer, LOST } from "./jobs";
import { joinWorker, leaveWorker } from "./remote";
import { field, inspect } from "./scenario";
import { MapShares } from "./shares";
import type { Fault, Kind, Questions } from "./types";

/** Work up to this many nanoseconds is done at once, within the frame. */
const LIGHT = 12e6;
const SLICE_MS = 12;

export const isHeavy = (cost: number): boolean => cost > LIGHT;

let count = 0;

/** Lets the page handle input. Unlike a timer, it is neither delayed nor throttled. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof document === "undefined" && typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

export interface Hooks {
  /** Awaited before each slice. */
  gate?: () => Promise<void>;
  /** Awaited after each slice. */
  progress?: (share: number) => unknown;
}

export class Computation {
  private readonly id = ++count;
  private channel = answer;
  private joined = false;
  private closed = false;
  private finished = false;
  private shares: MapShares | undefined;
  private revival: Promise<unknown> | undefined;

  constructor(
    private readonly kind: Kind,
    private readonly text: string,
    private readonly cost: number,
  ) {}

  /** Resolves to false if the work was closed first. */
  async run({ gate, progress }: Hooks): Promise<boolean> {
    await gate?.();
    if (isHeavy(this.cost) && !this.closed) {
      this.joined = true;
      this.channel = (await joinWorker()) ?? answer;
      if (this.channel === answer) await breathe();
    }
    if (this.closed) return false;
    await this.compute({ gate, progress }).finally(() => this.shares?.close());
    return !this.closed;
  }

  private async compute({ gate, progress }: Hooks): Promise<void> {
    await this.ask("open", this.kind, this.text);
    if (this.kind === "map" && isHeavy(this.cost) && !this.closed) {
      const cells = Number(field(inspect(this.text), "map_size").text) ** 2;
      this.shares = new MapShares(this.channel, this.id, this.text, cells, this.cost);
    }
    while (!this.closed) {
      const share = await (this.shares?.advance(SLICE_MS) ?? this.ask("advance", SLICE_MS));
      if (!this.closed) await progress?.(share);
      if (share === 1) break;
      if (this.channel === answer) await breathe();
      const opening = gate?.();
      if (this.shares) this.shares.gate = opening?.catch(() => {});
      await opening;
    }
    this.finished = true;
  }

  async ask<Q extends keyof Questions>(
    question: Q,
    ...args: Parameters<Questions[Q]>
  ): Promise<ReturnType<Questions[Q]>> {
    const put = async () => this.channel(this.id, question, args) as ReturnType<Questions[Q]>;
    if (question === "open" || question === "advance" || question === "close") return put();
    if (this.revival) await this.revival;
    try {
      return await put();
    } catch (thrown) {
      if (!this.finished || this.closed || (thrown as Fault).message !== LOST) throw thrown;
      // A figure that is on show must outlive the panic of another.
      this.revival ??= this.compute({}).finally(() => {
        this.revival = undefined;
      });
      await this.revival;
      return put();
    }
  }

  /** Stops the work and frees its memory. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.shares?.close();
    // If the worker has failed, that has been reported.
    this.ask("close").catch(() => {});
    if (this.joined) leaveWorker();
  }
}
