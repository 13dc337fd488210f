// The keys that mean the same on every control: Undo, Redo, Escape, and arrows that are tapped in a run.

/** What the keys act on. */
interface Editing {
  tapping: boolean;
  undo(): void;
  redo(): void;
  abandon(): boolean;
  endTapping(): void;
  press(isDown: boolean): void;
}

const TAPPED = /^(Arrow|Page|Home|End)/;
const TEXT = "textarea, input:not([type=range], [type=checkbox], [type=radio], [type=file]), [contenteditable]";

/** The element that has the focus, even inside a shadow tree. */
const source = (event: Event): Element => event.composedPath()[0] as Element;

/** Ctrl+Z undoes, and Ctrl+Y or Ctrl+Shift+Z redoes. A field that is not the scenario's keeps the browser's own undo. */
export function undoByKey(model: Editing, event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || !(event.ctrlKey || event.metaKey)) return;
  // On a keyboard without Latin letters, the key's place decides.
  const letter = (/^[a-z]$/i.test(event.key) ? event.key : event.code.replace("Key", "")).toLowerCase();
  const isRedo = (letter === "z" && event.shiftKey) || (letter === "y" && event.ctrlKey);
  if (!isRedo && letter !== "z") return;
  if (source(event).matches(TEXT) && !source(event).matches("[data-edit]")) return;
  event.preventDefault();
  event.stopPropagation();
  if (isRedo) model.redo();
  else model.undo();
}

export function listenForKeys(model: Editing, root: EventTarget, signal: AbortSignal | undefined): void {
  const options = { capture: true, ...(signal && { signal }) };
  const onKey = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === "Escape" && model.abandon()) {
      event.preventDefault();
      event.stopPropagation();
    } else if (TAPPED.test(event.key) && !source(event).matches(TEXT)) model.tapping = true;
    else if (!["Shift", "Escape"].includes(event.key)) model.endTapping();
    undoByKey(model, event);
  };
  root.addEventListener("keydown", (event) => onKey(event as KeyboardEvent), options);
  root.addEventListener("focusout", () => model.endTapping(), options);
  for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
    root.addEventListener(type, () => model.press(type === "pointerdown"), options);
  }
}
