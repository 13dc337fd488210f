// The job behind `simulate`. Samples go from the wasm straight into the arrays that the caller gets.
import { SimulationJob } from "../../build/engine.js";
import type { Run } from "../public";

class SeriesSink {
  readonly runs: { named: Record<string, Float64Array>; queues: Float64Array[] }[] = [];
  private columns: Float64Array[] = [];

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
}

export class Simulation extends SimulationJob {
  private readonly sink: SeriesSink;

  constructor(text: string) {
    const sink = new SeriesSink();
    super(text, sink);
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
