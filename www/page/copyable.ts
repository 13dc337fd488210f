// Text to copy. Where the clipboard is forbidden, it is selected instead.
import { button, h } from "../dom";

export function copyable(label: string, rows: number): { element: HTMLElement; text: HTMLTextAreaElement } {
  const text: HTMLTextAreaElement = h("textarea", {
    readonly: true,
    rows,
    spellcheck: "false",
    focus: () => text.select(),
  });
  const status = h("span", { class: "note", role: "status" });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text.value);
      status.textContent = "Copied.";
    } catch {
      text.focus();
      status.textContent = "This page may not use the clipboard. The text is selected: copy it yourself.";
    }
  };
  const action = button("Copy", copy, { "aria-label": `Copy: ${label}`, blur: () => status.replaceChildren() });
  return {
    element: h("div", { class: "stack" }, h("label", {}, label, text), h("div", { class: "row" }, action, status)),
    text,
  };
}
