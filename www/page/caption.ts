// The caption above the figures. An experiment's sentences stand only over the scenario that they are about.
import { fill, rich, set } from "../dom";
import { catalog, field, inspect } from "../engine/scenario";
import type { Inspection } from "../engine/types";
import type { Model } from "../state/model";
import { pageWords as words } from "../words/page";
import { EXPERIMENTS, type Experiment } from "./experiments";
import { part } from "./part";

/** Keys that compute nothing, but make a scenario somebody's own. */
const AUTHORED = ["title", "text", "names", "open", "goals"];

/** The keys in which a scenario differs from its preset. Of the view, only a figure that is gone counts. */
function departures(facts: Inspection): string[] {
  const [own, shown] = [field(inspect(`preset=${facts.preset}`), "figures").items, field(facts, "figures").items];
  const isView = (name: string) => catalog().keys.some((key) => key.name === name && !key.model);
  // A caption speaks of all histories, whichever is shown.
  const counts = (name: string) =>
    name !== "preset" && name !== "history" && (!isView(name) || AUTHORED.includes(name));
  const given = facts.fields.flatMap(({ name, differs }) => (differs && counts(name) ? [name] : []));
  return own.every((name) => shown.includes(name)) ? given : [...given, "figures"];
}

export interface Subject {
  experiment: Experiment | undefined;
  /** Whether the reader is trying what the caption suggests, which its first sentences do not describe. */
  tried: boolean;
}

/** The experiment that a model's scenario still is, if any. */
export function subjectOf({ facts, opened }: Model): Subject {
  const experiment = EXPERIMENTS.find(({ name }) => name === facts.preset);
  const changes = departures(facts);
  const invited = changes.every((key) => experiment?.invites === "any" || experiment?.invites.includes(key));
  if (changes.length === 0 || (invited && experiment?.general)) return { experiment, tried: false };
  // Whoever gets the changed scenario as a link has not seen what the caption describes.
  const sawIt = inspect(opened).preset === facts.preset && departures(inspect(opened)).length === 0;
  return invited && sawIt ? { experiment, tried: true } : { experiment: undefined, tried: false };
}

export class Caption {
  private readonly element = part("caption");

  /** With `holdRoom`, it does not shrink, so that no control moves under the reader's hand. */
  show({ experiment, tried }: Subject, isAuthored: boolean, holdRoom: boolean): void {
    const plain = words.say(
      "This scenario is not one of the experiments. Product moves through a line of processors, and a law chooses how much is fed in.",
    );
    const [own, attempt] = [experiment?.text, experiment?.attempt].map((text) => (text ? words.say(text) : ""));
    const text = isAuthored ? "" : experiment ? own : plain;
    if (!holdRoom) this.element.style.minHeight = "";
    fill(part("explanation"), text, () => {
      if (holdRoom) this.element.style.minHeight = `${this.element.getBoundingClientRect().height}px`;
      return [text && rich(text)];
    });
    fill(part("attempt"), attempt, () => [attempt && rich(attempt)]);
    set(part("try"), { hidden: !attempt || isAuthored });
    set(part("edited"), { hidden: !text || !experiment || experiment.general });
    set(this.element, { "data-outdated": tried });
  }
}
