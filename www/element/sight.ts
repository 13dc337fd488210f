// Keeps the control in use where it is, a figure and the verdicts in sight of it, and nothing on top of it.
import { set } from "../dom";
import type { Figures } from "./figures";
import type { Frame } from "./frame";
import { Echo, Glance } from "./glance";
import type { FigureHost } from "./host";

/** On a lower screen, as on a phone with its keyboard up, all the room goes to the controls. */
const LOWEST = 520;
/** A control is uncovered with this much room above it, for its label. */
const LABEL = 32;
/** And with this much below it, for a message. */
const MESSAGE = 64;
/** With this much of the verdicts on the screen, they need no copy. */
const LEGIBLE = 64;

export class Sight {
  /** The control in use, and where its top was last seen. */
  private held: { control: Element; top: number } | undefined;
  /** Room added above the controls, where the page could not scroll back far enough. */
  private padding = 0;
  private width = 0;
  /** Whether the reader last used a pointer, and not a key. */
  private pressed = false;
  /** The heights of the figures and the form when the control in use was last put in its place. */
  private settled: number[] = [];
  private readonly glance: Glance;
  private readonly echo: Echo;

  constructor(
    private readonly frame: Frame,
    figures: Figures,
    private readonly host: FigureHost,
    watched: () => string | undefined = () => undefined,
  ) {
    const [{ root, column, side }, { view, signal }, form] = [frame, host, frame.form.element];
    this.glance = new Glance(figures, frame.verdicts, watched);
    this.echo = new Echo(frame.verdicts);
    side.prepend(this.glance.element);
    side.append(this.echo.element);
    figures.onDrawn = () => this.glance.update();
    frame.verdicts.onShown = () => this.echo.update();
    const hold = ({ target, type }: Event): void => {
      // An edit can come before the observer's first report, which must not pass for a change of width.
      this.width ||= column.offsetWidth;
      if (type.endsWith("down")) this.pressed = type === "pointerdown";
      this.hold(form.contains(target as Node) ? (target as Element) : undefined);
    };
    for (const type of ["pointerdown", "keydown", "focusin", "input"])
      root.addEventListener(type, hold, { capture: true });
    set(side, { focusin: ({ target }: Event) => this.uncover(target as Element) });
    const scrolled = (): void => {
      this.hold(this.held?.control);
      this.pin();
    };
    view.addEventListener("scroll", scrolled, { signal, capture: true, passive: true });
    view.visualViewport?.addEventListener("resize", () => this.pin(), { signal });
    // An observer runs after layout and before the paint, so the reader sees no step in between.
    const sizes = new view.ResizeObserver(() => {
      if (column.offsetWidth !== this.width) this.release();
      this.width = column.offsetWidth;
      this.restore();
      this.settled = this.heights();
      this.pin();
    });
    for (const part of [column, form]) sizes.observe(part);
    signal.addEventListener("abort", () => sizes.disconnect());
  }

  private hold(control: Element | undefined): void {
    // What the layout has just moved is for the observer to put back, and a greater move is the reader's scrolling.
    // Scrolling back by whole pixels leaves a fraction, which must not add up.
    if (control && control === this.held?.control && Math.abs(this.moved()) < 1 + this.unsettled()) return;
    this.held = control && { control, top: control.getBoundingClientRect().top };
  }

  private heights(): number[] {
    const { column, form } = this.frame;
    return [column.getBoundingClientRect().height, form.element.getBoundingClientRect().height - this.padding];
  }

  /** How far the layout can have moved a control since the observer last ran. */
  private unsettled(): number {
    return this.heights().reduce((sum, height, i) => sum + Math.abs(height - (this.settled[i] ?? height)), 0);
  }

  private moved(): number {
    return this.held ? this.held.control.getBoundingClientRect().top - this.held.top : 0;
  }

  /** Another scenario or width moves everything anyway, so no control is held and the added room goes. */
  release(): void {
    this.held = undefined;
    this.pad(-this.padding);
  }

  private pad(by: number): void {
    this.padding += by;
    this.frame.form.element.style.paddingTop = `${this.padding}px`;
  }

  /** Scrolls the pane that the element is in, or else the page. */
  private scroll(top: number): void {
    const scrolls = (pane: Element) =>
      pane.scrollHeight > pane.clientHeight && /auto|scroll/.test(getComputedStyle(pane).overflowY);
    let pane = this.host.element.parentElement;
    while (pane && !scrolls(pane)) pane = pane.parentElement;
    (pane ?? this.host.view).scrollBy({ top, behavior: "instant" });
  }

  private restore(): void {
    const { held } = this;
    if (!held?.control.getClientRects().length || held.top < 0 || held.top > this.host.view.innerHeight) return;
    const moved = () => Math.round(this.moved());
    if (moved() > 0) this.pad(-Math.min(this.padding, moved()));
    if (moved()) this.scroll(moved());
    if (moved() < 0) this.pad(-moved());
  }

  /** The control of the form that has the focus. */
  private get focused(): Element | null {
    return this.frame.form.element.querySelector(":focus");
  }

  /** How far the repeated verdicts, at the foot of the screen, would reach over a control and its message. */
  private overlap(control: Element): number {
    const { bottom } = (control.closest(".number") ?? control).getBoundingClientRect();
    const { offsetHeight } = this.echo.element;
    return offsetHeight && bottom + MESSAGE + offsetHeight - this.host.view.innerHeight;
  }

  /** The style sheet says which copy suits the width. This says when it is needed, and when it gives way. */
  private pin(): void {
    const [{ root, side, verdicts }, { view }] = [this.frame, this.host];
    if (root.dataset.controls !== "all") return;
    const [mark, { top, bottom }] = [this.glance.element.getBoundingClientRect(), side.getBoundingClientRect()];
    const isStuck = mark.width > 0 && mark.top > top + 1 && mark.top < bottom - 1;
    const original = verdicts.brief.getBoundingClientRect();
    this.glance.show(isStuck && (view.visualViewport?.height ?? view.innerHeight) >= LOWEST);
    this.echo.show(original.height > 0 && Math.min(original.bottom, original.top + LEGIBLE) > view.innerHeight);
    const { focused } = this;
    set(this.echo.element, { "data-pinned": focused !== null && this.overlap(focused) <= 0 });
  }

  /** The browser takes a control under something pinned to be in view, and does not scroll to it. */
  private uncover(control: Element): void {
    // The browser's own scrolling to the control comes after this event.
    this.host.view.requestAnimationFrame(() => {
      this.pin();
      // A control that the pointer has just pressed is in sight, and must not move away from it.
      if (!control.matches(":focus-visible") || this.pressed) return;
      const { top } = control.getBoundingClientRect();
      if (top < this.glance.bottom) this.scroll(top - this.glance.bottom - LABEL);
      else if (control === this.focused && this.overlap(control) > 0) this.scroll(Math.ceil(this.overlap(control)));
      this.hold(this.held?.control);
      this.pin();
    });
  }
}
