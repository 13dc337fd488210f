// The job behind `simulate`. Samples go from the wasm straight into the arrays that the caller gets.
import { SimulationJob } from "../../build/engine.js";
import type { PlantState, Run } from "../public";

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

  /** The two arrays lie in the wasm's memory, so the law gets copies. */
  order(law: number, t: number, out: number, wip: number, outflows: Float64Array, queues: Float64Array): unknown {
    return this.laws[law]?.({ t, out, wip, outflows: [...outflows], queues: [...queues] });
  }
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
      // A spread would give each run a hidden class of its own in V8, which only a full collection frees.
      const run: object = Object.assign(this.facts(index), named, { queues });
      return run as Run;
    });
  }
}
