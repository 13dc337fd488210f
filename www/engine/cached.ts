// Keeps one computation for as long as the scenario needs that very one.

import { Computation, type Hooks } from "./computation";
import type { Kind, Need } from "./types";

export class CachedComputation {
  private current: { identity: string; computation: Computation; done: Promise<boolean> } | undefined;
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
      const computation = new Computation(this.kind, text, need.work);
      const progress = (share: number): unknown => {
        this.started = computation;
        this.finished = share === 1;
        return this.hooks.progress?.(share);
      };
      this.current = {
        identity: need.identity,
        computation,
        done: computation.run({ gate: this.hooks.gate, progress }),
      };
    }
    const { computation, done } = this.current;
    return (await done) ? computation : null;
  }

  drop(): void {
    this.current?.computation.close();
    this.current = this.started = undefined;
    this.finished = false;
  }
}
