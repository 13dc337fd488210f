// The worker's side: its first message is the compiled wasm, and the rest are questions.
import { initSync } from "../../build/engine.js";
import type { Run } from "../public";
import { answer } from "./jobs";
import { listenForPanics } from "./panic";
import { asFault } from "./scenario";
import type { Channel } from "./types";

export const WORKER_NAME = "steadyline-engine";

function buffers(runs: Run[]): Transferable[] {
  const arrays = runs.flatMap((run) => Object.values(run).flat());
  return arrays.filter((value) => value instanceof Float64Array).map((series) => series.buffer as ArrayBuffer);
}

/** Starts serving if this script runs as Steadyline's worker. */
export function serveIfWorker(): void {
  if (typeof document !== "undefined" || (globalThis as { name?: string }).name !== WORKER_NAME) return;
  self.onmessage = ({ data }: MessageEvent<WebAssembly.Module>) => {
    initSync({ module: data });
    listenForPanics();
    self.onmessage = ({ data: [ticket, ...call] }: MessageEvent<[number, ...Parameters<Channel>]>) => {
      try {
        const value = answer(...call);
        self.postMessage([ticket, true, value], { transfer: call[1] === "runs" ? buffers(value as Run[]) : [] });
      } catch (thrown) {
        self.postMessage([ticket, false, asFault(thrown)]);
      }
    };
    self.postMessage("ready");
  };
}
