// Keeps one computation for as long as the scenario needs that very one.

import { Computation, type Hooks } from "./computation";
import type { Kind, Need } from "./types";

export class CachedComputation {
  private current: { identity: string; work: Computation; done: Promise<boolean> } | undefined;
  /** The work, once it has started to answer. */
  started: Computation | undefined;
  finished = false;

  constructor(
    private readonly kind: Kind,
    private readonly hooks: Hooks,
  ) {}

  has({ identity }: Need): boolean {
    return this.current?.identity === identity;
  }

  /** The finished work, or null if a newer request has replaced it. */
  async want(text: string, need: Need): Promise<Computation | null> {
    if (!this.current || !this.has(need)) {
      this.drop();
      const work = new Computation(this.kind, text, need.work);
      const progress = (share: number): unknown => {
        this.started = work;
        this.finished = share === 1;
        return this.hooks.progress?.(share);
      };
      this.current = { identity: need.identity, work, done: work.run({ gate: this.hooks.gate, progress }) };
    }
    const { work, done } = this.current;
    return (await done) ? work : null;
  }

  drop(): void {
    this.current?.work.close();
    this.current = this.started = undefined;
    this.finished = false;
  }
}
