// Work for the printer. A host's `print()` takes the page as it is when `beforeprint` returns, without so much
// as a microtask in between, so this is done at once and on the page's own thread.
import { answer } from "../engine/jobs";
import type { Kind, Need, Questions } from "../engine/types";
import type { Words } from "../words";

/** The nanoseconds that one figure, and all figures of one printing, may hold up the page. */
const [EACH, ALL] = [5e9, 20e9];
/** A number that no other job has. */
const JOB = -1;

let spent = 0;

type Ask = <Q extends keyof Questions>(question: Q, ...args: Parameters<Questions[Q]>) => ReturnType<Questions[Q]>;

/** Does a whole job and reads its result, or gives nothing if that would take too long. */
export function computeNow<T>(
  kind: Kind,
  text: string,
  { work: cost }: Need,
  words: Words,
  read: (ask: Ask) => T,
): T | undefined {
  if (cost > Math.min(EACH, ALL - spent)) return;
  if (spent === 0) setTimeout(() => (spent = 0));
  spent += cost;
  const ask: Ask = (question, ...args) => answer(JOB, question, args) as never;
  words.use();
  try {
    ask("open", kind, text);
    // The estimate may be far off on a slow machine.
    return ask("advance", (3 * EACH) / 1e6) === 1 ? read(ask) : undefined;
  } finally {
    ask("close");
  }
}
