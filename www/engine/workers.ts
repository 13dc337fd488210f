// Starts a thread that answers for jobs of its own: a worker in a page, or a worker thread in Node.
import { english, type Words } from "../words";
import { load } from "./load";
import { WORKER_NAME } from "./serve";
import type { Channel } from "./types";

const START_MS = 5000;
/** The build writes the whole text wherever its name stands, so it stands once. */
const script = (): string => WORKER_SOURCE;

export interface Thread {
  channel: Channel;
  /** In Node, only a thread that is in use keeps the process alive. */
  use(inUse: boolean): void;
  end(): void;
}

/** A worker of either kind. */
interface Port extends Omit<Thread, "channel"> {
  post(message: unknown): void;
}
type Opener = (onMessage: (data: unknown) => void, onError: (message: string) => void) => Port;

let ownScript: { url: string; type: WorkerType } | undefined;
/** A refusal is remembered, so that the host is not asked again. */
let refused = false;

/** Lets the bundle at `url` serve as its own worker, which a strict security policy allows and a blob not. */
export function offerScript(url: string, type: WorkerType): void {
  if (url.startsWith(`${self.origin}/`)) ownScript = { url, type };
}

export const inPage = (): boolean => typeof Worker !== "undefined" && typeof document !== "undefined";

/** Unlike an import, this is nothing that a bundler would try to resolve. Node has it from 20.16 on. */
const builtin = <T>(name: string) => globalThis.process?.getBuiltinModule?.(name) as T | undefined;

/** The threads that a job can use. */
export function coreCount(): number {
  if (refused) return 1;
  return (
    (inPage() ? navigator.hardwareConcurrency : builtin<typeof import("node:os")>("os")?.availableParallelism()) || 1
  );
}

const browserWorker =
  (url: string, type: WorkerType): Opener =>
  (onMessage, onError) => {
    const worker = new Worker(url, { type, name: WORKER_NAME });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      onError(event.message);
    };
    return { post: (message) => worker.postMessage(message), use() {}, end: () => worker.terminate() };
  };

const nodeWorker: Opener = (onMessage, onError) => {
  const threads = builtin<typeof import("node:worker_threads")>("worker_threads");
  if (!threads) throw new Error("There are no threads.");
  // What the worker's script expects of a browser.
  const scope =
    `{const port=process.getBuiltinModule("worker_threads").parentPort;globalThis.name="${WORKER_NAME}";` +
    'globalThis.self={postMessage:(data)=>port.postMessage(data)};port.on("message",(data)=>self.onmessage({data}))}';
  const worker = new threads.Worker(scope + script(), { eval: true, execArgv: [] });
  worker.on("message", onMessage).on("error", (error) => onError(error.message));
  return {
    post: (message) => worker.postMessage(message),
    use: (inUse) => (inUse ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
};

interface Reply {
  ticket: number;
  value?: unknown;
  fault?: unknown;
}

/** Resolves to null if the host refuses. The module is the question with ticket 0. */
async function connect(open: Opener, module: WebAssembly.Module): Promise<Thread | null> {
  const waiting = new Map<number, { resolve(value: unknown): void; reject(fault: unknown): void; words: Words }>();
  let [tickets, port]: [number, Port?] = [0];
  const onMessage = (data: unknown): void => {
    const { ticket, value, fault } = data as Reply;
    if (fault) waiting.get(ticket)?.reject(fault);
    else waiting.get(ticket)?.resolve(value);
    waiting.delete(ticket);
  };
  const onError = (message: string): void => {
    for (const { reject, words } of waiting.values()) {
      reject(new Error(words.say("The computation failed: {cause}", { cause: message })));
    }
    waiting.clear();
  };
  const ask = (message: object, words = english) =>
    new Promise((resolve, reject) => {
      waiting.set(tickets, { resolve, reject, words });
      port?.post({ ticket: tickets++, ...message });
    });
  const languages: Words[] = [];
  const channel: Channel = (job, question, args, words = english) => {
    const isNew = !languages.includes(words);
    if (isNew) languages.push(words);
    return ask({ job, question, args, language: languages.indexOf(words), source: isNew && words.source }, words);
  };
  const timer = setTimeout(onError, START_MS);
  try {
    port = open(onMessage, onError);
    await ask({ module });
    return { use: port.use, end: port.end, channel };
  } catch {
    port?.end();
    return null;
  } finally {
    clearTimeout(timer);
  }
}

/** Resolves to null where there can be no thread. */
export async function startThread(): Promise<Thread | null> {
  const module = await load();
  if (refused) return null;
  if (!inPage()) return connect(nodeWorker, module);
  let thread = ownScript ? await connect(browserWorker(ownScript.url, ownScript.type), module) : null;
  if (!thread) {
    ownScript = undefined;
    const url = URL.createObjectURL(new Blob([script()], { type: "text/javascript" }));
    thread = await connect(browserWorker(url, "classic"), module);
    URL.revokeObjectURL(url);
  }
  refused = !thread;
  return thread;
}
