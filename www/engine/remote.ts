// One worker for all heavy jobs. It ends soon after the last of them, which gives its memory back.
import { load } from "./load";
import { WORKER_NAME } from "./serve";
import type { Channel } from "./types";

const IDLE_MS = 1500;
const START_MS = 5000;

let ownScript: { url: string; type: WorkerType } | undefined;
let shared: Promise<{ worker: Worker; channel: Channel } | null> | undefined;
let users = 0;
let idle: ReturnType<typeof setTimeout> | undefined;

/** Lets the bundle at `url` serve as its own worker, which a strict security policy allows and a blob not. */
export function offerScript(url: string, type: WorkerType): void {
  if (url.startsWith(`${self.origin}/`)) ownScript = { url, type };
}

/** Resolves to null if the host refuses. */
function start(url: string, type: WorkerType, module: WebAssembly.Module): Promise<Worker | null> {
  return new Promise<Worker | null>((resolve) => {
    const worker = new Worker(url, { type, name: WORKER_NAME });
    const timer = setTimeout(fail, START_MS);
    function fail(event?: Event): void {
      event?.preventDefault();
      clearTimeout(timer);
      worker.terminate();
      resolve(null);
    }
    worker.onerror = fail;
    worker.onmessage = () => {
      clearTimeout(timer);
      resolve(worker);
    };
    worker.postMessage(module);
  }).catch(() => null);
}

async function connect(): NonNullable<typeof shared> {
  const module = await load();
  let started = ownScript ? await start(ownScript.url, ownScript.type, module) : null;
  if (!started) {
    const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    started = await start(url, "classic", module);
    URL.revokeObjectURL(url);
  }
  if (!started) return null;

  const worker = started;
  const waiting = new Map<number, [resolve: (value: unknown) => void, reject: (fault: unknown) => void]>();
  let tickets = 0;
  worker.onmessage = ({ data: [ticket, ok, value] }: MessageEvent<[number, boolean, unknown]>) => {
    waiting.get(ticket)?.[ok ? 0 : 1](value);
    waiting.delete(ticket);
  };
  worker.onerror = ({ message }) => {
    for (const [, reject] of waiting.values()) reject(new Error(`The computation failed: ${message}`));
    waiting.clear();
  };
  const channel: Channel = (...call) =>
    new Promise((resolve, reject) => {
      waiting.set(++tickets, [resolve, reject]);
      worker.postMessage([tickets, ...call]);
    });
  return { worker, channel };
}

export const hasWorkers = (): boolean => typeof Worker !== "undefined" && typeof document !== "undefined";

/** A channel to the worker, or null where there can be none. Pair each call with one of `leaveWorker`. */
export async function joinWorker(): Promise<Channel | null> {
  users++;
  clearTimeout(idle);
  shared ??= hasWorkers() ? connect() : Promise.resolve(null);
  return (await shared)?.channel ?? null;
}

export function leaveWorker(): void {
  if (--users > 0 || !hasWorkers()) return;
  idle = setTimeout(async () => {
    const connection = await shared;
    // A refusal is remembered, so that the host is not asked again.
    if (!connection || users > 0) return;
    connection.worker.terminate();
    shared = undefined;
  }, IDLE_MS);
}
