// Work for the printer. A host's `print()` takes the page as it is when `beforeprint` returns, without so much
// as a microtask in between, so this is done at once and on the page's own thread.
import { answer } from "../engine/jobs";
import type { Answered, Asked, Kind, Need, Questions } from "../engine/types";
import type { Words } from "../words";

/** The nanoseconds that one figure, and all figures of one printing, may hold up the page. */
const [EACH, ALL] = [5e9, 20e9];
/** A number that no other job has. */
const JOB = -1;

let spent = 0;

type Ask<K extends Kind> = <Q extends keyof Questions<K> & string>(question: Q, ...args: Asked<K, Q>) => Answered<K, Q>;

/** Does a whole job and reads its result, or gives nothing if that would take too long. */
export function computeNow<K extends Kind, T>(
  kind: K,
  text: string,
  { work: cost }: Need,
  words: Words,
  read: (ask: Ask<K>) => T,
): T | undefined {
  if (cost > Math.min(EACH, ALL - spent)) return;
  if (spent === 0) setTimeout(() => (spent = 0));
  spent += cost;
  const ask = (question: string, ...args: unknown[]) => answer(JOB, question, args, words);
  try {
    ask("open", kind, text);
    // The estimate may be far off on a slow machine.
    return ask("advance", (3 * EACH) / 1e6) === 1 ? read(ask as Ask<K>) : undefined;
  } finally {
    ask("close");
  }
}
