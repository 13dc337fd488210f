// One job from start to end, for callers that want a result and have nothing to draw on the way.
import type { Options } from "../public";
import { Computation } from "./computation";
import { load } from "./load";
import { asError, field, inspect } from "./scenario";
import type { Kind } from "./types";

/** In rough nanoseconds. The wasm must be loaded. */
export function cost(kind: Kind, text: string): number {
  const facts = inspect(text);
  if (!facts.needs) return 0;
  const { study, gain, map } = facts.needs;
  const drawsMap = (kind === "sheet" || kind === "figureCsv") && field(facts, "figures").items.includes("map");
  if (kind === "map" || drawsMap) return map.work;
  // Writing a number takes far longer than computing it.
  return kind === "gain" ? gain.work : study.work * (kind === "csv" || kind === "figureCsv" ? 30 : 1);
}

/** Does one job to its end and reads its result. `slice` can take output away as it comes. */
export async function compute<T>(
  kind: Kind,
  text: string,
  { signal, onProgress }: Options,
  read: (computation: Computation) => Promise<T>,
  slice?: (computation: Computation) => Promise<unknown>,
): Promise<T> {
  await load();
  // In Node, the cost decides nothing but how many threads a map gets.
  const computation = new Computation(
    kind,
    text,
    kind === "map" || typeof document !== "undefined" ? cost(kind, text) : 0,
  );
  const progress = (share: number): unknown => {
    onProgress?.(share);
    return slice?.(computation);
  };
  try {
    await computation.run({ gate: async () => signal?.throwIfAborted(), progress });
    signal?.throwIfAborted();
    return await read(computation);
  } catch (thrown) {
    throw signal?.aborted ? thrown : asError(thrown);
  } finally {
    computation.close();
  }
}
