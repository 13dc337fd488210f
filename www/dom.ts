// Builds DOM without parsing markup, so users' text always stays text.
import { pieces } from "./engine/paint";

type Child = Node | string | null | false | undefined;
type Attributes = Record<string, string | number | boolean | ((event: never) => unknown) | undefined>;

/** An element. A function among the attributes listens to the event of that name. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  set(element, attributes);
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function set(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value as EventListener);
    else if (value === undefined || value === false) element.removeAttribute(name);
    else {
      const text = value === true ? "" : String(value);
      if (element.getAttribute(name) !== text) element.setAttribute(name, text);
    }
  }
}

/** To write the same text again would cost a layout, and a live region would read it out again. */
export function write(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function svg(tag: string, attributes: Attributes, ...children: Element[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  set(element, attributes);
  element.append(...children);
  return element;
}

export function button(content: Child, click: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  return h("button", { type: "button", click, ...attributes }, content);
}

/** A button that shows a sign and is named in words. */
export function signButton(sign: string, name: string, click: () => unknown): HTMLButtonElement {
  return button(sign, click, { class: "sign", "aria-label": name, title: name });
}

/** A slider for which a drag or a held key is one gesture: `slide` at each step, and `settle` at its end. */
export function range(label: string, slide: () => void, settle: () => void): HTMLInputElement {
  let [keyDown, moved] = [false, false];
  const end = (): void => {
    // A press on another slider starts that one's gesture before this one loses the focus.
    if (moved) settle();
    keyDown = moved = false;
  };
  return h("input", {
    type: "range",
    "aria-label": label,
    input: () => {
      moved = true;
      slide();
    },
    keydown: () => {
      keyDown = true;
    },
    // Each repeat of a key is a change, and a drag that ends where it began is none.
    change: () => keyDown || end(),
    pointerup: end,
    keyup: end,
    blur: end,
  });
}

export function options(entries: [value: string, label: string][]): HTMLOptionElement[] {
  return entries.map(([value, label]) => h("option", { value }, label));
}

/** A sentence set as text, with its subscripts lowered and with no line break inside a value such as "t = 1.64". */
export function rich(text: string): HTMLElement {
  const parts = pieces(text).map(({ text, kind }) =>
    kind === "plain" ? text : kind === "subscript" ? h("sub", {}, text) : h("span", { class: "unbroken" }, text),
  );
  return h("span", {}, ...parts);
}

/** The same for an attribute that is read aloud, where a screen reader would pass over a subscript. */
export const spoken = (text: string): string =>
  pieces(text)
    .map(({ text, kind }) => (kind === "subscript" ? ` ${text}` : text))
    .join("");

const shown = new WeakMap<Element, string>();

/** Rebuilds an element's children only if `data` has changed, which keeps focus and spares live regions. */
export function fill(element: Element, data: unknown, build: () => Child[]): void {
  const key = JSON.stringify(data);
  if (shown.get(element) === key) return;
  shown.set(element, key);
  element.replaceChildren(...build().filter((child): child is Node | string => Boolean(child)));
}

/** Makes `children` the element's children without moving those that stay, which would lose focus. */
export function arrange(element: Element, children: Element[]): void {
  for (const child of [...element.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, i) => {
    if (element.children[i] !== child) element.insertBefore(child, element.children[i] ?? null);
  });
}

export function adopt(root: DocumentOrShadowRoot, sheet: CSSStyleSheet): void {
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** The window that a node is in now, which need not be the one that runs this script. */
export const viewOf = (node: Node): typeof window => node.ownerDocument?.defaultView ?? window;

/** Styles that a policy against inline styles lets through. They serve only the document of `view`. */
export function styleSheet(css: string, view = window): CSSStyleSheet {
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const percent = (share: number): string => `${100 * share}%`;
export const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);
