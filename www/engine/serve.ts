// The worker's side: its first message is the compiled wasm, and the rest are questions.
import { initSync } from "../../build/engine.js";
import type { Run } from "../public";
import { type Source, Words } from "../words";
import { answer } from "./jobs";
import { listenForPanics } from "./panic";
import { asFault } from "./scenario";

export const WORKER_NAME = "steadyline-engine";

/** A language is known by its number. Its source comes with the first question that is put in it. */
type Message = { ticket: number } & (
  | { module: WebAssembly.Module }
  | { job: number; question: string; args: unknown[]; language: number; source?: Source }
);

function buffers(runs: Run[]): Transferable[] {
  const arrays = runs.flatMap((run) => Object.values(run).flat());
  return arrays.filter((value) => value instanceof Float64Array).map((series) => series.buffer as ArrayBuffer);
}

/** Starts serving if this script runs as Steadyline's worker. */
export function serveIfWorker(): void {
  if (typeof document !== "undefined" || (globalThis as { name?: string }).name !== WORKER_NAME) return;
  const languages: Words[] = [];
  self.onmessage = ({ data }: MessageEvent<Message>) => {
    const { ticket } = data;
    try {
      if ("module" in data) {
        initSync({ module: data.module });
        listenForPanics();
        self.postMessage({ ticket });
      } else {
        if (data.source) languages[data.language] = new Words(data.source);
        const value = answer(data.job, data.question, data.args, languages[data.language]);
        self.postMessage({ ticket, value }, { transfer: data.question === "runs" ? buffers(value as Run[]) : [] });
      }
    } catch (thrown) {
      self.postMessage({ ticket, fault: asFault(thrown) });
    }
  };
}
