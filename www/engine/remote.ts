// A page's one worker for all heavy jobs, and the threads that help with a map. Each ends soon after its last
// job, which gives its memory back.
import type { Channel } from "./types";
import { coreCount, inPage, startThread, type Thread } from "./workers";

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

const resting = new Map<Thread, ReturnType<typeof setTimeout>>();
let helping = 0;

/** A thread for a core that is free, or null. Hand it to `dismissHelper` when it is done. */
export async function hireHelper(): Promise<Thread | null> {
  if (helping + 1 >= coreCount()) return null;
  helping++;
  for (const [thread, timer] of resting) {
    clearTimeout(timer);
    resting.delete(thread);
    thread.use(true);
    return thread;
  }
  const thread = await startThread();
  if (!thread) helping--;
  return thread;
}

/** A thread that is still at work is ended at once. */
export function dismissHelper(thread: Thread, isAtWork: boolean): void {
  helping--;
  thread.use(false);
  const end = (): void => {
    resting.delete(thread);
    thread.end();
  };
  if (isAtWork) end();
  else {
    const timer = setTimeout(end, IDLE_MS);
    timer.unref?.();
    resting.set(thread, timer);
  }
}
