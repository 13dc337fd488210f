// The jobs of one wasm instance, on the page or in a worker.
import { ExportJob, GainJob, MapJob, MarkingJob, SheetJob, StudyJob } from "../../build/engine.js";
import { english, type Words } from "../words";
import { instanceNumber, speaking } from "./panic";
import { Simulation } from "./simulation";

export const JOBS = {
  study: StudyJob,
  map: MapJob,
  gain: GainJob,
  sheet: SheetJob,
  export: ExportJob,
  simulation: Simulation,
  marking: MarkingJob,
};

export type Kind = keyof typeof JOBS;

/** Puts a question to the job with this number, here or in a worker. "open" makes the job, and "close" frees it. */
export type Channel = (job: number, question: string, args: unknown[], words?: Words) => unknown;

const jobs = new Map<number, { job: InstanceType<(typeof JOBS)[Kind]>; instance: number }>();

/** Whether a question failed because the panic of another job took its own with it. */
export const isLost = (thrown: unknown): boolean => Object(thrown).lost === true;

/** Opening a job answers with how it divides among threads, and so does letting a study inherit from an earlier one. */
export const answer: Channel = (id, question, args, words = english) =>
  speaking(words, () => {
    if (question === "open") {
      const [kind, ...opening] = args as [Kind, ...unknown[]];
      const job: InstanceType<(typeof JOBS)[Kind]> = Reflect.construct(JOBS[kind], opening);
      jobs.set(id, { job, instance: instanceNumber() });
      return job.division();
    }
    const entry = jobs.get(id);
    const isAlive = entry?.instance === instanceNumber();
    if (question === "close") {
      jobs.delete(id);
      return isAlive ? entry.job.free() : undefined;
    }
    if (question === "inherit" && isAlive) {
      const earlier = jobs.get(args[0] as number);
      if (earlier?.instance === entry.instance) (entry.job as StudyJob).inherit(earlier.job as StudyJob);
      return entry.job.division();
    }
    if (isAlive) return Reflect.apply(Reflect.get(entry.job, question), entry.job, args);
    if (!entry) throw new Error(words.say("The computation has ended."));
    const message = words.say("The computation was lost when another one failed. Please try again.");
    throw Object.assign(new Error(message), { lost: true });
  })();
