// The jobs of one wasm instance, on the page or in the worker.
import { Job } from "../../build/engine.js";
import type { Run } from "../public";
import type { Channel, Kind } from "./types";

/** Receives a simulation's samples as they are computed. */
class Sink {
  readonly runs: Run[] = [];
  private columns: Float64Array[] = [];

  open(columns: number, samples: number): void {
    this.columns = [];
    while (this.columns.length < columns) this.columns.push(new Float64Array(samples));
  }

  write(column: number, start: number, values: Float64Array): void {
    this.columns[column]?.set(values, start);
  }

  close(facts: object): void {
    const [t, V, V1, V2, bound, u, outflow, residual, ...queues] = this.columns;
    this.runs.push(Object.assign(facts, { t, V, V1, V2, bound, u, outflow, residual, queues }) as Run);
  }
}

const jobs = new Map<number, { job: Job; sink: Sink }>();

export const answer: Channel = (id, question, args) => {
  if (question === "open") {
    const [kind, text] = args as [Kind, string];
    const sink = new Sink();
    jobs.set(id, { job: new Job(kind, text, sink), sink });
    return;
  }
  const entry = jobs.get(id);
  if (question === "close") {
    jobs.delete(id);
    return entry?.job.free();
  }
  if (!entry) throw new Error("The computation has ended.");
  return question === "runs" ? entry.sink.runs : Reflect.apply(entry.job[question], entry.job, args);
};
