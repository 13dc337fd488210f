// One stability map on all cores. Its cells are dealt out in batches, coarse first. The job that owns the map
// computes some of them, and takes in what the helpers have computed.
import { dismissHelper, hireHelper } from "./remote";
import type { Channel } from "./types";
import { coreCount, type Thread } from "./workers";

/** In nanoseconds: the work of one batch, and the least that is worth starting a thread for. */
const BATCH = 12e6;
const WORTH_A_THREAD = 30e6;
/** A helper has this many batches in hand, so that it need not wait while the dealer is busy. */
const IN_HAND = 3;

export class MapShares {
  /** Helpers take no new batch until this resolves. */
  gate: Promise<unknown> | undefined;
  private dealt = 0;
  private done = 0;
  /** The size of the owner's batch, or 0 between two. */
  private own = 0;
  private readonly threads: number;
  private readonly helpers = new Set<Thread>();
  private readonly underWay = new Set<Promise<void>>();
  private failure: { fault: unknown } | undefined;
  private closed = false;

  constructor(
    private readonly owner: Channel,
    private readonly job: number,
    private readonly text: string,
    private readonly cells: number,
    private readonly cost: number,
  ) {
    this.threads = Math.min(coreCount(), Math.ceil(cost / WORTH_A_THREAD), cells);
    for (let i = 1; i < this.threads; i++) this.help();
  }

  /** Batches get smaller towards the end, so that all threads finish together. */
  private deal(): [from: number, to: number] {
    const [from, left] = [this.dealt, this.cells - this.dealt];
    this.dealt += Math.ceil(Math.min((BATCH * this.cells) / this.cost, left / (2 * IN_HAND * this.threads)));
    return [from, this.dealt];
  }

  private async help(): Promise<void> {
    const thread = await hireHelper();
    if (!thread) return;
    const batch = async (): Promise<void> => {
      const [from, to] = this.deal();
      const results = await thread.channel(this.job, "computeCells", [from, to]);
      if (!this.closed) await this.owner(this.job, "mergeCells", [from, results]);
      this.done += to - from;
    };
    const hand = async (): Promise<void> => {
      for (await this.gate; this.dealt < this.cells && !this.closed; await this.gate) {
        const pending = batch();
        this.underWay.add(pending);
        await pending.finally(() => this.underWay.delete(pending));
      }
    };
    this.helpers.add(thread);
    try {
      await thread.channel(this.job, "open", ["map", this.text]);
      await Promise.all(Array.from({ length: this.cost / this.cells > BATCH ? 1 : IN_HAND }, hand));
      await thread.channel(this.job, "close", []);
    } catch (fault) {
      this.failure = { fault };
    }
    if (this.helpers.delete(thread)) dismissHelper(thread, this.failure !== undefined);
  }

  /** Lets the owner work for about this long. Returns the share done by all, which is 1 only at the end. */
  async advance(milliseconds: number): Promise<number> {
    if (this.own === 0 && this.dealt < this.cells) {
      const [from, to] = this.deal();
      this.own = to - from;
      await this.owner(this.job, "restrict", [from, to]);
    }
    if (this.own === 0) await Promise.race([...this.underWay, new Promise((wake) => setTimeout(wake, milliseconds))]);
    else if (!this.closed && (await this.owner(this.job, "advance", [milliseconds])) === 1) {
      this.done += this.own;
      this.own = 0;
    }
    if (this.failure) throw this.failure.fault;
    return this.done / this.cells;
  }

  close(): void {
    this.closed = true;
    if (this.done === this.cells) return;
    for (const thread of this.helpers) dismissHelper(thread, true);
    this.helpers.clear();
  }
}
