// One job on all cores. Its parts, the cells of a map or groups of histories, are dealt out in batches and in order.
// The job's owner computes some of them, and takes in what the helpers have computed.
import type { Words } from "../words";
import { type Helper, hireHelper } from "./remote";
import type { Channel, Division } from "./types";
import { coreCount } from "./workers";

/** In nanoseconds: the work of one batch, and the least that is worth starting a thread for. */
const BATCH = 12e6;
const WORTH_A_THREAD = 30e6;
/** A helper whose part takes longer than this is stopped when the job is dropped. Others finish, and stay. */
const WORTH_STOPPING = 60e6;
/** A helper has this many batches in hand, so that it need not wait while the dealer is busy. */
const IN_HAND = 3;

export interface DealtJob extends Division {
  id: number;
  /** The arguments of the question "open". */
  opening: unknown[];
  words: Words;
  owner: Channel;
  /** The page's own thread computes only while it has no helper, so that the page stays quick. */
  ownerIsPage: boolean;
}

export class Dealer {
  /** Helpers take no new batch until this resolves. */
  gate: Promise<unknown> | undefined;
  private dealt = 0;
  private done = 0;
  /** The size of the owner's batch, or 0 between two. */
  private own = 0;
  private readonly partWork: number;
  private readonly helpers = new Set<Helper>();
  private readonly underWay = new Set<Promise<void>>();
  private failure: { fault: unknown } | undefined;
  private closed = false;

  constructor(private readonly job: DealtJob) {
    this.partWork = job.work / job.parts;
  }

  /** Other jobs may have all helpers at first, so `advance` tries again as the work goes on. */
  hire(): void {
    const left = this.job.parts - this.dealt;
    const owners = this.job.ownerIsPage ? 0 : 1;
    while (this.helpers.size + owners < left) {
      const mayStart = left * this.partWork > (this.helpers.size + owners) * WORTH_A_THREAD;
      const helper = coreCount() > 1 && hireHelper(coreCount() - owners, mayStart);
      if (!helper) return;
      this.helpers.add(helper);
      this.help(helper);
    }
  }

  /** Batches get smaller towards the end, so that all threads finish together. */
  private deal(): [from: number, to: number] {
    const [from, left] = [this.dealt, this.job.parts - this.dealt];
    this.dealt += Math.ceil(Math.min(BATCH / this.partWork, left / (2 * IN_HAND * (this.helpers.size + 1))));
    return [from, this.dealt];
  }

  private async help(helper: Helper): Promise<void> {
    const { id, opening, words, owner, parts } = this.job;
    const thread = await helper.thread;
    if (!thread || this.closed) return this.dismiss(helper, !thread);
    const batch = async (): Promise<void> => {
      const [from, to] = this.deal();
      const results = await thread.channel(id, "computeParts", [from, to], words);
      if (!this.closed) await owner(id, "mergeParts", [from, results], words);
      this.done += to - from;
    };
    const hand = async (): Promise<void> => {
      for (await this.gate; this.dealt < parts && !this.closed; await this.gate) {
        const pending = batch();
        this.underWay.add(pending);
        await pending.finally(() => this.underWay.delete(pending));
      }
    };
    try {
      // The first batches follow at once, as the owner may be too busy to hear the answer.
      const opened = thread.channel(id, "open", opening, words);
      await Promise.all([opened, ...Array.from({ length: this.partWork > BATCH ? 1 : IN_HAND }, hand)]);
      this.dismiss(helper, false);
    } catch (fault) {
      this.failure ??= { fault };
      this.dismiss(helper, true);
    }
  }

  private dismiss(helper: Helper, end: boolean): void {
    if (!this.helpers.delete(helper)) return;
    // Nobody waits for the answer, so a failure has nobody to go to.
    if (!end) helper.thread.then((thread) => thread?.channel(this.job.id, "close", [])).catch(() => {});
    helper.dismiss(end);
  }

  /** Lets the owner work, or wait, for about this long. Returns the share done by all, which is 1 only at the end. */
  async advance(milliseconds: number): Promise<number> {
    const { id, words, owner, parts, ownerIsPage } = this.job;
    this.hire();
    if (this.own === 0 && this.dealt < parts && !(ownerIsPage && this.helpers.size > 0)) {
      const [from, to] = this.deal();
      this.own = to - from;
      await owner(id, "restrict", [from, to], words);
    }
    if (this.own === 0) await Promise.race([...this.underWay, new Promise((wake) => setTimeout(wake, milliseconds))]);
    else if (!this.closed && (await owner(id, "advance", [milliseconds], words)) === 1) {
      this.done += this.own;
      this.own = 0;
    }
    if (this.failure) throw this.failure.fault;
    return this.done / parts;
  }

  close(): void {
    this.closed = true;
    for (const helper of this.helpers) this.dismiss(helper, this.underWay.size > 0 && this.partWork > WORTH_STOPPING);
  }
}
