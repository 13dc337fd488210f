// Keeps the control in use where it is, and on a narrow screen keeps a plot and the verdicts in sight above it.
import { set } from "../dom";

/** The most of the screen's height that the pinned plot and verdicts may take. */
const PINNED = "56vh";

export class Sight {
  /** The control in use, and where its top was last seen. */
  private held: { control: Element; top: number } | undefined;
  /** Room added above the controls, where the page could not scroll back far enough. */
  private padding = 0;
  private width = 0;

  constructor(
    private readonly column: HTMLElement,
    private readonly form: HTMLElement,
    private readonly view: typeof window,
    signal: AbortSignal,
  ) {
    const hold = ({ target }: Event) => this.hold(target as Element);
    for (const type of ["pointerdown", "keydown", "input"]) form.addEventListener(type, hold, { capture: true });
    set(form, { focusin: ({ target }: Event) => this.uncover(target as Element) });
    column.addEventListener("pointerdown", () => this.hold(undefined));
    view.addEventListener("scroll", () => this.hold(this.held?.control), { signal, capture: true, passive: true });
    // An observer runs after layout and before the paint, so the reader sees no step in between.
    const sizes = new view.ResizeObserver(() => {
      if (column.offsetWidth !== this.width) this.release();
      this.width = column.offsetWidth;
      this.pin();
      this.restore();
    });
    sizes.observe(column);
    sizes.observe(form);
    signal.addEventListener("abort", () => sizes.disconnect());
  }

  private hold(control: Element | undefined): void {
    // Scrolling back by whole pixels leaves a fraction, which must not add up.
    if (control === this.held?.control && Math.abs(this.moved()) < 1) return;
    this.held = control && { control, top: control.getBoundingClientRect().top };
  }

  private moved(): number {
    return this.held ? this.held.control.getBoundingClientRect().top - this.held.top : 0;
  }

  /** The layout may settle anew. */
  release(): void {
    this.held = undefined;
    this.pad(-this.padding);
  }

  private pad(by: number): void {
    this.padding += by;
    this.form.style.paddingTop = `${this.padding}px`;
  }

  /** Scrolls the pane that the element is in, or else the page. */
  private scroll(top: number): void {
    const scrolls = (pane: Element) =>
      pane.scrollHeight > pane.clientHeight && /auto|scroll/.test(getComputedStyle(pane).overflowY);
    let pane = (this.form.getRootNode() as ShadowRoot).host.parentElement;
    while (pane && !scrolls(pane)) pane = pane.parentElement;
    (pane ?? this.view).scrollBy({ top, behavior: "instant" });
  }

  private restore(): void {
    const { held, view } = this;
    if (!held?.control.getClientRects().length || held.top < 0 || held.top > view.innerHeight) return;
    const moved = () => Math.round(this.moved());
    if (moved() > 0) this.pad(-Math.min(this.padding, moved()));
    if (moved()) this.scroll(moved());
    if (moved() < 0) this.pad(-moved());
  }

  /** Where the style sheet makes the column sticky, it scrolls away up to its last figure. */
  private pin(): void {
    const { column } = this;
    const tops = [...column.querySelectorAll("figure")].map((figure) => figure.getBoundingClientRect().top);
    const { top, bottom, height } = column.getBoundingClientRect();
    column.style.top = `calc(min(${bottom - Math.max(top, ...tops)}px, ${PINNED}) - ${height}px)`;
  }

  /** The browser takes a control under the pinned plot to be in view. */
  private uncover(control: Element): void {
    const [cover, { top, left }] = [this.column.getBoundingClientRect(), control.getBoundingClientRect()];
    if (left < cover.right && top < cover.bottom && control.matches(":focus-visible")) {
      this.scroll(top - cover.bottom - 32);
    }
  }
}
