// A button that opens a list over the page.
import { set, viewOf } from "../dom";

/** In pixels, between the list and the edge of the screen. */
const MARGIN = 8;

/** The list closes on Escape, and when a click or the focus goes elsewhere. */
export class Menu {
  private readonly outside: (event: Event) => void;

  /** `element` holds the button and the list. `onOpen` runs before the list shows. */
  constructor(
    element: HTMLElement,
    private readonly button: HTMLElement,
    private readonly list: HTMLElement,
    private readonly onOpen?: () => void,
  ) {
    this.outside = (event) => event.composedPath().includes(element) || this.show(false);
    set(button, { click: () => this.show(!this.isOpen) });
    set(element, {
      keydown: (event: KeyboardEvent) => {
        if (event.key !== "Escape" || !this.isOpen) return;
        event.preventDefault();
        this.close();
      },
      focusout: ({ relatedTarget }: FocusEvent) => {
        if (relatedTarget && !element.contains(relatedTarget as Node)) this.show(false);
      },
    });
    this.show(false);
  }

  private get isOpen(): boolean {
    return !this.list.hidden;
  }

  private show(open: boolean): void {
    if (open) this.onOpen?.();
    set(this.list, { hidden: !open });
    set(this.button, { "aria-expanded": String(open) });
    this.list.ownerDocument[open ? "addEventListener" : "removeEventListener"]("pointerdown", this.outside, true);
    if (open) this.fit();
  }

  /** Moves the list up until all of it is on the screen. Scrolling would not help where the button is pinned. */
  private fit(): void {
    this.list.style.translate = "";
    const { top, bottom } = this.list.getBoundingClientRect();
    const over = Math.min(bottom + MARGIN - viewOf(this.list).innerHeight, top - MARGIN);
    if (over > 0) this.list.style.translate = `0 ${-Math.round(over)}px`;
  }

  /** Closes the list, and gives the focus back to the button. */
  close(): void {
    if (this.isOpen) this.button.focus({ preventScroll: true });
    this.show(false);
  }
}
