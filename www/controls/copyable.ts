// Text to copy. Where the clipboard is forbidden, it is selected instead.
import { button, h } from "../dom";
import type { Words } from "../words";

export interface Copyable {
  element: HTMLElement;
  text: HTMLTextAreaElement;
  /** Holds the button, and has room for more. */
  actions: HTMLElement;
}

export function copyable(words: Words, label: string, rows: number): Copyable {
  const text: HTMLTextAreaElement = h("textarea", {
    readonly: true,
    rows,
    translate: "no",
    spellcheck: "false",
    focus: () => text.select(),
  });
  const status = h("span", { class: "note", role: "status" });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text.value);
      status.textContent = words.say("Copied.");
    } catch {
      text.focus();
      status.textContent = words.say("This page may not use the clipboard. The text is selected: copy it yourself.");
    }
  };
  const action = button(words.say("Copy"), copy, {
    "aria-label": words.say("Copy: {what}", { what: label }),
    blur: () => status.replaceChildren(),
  });
  const actions = h("div", { class: "row" }, action, status);
  return { element: h("div", { class: "stack" }, h("label", {}, label, text), actions), text, actions };
}
