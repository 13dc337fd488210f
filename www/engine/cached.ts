// Keeps one job for as long as the scenario needs that very one.
import { english } from "../words";
import { type Hooks, JobHandle } from "./handle";
import type { Need, Opening } from "./types";

/** While histories come in, a study is drawn again after this many milliseconds at the earliest. */
const REFINE_MS = 100;

export interface CacheHooks extends Pick<Hooks, "gate" | "progress"> {
  /** More histories of a study have come in since `want` resolved, so it is worth drawing again. */
  refined?: () => void;
}

export class CachedJob<K extends "study" | "map" | "gain"> {
  private current: { identity: string; job: JobHandle<K>; usable: Promise<boolean> } | undefined;
  /** The work, once it has started to answer. */
  started: JobHandle<K> | undefined;
  /** Whether `want` resolves at once. */
  finished = false;
  /** Resolves when all histories are in too: to false if the work was dropped first. It rejects if one of them stops. */
  complete: Promise<boolean> = Promise.resolve(false);

  constructor(
    private readonly kind: K,
    private readonly hooks: CacheHooks,
  ) {}

  has({ identity }: Need): boolean {
    return this.current?.identity === identity;
  }

  /** The job once it can be drawn in full, or with the shown history alone. It is null if a newer one has replaced it. */
  async want(text: string, need: Need, words = english): Promise<JobHandle<K> | null> {
    if (!this.current || !this.has(need)) {
      const earlier = this.kind === "study" && this.current?.job.finished ? this.current.job : undefined;
      if (earlier) this.current = undefined;
      this.drop();
      const job = new JobHandle(this.kind, [text] as Opening<K>, need.firstWork, words, earlier);
      this.current = { identity: need.identity, job, usable: this.run(job) };
    }
    const { job, usable } = this.current;
    job.words = words;
    return (await usable) ? job : null;
  }

  private run(job: JobHandle<K>): Promise<boolean> {
    let refinedAt: number | undefined;
    const progress = (share: number): unknown => {
      if (refinedAt === undefined) {
        this.started = job;
        this.finished = share === 1;
        return this.hooks.progress?.(share);
      }
      if (share < 1 && performance.now() < refinedAt + REFINE_MS) return;
      refinedAt = performance.now();
      return this.hooks.refined?.();
    };
    return new Promise((resolve, reject) => {
      const dealing = (): void => {
        progress(1);
        refinedAt = performance.now();
        resolve(true);
      };
      this.complete = job.run({
        gate: this.hooks.gate,
        progress,
        dealing: this.kind === "study" ? dealing : undefined,
      });
      this.complete.then(resolve, reject);
    });
  }

  drop(): void {
    this.current?.job.close();
    this.current = this.started = undefined;
    this.finished = false;
  }
}
