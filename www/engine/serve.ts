// The worker's side: its first message is the compiled wasm, and the rest are questions.
import { initSync } from "../../build/engine.js";
import type { Run } from "../public";
import { answer } from "./jobs";
import { listenForPanics } from "./panic";
import { asFault } from "./scenario";
import type { Questions } from "./types";

export const WORKER_NAME = "steadyline-engine";

type Message = { ticket: number } & (
  | { module: WebAssembly.Module }
  | { job: number; question: keyof Questions; args: unknown[] }
);

function buffers(runs: Run[]): Transferable[] {
  const arrays = runs.flatMap((run) => Object.values(run).flat());
  return arrays.filter((value) => value instanceof Float64Array).map((series) => series.buffer as ArrayBuffer);
}

/** Starts serving if this script runs as Steadyline's worker. */
export function serveIfWorker(): void {
  if (typeof document !== "undefined" || (globalThis as { name?: string }).name !== WORKER_NAME) return;
  self.onmessage = ({ data }: MessageEvent<Message>) => {
    const { ticket } = data;
    try {
      if ("module" in data) {
        initSync({ module: data.module });
        listenForPanics();
        self.postMessage({ ticket });
      } else {
        const value = answer(data.job, data.question, data.args);
        self.postMessage({ ticket, value }, { transfer: data.question === "runs" ? buffers(value as Run[]) : [] });
      }
    } catch (thrown) {
      self.postMessage({ ticket, fault: asFault(thrown) });
    }
  };
}
