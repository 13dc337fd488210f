// The language of an element: its own attribute, its scenario's key, or that of the page around it.
import type { Words } from "../words";
import { wordsIn } from "./load";
import { cleanTag } from "./tags";

/** The nearest `lang` around a node, also beyond shadow roots. */
export function hostLanguage(node: Node | null): string | undefined {
  for (let at = node; at; at = at.parentNode ?? (at as ShadowRoot).host ?? null) {
    const tag = cleanTag((at as Element).getAttribute?.("lang"));
    if (tag) return tag;
  }
  return undefined;
}

/** `key` is the value of the scenario's key `lang`. The same language always gives the same object. */
export function wordsFor(element: Element, key = "auto"): Promise<Words> {
  const named = cleanTag(element.getAttribute("lang")) ?? cleanTag(key);
  return wordsIn(named ?? hostLanguage(element) ?? "en", named !== undefined, element.ownerDocument);
}
