// A page's one worker for all heavy jobs, and the threads that help with maps and histories. Each ends soon after its last
// job, which gives its memory back.
import type { Channel } from "./types";
import { inPage, startThread, type Thread } from "./workers";

export { offerScript } from "./workers";

const IDLE_MS = 1500;

let shared: Promise<Thread | null> | undefined;
let users = 0;
let idle: ReturnType<typeof setTimeout> | undefined;

/** A channel to the worker, or null where there can be none. Pair each call with one of `leaveWorker`. */
export async function joinWorker(): Promise<Channel | null> {
  users++;
  clearTimeout(idle);
  shared ??= inPage() ? startThread() : Promise.resolve(null);
  return (await shared)?.channel ?? null;
}

export function leaveWorker(): void {
  if (--users > 0 || !inPage()) return;
  idle = setTimeout(() => {
    shared?.then((thread) => thread?.end());
    shared = undefined;
  }, IDLE_MS);
}

export interface Helper {
  /** It is null where the host allows none. */
  thread: Promise<Thread | null>;
  /** Frees the thread for other work, or with `end`, stops it at once. */
  dismiss(end: boolean): void;
}

/** Threads that are free, some of them still starting, each with the timer that ends it. */
const resting = new Map<Helper["thread"], ReturnType<typeof setTimeout>>();
let helping = 0;

/** A helper, unless `most` are at work already. Without `mayStart`, only one that is resting will do. */
export function hireHelper(most: number, mayStart: boolean): Helper | null {
  const [rested] = resting.keys();
  if (helping >= most || !(rested || mayStart)) return null;
  const thread = rested ?? startThread();
  clearTimeout(resting.get(thread));
  resting.delete(thread);
  helping++;
  thread.then((started) => started?.use(true));
  const stop = (): void => {
    resting.delete(thread);
    thread.then((started) => started?.end());
  };
  const rest = (): void => {
    thread.then((started) => started?.use(false));
    const timer = setTimeout(stop, IDLE_MS);
    timer.unref?.();
    resting.set(thread, timer);
  };
  const dismiss = (end: boolean): void => {
    helping--;
    if (end) stop();
    else rest();
  };
  return { thread, dismiss };
}
