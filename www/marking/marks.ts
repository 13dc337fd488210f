// Marks a class's hand-ins, for the command and for the page.
import { load } from "../engine/load";
import { markHandIn } from "../engine/marking";
import { asFault } from "../engine/scenario";
import type { Marked } from "../engine/types";
import type { Words } from "../words";
import { type HandIn, readHandIns, type Source } from "./hand-ins";

/** Heavy hand-ins run in workers, so a few at once keep the cores busy. */
const AT_ONCE = 4;
/** Light ones never wait, so marking pauses this often to let the page draw and Cancel be heard. */
const PAUSE_EVERY_MS = 50;

export interface Mark extends Marked {
  name: string;
  /** The name of the first earlier hand-in with the same open values. */
  sameAs: string | null;
}

export interface MarkingOptions {
  /** Keys that win over the assignment's and the hand-ins', such as `seed=99`. */
  overrides: string;
  words: Words;
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** One mark for each hand-in, in their order. It rejects only for a bad assignment or bad overrides, or when aborted. */
export async function markClass(assignment: string, sources: Source[], options: MarkingOptions): Promise<Mark[]> {
  const { overrides, words, signal, onProgress } = options;
  await load(words);
  const mark = (text: string): Promise<Marked> => markHandIn(assignment, text, overrides, { words, signal });
  // Text with no keys is refused at once, and still has every column.
  const blank = await mark("");
  const handIns = readHandIns(sources, words);
  const markOne = (handIn: HandIn): Promise<Marked> | Marked =>
    "problem" in handIn
      ? { ...blank, problem: handIn.problem }
      : mark(handIn.text).catch((thrown) => ({ ...blank, problem: asFault(thrown).message }));

  const marks: Mark[] = [];
  const waiting = handIns.entries();
  let [done, paused] = [0, performance.now()];
  const work = async (): Promise<void> => {
    for (const [i, handIn] of waiting) {
      marks[i] = { ...(await markOne(handIn)), name: handIn.name, sameAs: null };
      if (performance.now() - paused > PAUSE_EVERY_MS) {
        await new Promise((wake) => setTimeout(wake));
        paused = performance.now();
      }
      signal?.throwIfAborted();
      onProgress?.(++done, handIns.length);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));

  const first = new Map<string, string>();
  for (const one of marks.filter(({ link }) => link !== null)) {
    const values = JSON.stringify(one.open);
    one.sameAs = first.get(values) ?? null;
    if (one.sameAs === null) first.set(values, one.name);
  }
  return marks;
}
