// The job behind `simulate`. Samples go from the wasm straight into the arrays that the caller gets.
import { SimulationJob } from "../../build/engine.js";
import type { Measures, PlantState, Run } from "../public";

/** A law that never throws into the wasm. It gives nothing to end the run. */
export type SafeLaw = (state: PlantState) => number | undefined;

class SeriesSink {
  readonly runs: { named: Record<string, Float64Array>; queues: Float64Array[] }[] = [];
  private columns: Float64Array[] = [];

  constructor(private readonly laws: SafeLaw[]) {}

  /** Starts a run. Its columns are the named series, and then the queues. */
  open(names: string, queues: number, samples: number): void {
    const named: Record<string, Float64Array> = {};
    for (const name of names.split(",")) named[name] = new Float64Array(samples);
    const run = { named, queues: Array.from({ length: queues }, () => new Float64Array(samples)) };
    this.runs.push(run);
    this.columns = [...Object.values(named), ...run.queues];
  }

  write(column: number, start: number, values: Float64Array): void {
    this.columns[column]?.set(values, start);
  }

  order(law: number, readings: Float64Array): number | undefined {
    const [t = 0, out = 0, wip = 0, ...each] = readings;
    const outflows = each.splice(0, each.length / 2);
    return this.laws[law]?.({ t, out, wip, outflows, queues: each });
  }
}

/** Thousands of small objects are made several times as fast here as through the bindings. */
function unflatten(flat: Float64Array, processors: number): Measures[] {
  let at = 0;
  const next = (): number => flat[at++] ?? Number.NaN;
  const nextEach = (): number[] => {
    const each: number[] = [];
    while (each.length < processors) each.push(next());
    return each;
  };
  const all: Measures[] = [];
  while (at < flat.length) {
    const [throughput, wip, leadTime, orderSpread] = [next(), next(), next(), next()];
    all.push({
      throughput,
      wip,
      leadTime: Number.isNaN(leadTime) ? null : leadTime,
      orderSpread,
      utilisation: nextEach(),
      downtime: nextEach(),
      meanQueue: nextEach(),
    });
  }
  return all;
}

export class Simulation extends SimulationJob {
  private readonly sink: SeriesSink;

  constructor(text: string, laws: Record<string, SafeLaw> = {}, bands = false) {
    const sink = new SeriesSink(Object.values(laws));
    super(text, sink, Object.keys(laws), bands);
    this.sink = sink;
  }

  runs(): Run[] {
    return this.sink.runs.map(({ named, queues }, index) => {
      const flat = this.histories(index);
      const histories = flat ? unflatten(flat, queues.length) : null;
      // A spread would give each run a hidden class of its own in V8, which only a full collection frees.
      const run: object = Object.assign(this.facts(index), named, { queues, histories });
      return run as Run;
    });
  }
}
