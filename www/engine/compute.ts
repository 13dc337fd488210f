// One job from start to end, for callers that want a result and have nothing to draw on the way.
import type { Options } from "../public";
import { english, type Words } from "../words";
import { JobHandle } from "./handle";
import { load } from "./load";
import { asError, inspect } from "./scenario";
import type { Kind, Needs, Opening } from "./types";
import { inPage } from "./workers";

export interface JobOptions extends Options {
  words?: Words | undefined;
  /** The job's cost on a page, in rough nanoseconds, where that is not the cost of its kind. */
  cost?: number;
}

/** In rough nanoseconds. The wasm must be loaded. */
export function cost(kind: keyof Needs, text: string, words = english): number {
  const need = inspect(text, words).needs?.[kind] ?? 0;
  return typeof need === "number" ? need : need.work;
}

const COSTED_AS = {
  study: "study",
  map: "map",
  gain: "gain",
  sheet: "sheet",
  export: "csv",
  simulation: "study",
  marking: "study",
} as const satisfies Record<Kind, keyof Needs>;

/** Does one job to its end and reads its result. `slice` can take output away as it comes. */
export async function compute<K extends Kind, T>(
  kind: K,
  made: string | Opening<K>,
  { signal, onProgress, words = english, cost: given }: JobOptions,
  read: (job: JobHandle<K>) => Promise<T>,
  slice?: (job: JobHandle<K>) => Promise<unknown>,
): Promise<T> {
  await load();
  const opening = (typeof made === "string" ? [made] : made) as Opening<K>;
  // Only a page has a thread that must be kept free.
  const job = new JobHandle(kind, opening, inPage() ? (given ?? cost(COSTED_AS[kind], opening[0], words)) : 0, words);
  const progress = (share: number): unknown => {
    onProgress?.(share);
    return slice?.(job);
  };
  try {
    await job.run({ gate: async () => signal?.throwIfAborted(), progress });
    signal?.throwIfAborted();
    return await read(job);
  } catch (thrown) {
    throw signal?.aborted ? thrown : asError(thrown);
  } finally {
    job.close();
  }
}
