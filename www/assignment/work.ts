// A student's work on an embedded assignment, which survives a reload where the browser allows storage.
import { inspect } from "../engine/scenario";
import type { Inspection } from "../engine/types";
import type { Model } from "../state/model";

export const isAssignment = (facts: Inspection): boolean => facts.open !== null;

/** The name under which work on the scenario `given` is stored. An author's preview stores none. */
function entryName(host: Element, given: string): string | undefined {
  const facts = inspect(given);
  if (facts.fault || !isAssignment(facts) || host.hasAttribute("data-preview")) return;
  return `steadyline-work ${location.pathname} ${facts.link}`;
}

/** What the student had made of `given` when they last left this page, or else `given` itself. */
export function keptWork(host: Element, given: string): string {
  const name = entryName(host, given);
  try {
    const work = name && localStorage.getItem(name);
    return work && !inspect(work).fault ? work : given;
  } catch {
    // A sandboxed frame may not use storage.
    return given;
  }
}

/** Stores each change, as a reload can come in the middle of typing. `given` returns the author's scenario. */
export function keepWork(host: Element, model: Model, given: () => string, signal: AbortSignal): void {
  let stored = model.text;
  const store = (): void => {
    if (model.text === stored || model.facts.fault) return;
    stored = model.text;
    const name = isAssignment(model.facts) && entryName(host, given());
    if (!name) return;
    try {
      if (stored === inspect(given()).link) localStorage.removeItem(name);
      else localStorage.setItem(name, stored);
    } catch {
      // Storage is forbidden or full. The work is still on the screen, and can be handed in.
    }
  };
  model.watch(store, signal);
}
