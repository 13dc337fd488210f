// What crosses from the element to its host, and what must not.

type Events = Pick<GlobalEventHandlersEventMap, "steadyline-change" | "steadyline-result" | "steadyline-error">;

export function announce<K extends keyof Events>(host: Element, type: K, detail: Events[K]["detail"]): void {
  host.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

function usesKey(event: KeyboardEvent): boolean {
  const target = event.target as Element;
  if (event.defaultPrevented) return true;
  if (event.ctrlKey || event.metaKey || event.key === "Tab" || event.key === "Escape") return false;
  if (target.matches("[type=range]")) return /^(Arrow|Page|Home|End)/.test(event.key);
  if (target.matches("input, textarea, select")) return true;
  if (target.matches(".scroll")) return event.key.startsWith("Arrow");
  return event.key === "Enter" || event.key === " ";
}

/**
 * A host cannot see that a field inside shadow DOM has the focus, and would turn its slide or chapter.
 * So keys and swipes that the figure uses stop here, and all others pass.
 */
export function keepUsedInput(root: HTMLElement): void {
  for (const type of ["keydown", "keypress", "keyup"] as const) {
    root.addEventListener(type, (event) => usesKey(event) && event.stopPropagation());
  }
  // After a click the arrow keys should go on from there, but Safari does not focus a clicked button or slider.
  const quietly = { preventScroll: true, focusVisible: false };
  const focus = (element: Element | null) => (element as HTMLElement | null)?.focus(quietly);
  root.addEventListener(
    "click",
    ({ target, detail }) => detail && focus((target as Element).closest("button, [type=range]")),
    true,
  );
  // A canvas takes no focus, so a click on it focuses the control that does the same by keys.
  root.addEventListener("mousedown", (event) => {
    const figure = (event.target as Element).closest(".stage")?.closest("figure");
    if (!figure) return;
    event.preventDefault();
    focus(figure.querySelector(".cover, .player input"));
  });
  for (const type of ["pointerdown", "pointermove", "touchstart", "touchmove"]) {
    const stop = (event: Event) =>
      (event.target as Element).closest(".stage, .menu-list, input") && event.stopPropagation();
    root.addEventListener(type, stop, { passive: true });
  }
}
