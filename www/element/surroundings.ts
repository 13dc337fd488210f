// What an element takes from its page: width, pixel ratio, font and theme, and whether it can be seen.
import { clamp, h, viewOf } from "../dom";
import type { Finish } from "../engine/paint";

/** The font size at which figures are drawn unscaled. */
const BASE_FONT = 15;
/** Around the viewport, and around each scrolling pane. */
const NEAR = "250px";

/** Whether a computed colour is light, in any of the notations that browsers compute to. */
function isLight(colour: string): boolean {
  const [a = 0, b = 0, c = 0] = colour.match(/(?<=[( ])[\d.]+/g)?.map(Number) ?? [];
  if (/^(ok)?l/.test(colour)) return a > (colour.startsWith("ok") ? 0.62 : 56);
  return 0.3 * a + 0.59 * b + 0.11 * c > (colour.startsWith("rgb") ? 135 : 0.53);
}

export class Surroundings {
  /** Inherits the host's text colour. Its transition fires whenever that changes, by whatever means. */
  readonly probe = h("span", { class: "probe" });
  /** The width to lay figures out at. */
  width = 0;
  hostIsDark = false;
  printing = false;
  readonly view: typeof window;
  private forcedColours = false;
  private scale = 1;
  private family = "sans-serif";
  private near = false;
  private waiting: (() => void)[] = [];
  private readonly ended = new AbortController();
  /** Aborts when the element is closed. */
  readonly signal = this.ended.signal;

  constructor(
    private readonly host: HTMLElement,
    private readonly column: HTMLElement,
    private readonly onChange: () => void,
    onPrint: () => void,
  ) {
    const [{ signal }, view] = [this, viewOf(host)];
    this.view = view;
    // Drawing changes the column's height, and browsers report an error if an observer resizes what it observes.
    const soon = () => view.requestAnimationFrame(() => this.update());
    const sizes = new view.ResizeObserver(soon);
    const sight = new view.IntersectionObserver(
      (entries) => {
        this.near = entries.at(-1)?.isIntersecting ?? false;
        this.update();
      },
      { rootMargin: NEAR, scrollMargin: NEAR },
    );
    sizes.observe(column);
    sight.observe(host);
    signal.addEventListener("abort", () => {
      sizes.disconnect();
      sight.disconnect();
    });
    const update = () => this.update();
    this.probe.addEventListener("transitionend", update);
    view.document.addEventListener("visibilitychange", update, { signal });
    // Forced colours change without a transition.
    for (const query of ["(forced-colors: active)", "(prefers-color-scheme: dark)"]) {
      view.matchMedia(query).addEventListener("change", update, { signal });
    }
    // A slide show rescales in a listener of its own, which may come after this one.
    view.addEventListener("resize", soon, { signal });
    view.document.fonts.addEventListener("loadingdone", onChange, { signal });
    for (const type of ["beforeprint", "afterprint"]) {
      const print = (): void => {
        this.printing = type === "beforeprint";
        this.update();
        onPrint();
      };
      view.addEventListener(type, print, { signal });
    }
    this.watchResolution();
  }

  private watchResolution(): void {
    const changed = (): void => {
      this.update();
      this.watchResolution();
    };
    const { signal, view } = this;
    view
      .matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`)
      .addEventListener("change", changed, { signal, once: true });
  }

  get visible(): boolean {
    return this.width > 0 && this.near && !this.view.document.hidden;
  }

  /** Resolves when the element can be seen, or is closed. */
  async whenVisible(): Promise<void> {
    while (!this.visible && !this.ended.signal.aborted) await new Promise<void>((wake) => this.waiting.push(wake));
  }

  /** Whether to draw in dark colours, given the key `theme`. Paper is always light. */
  isDark(named: string | undefined): boolean {
    // Forced colours replace the background of a named theme, but not what is painted on a canvas.
    const theme = this.forcedColours ? undefined : named;
    return !this.printing && (theme === "dark" || (theme !== "light" && this.hostIsDark));
  }

  finish(dark: boolean): Finish {
    return { scale: this.scale, dark, family: this.family };
  }

  update(): void {
    if (this.ended.signal.aborted) return;
    const state = () =>
      [this.width, this.scale, this.family, this.hostIsDark, this.forcedColours, this.printing].join();
    const before = state();
    const { fontSize, fontFamily } = getComputedStyle(this.column);
    const pixels = this.column.offsetWidth;
    const zoom = clamp(Number.parseFloat(fontSize) / BASE_FONT || 1, 1, Math.max(1, pixels / 480));
    // Slide shows scale their slides with a transform.
    const shown = this.column.getBoundingClientRect().width;
    this.width = pixels > 0 ? Math.max(pixels / zoom, 260) : 0;
    const density = this.view.devicePixelRatio;
    this.scale = (density * Math.max(shown, pixels - 0.5)) / this.width || density;
    this.forcedColours = this.view.matchMedia("(forced-colors: active)").matches;
    this.family = fontFamily;
    this.hostIsDark = isLight(getComputedStyle(this.host).color);
    if (state() !== before) this.onChange();
    if (this.visible) this.wake();
  }

  private wake(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  close(): void {
    this.ended.abort();
    this.wake();
  }
}
