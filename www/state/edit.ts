// One step of a gesture, and whether it can be taken.
import { asFault } from "../engine/scenario";
import type { Fault, Made } from "../engine/types";
import type { Words } from "../words";
import { review } from "./core";

export interface Edit {
  /** Steps with the same name belong to one gesture. */
  name: string;
  /** The key that it sets, or one processor's value of it; "" for a change of several. */
  key: string;
  /** The link after the step, from the link at the gesture's start. It throws to refuse. */
  make(base: string): string | Made;
  /** The text of the field, if the step is a keystroke. */
  typed?: string;
}

/** Where a step leads and what to say of it, or why it cannot be taken. */
export type Judged = Made | { fault: Fault };

/** A `broken` scenario may need several edits, so those are taken as they come. */
export function judge({ key, make }: Edit, base: string, broken: boolean, words: Words): Judged {
  try {
    const made = make(base);
    const { link, said } = typeof made === "string" ? { link: made, said: [] } : made;
    const { fault, effects } = broken ? { fault: null, effects: [] } : review(base, link, key, words);
    return fault ? { fault } : { link, said: [...said, ...effects] };
  } catch (thrown) {
    return { fault: asFault(thrown) };
  }
}
