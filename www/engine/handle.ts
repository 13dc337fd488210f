// The caller's hold on one job, here or in a worker. It advances the job in slices, so that the work can report
// progress, pause and be given up.
import type { Words } from "../words";
import { Dealer } from "./dealer";
import { answer, isLost } from "./jobs";
import { joinWorker, leaveWorker } from "./remote";
import type { Answered, Asked, Division, Kind, Opening, Questions } from "./types";
import { inPage } from "./workers";

/** Work up to this many nanoseconds is done at once, within the frame. */
const LIGHT = 12e6;
const SLICE_MS = 12;
/** Helpers start this long after the first picture. In a drag the job is dropped by then, and the page keeps the cores. */
const REST_MS = 80;
/** The share of the progress that is given to the work before a job's parts, and to that after them. */
const AROUND_PARTS = 0.02;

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
  /** Called when only the parts that are dealt out remain. A study can then be drawn. */
  dealing?: () => void;
}

export class JobHandle<K extends Kind> {
  private readonly id = ++count;
  private channel = answer;
  private joined = false;
  private closed = false;
  finished = false;
  private dealer: Dealer | undefined;
  private revival: Promise<unknown> | undefined;

  constructor(
    readonly kind: K,
    private readonly opening: Opening<K>,
    /** The work that cannot be dealt out, in nanoseconds. If it is heavy, the job lives in the worker. */
    private readonly cost: number,
    /** The language of the answers, which may change between two questions. */
    public words: Words,
    /** A finished study, from which this one takes what is still right. This one closes it. */
    private earlier?: JobHandle<K>,
  ) {}

  /** Resolves to false if the work was closed first. */
  async run(hooks: Hooks): Promise<boolean> {
    await hooks.gate?.();
    if (isHeavy(this.cost) && !this.closed) {
      this.joined = true;
      this.channel = (await joinWorker()) ?? answer;
      if (this.channel === answer) await breathe();
    }
    if (this.closed) return false;
    await this.compute(hooks);
    return !this.closed;
  }

  private async put(question: string, ...args: unknown[]): Promise<unknown> {
    return this.channel(this.id, question, args, this.words);
  }

  private async compute(hooks: Hooks): Promise<void> {
    let division = (await this.put("open", this.kind, ...this.opening)) as Division;
    if (this.earlier) division = (await this.put("inherit", this.earlier.id)) as Division;
    this.closeEarlier();
    const isShared = isHeavy(division.work) && !this.closed;
    if (isShared) await this.share(division, hooks).finally(() => this.dealer?.close());
    await this.slices(this.advance, hooks, isShared ? 1 - AROUND_PARTS : 0, 1);
    this.finished = true;
  }

  private readonly advance = () => this.put("advance", SLICE_MS) as Promise<number>;

  /** Does the work that comes before the job's parts, and then the parts on all cores. */
  private async share(division: Division, hooks: Hooks): Promise<void> {
    const { id, words, channel: owner } = this;
    const opening = [this.kind, ...this.opening];
    const dealer = new Dealer({ ...division, id, opening, words, owner, ownerIsPage: inPage() && owner === answer });
    this.dealer = dealer;
    // Where a first picture is awaited, no helper may take a core from it.
    if (!hooks.dealing) dealer.hire();
    await this.put("restrict", 0, 0);
    await this.slices(this.advance, hooks, 0, AROUND_PARTS);
    if (hooks.dealing && !this.closed) {
      hooks.dealing();
      await new Promise((resume) => setTimeout(resume, REST_MS));
    }
    await this.slices(() => dealer.advance(SLICE_MS), hooks, AROUND_PARTS, 1 - AROUND_PARTS);
  }

  /** Does one stage of the work, whose progress runs from `from` to `to`. */
  private async slices(advance: () => Promise<number>, hooks: Hooks, from: number, to: number): Promise<void> {
    while (!this.closed) {
      const share = await advance();
      if (share === 1 && to < 1) return;
      if (!this.closed) await hooks.progress?.(share === 1 ? 1 : from + (to - from) * share);
      if (share === 1) return;
      if (this.channel === answer) await breathe();
      const opened = hooks.gate?.();
      if (this.dealer) this.dealer.gate = opened?.catch(() => {});
      await opened;
    }
  }

  async ask<Q extends keyof Questions<K> & string>(question: Q, ...args: Asked<K, Q>): Promise<Answered<K, Q>> {
    const put = () => this.put(question, ...args) as Promise<Answered<K, Q>>;
    if (this.revival) await this.revival;
    try {
      return await put();
    } catch (thrown) {
      if (!this.finished || this.closed || !isLost(thrown)) throw thrown;
      // A figure that is on show must outlive the panic of another.
      this.revival ??= this.compute({}).finally(() => {
        this.revival = undefined;
      });
      await this.revival;
      return put();
    }
  }

  private closeEarlier(): void {
    this.earlier?.close();
    this.earlier = undefined;
  }

  /** Stops the work and frees its memory. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.closeEarlier();
    this.dealer?.close();
    // If the worker has failed, that has been reported.
    this.put("close").catch(() => {});
    if (this.joined) leaveWorker();
  }
}
