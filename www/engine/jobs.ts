// The jobs of one wasm instance, on the page or in a worker.
import { Job } from "../../build/engine.js";
import type { Run } from "../public";
import { guard, instanceNumber } from "./panic";
import type { Channel, Kind, RunFacts } from "./types";

/** The message for a question to a job that another's panic has taken with it. */
export const LOST = "The computation was lost when another one failed. Please try again.";

/** Receives a simulation's samples as they are computed. */
class Sink {
  readonly runs: Run[] = [];
  private readonly arrays: Float64Array[] = [];
  private named: Record<string, Float64Array> = {};
  private queues: Float64Array[] = [];

  series(name: string, samples: number): number {
    this.named[name] = new Float64Array(samples);
    return this.arrays.push(this.named[name]) - 1;
  }

  queue(samples: number): number {
    const array = new Float64Array(samples);
    this.queues.push(array);
    return this.arrays.push(array) - 1;
  }

  write(series: number, start: number, values: Float64Array): void {
    this.arrays[series]?.set(values, start);
  }

  close(facts: RunFacts): void {
    // A spread would give each run a hidden class of its own in V8, which only a full collection frees.
    const run: object = Object.assign(facts, this.named, { queues: this.queues });
    this.runs.push(run as Run);
    this.named = {};
    this.queues = [];
  }
}

const jobs = new Map<number, { job: Job; sink: Sink; instance: number }>();

export const answer: Channel = guard((id, question, args) => {
  if (question === "open") {
    const [kind, text] = args as [Kind, string];
    const sink = new Sink();
    jobs.set(id, { job: new Job(kind, text, sink), sink, instance: instanceNumber() });
    return;
  }
  const entry = jobs.get(id);
  const isAlive = entry?.instance === instanceNumber();
  if (question === "close") {
    jobs.delete(id);
    return isAlive ? entry.job.free() : undefined;
  }
  if (!isAlive) throw new Error(entry ? LOST : "The computation has ended.");
  return question === "runs" ? entry.sink.runs : Reflect.apply(entry.job[question], entry.job, args);
});
