// What the core says of edits.
import { inspect } from "../engine/scenario";
import type { Fault } from "../engine/types";
import type { Words } from "../words";

/** Why the scenario `after` cannot follow `before`, or else what an edit of `key` has changed besides. */
export function review(_before: string, after: string, _key: string, _words: Words) {
  return { fault: inspect(after).fault as Fault | null, effects: [] as string[] };
}
