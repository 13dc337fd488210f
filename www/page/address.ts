// Keeps the address and the history in step with the figure: one entry for each gesture.

/** Older Safari allows 100 writes in 30 seconds. At this pace a drag makes 75. */
const PAUSE_MS = 400;

export class Address {
  private inGesture = false;
  /** What is still to be written, and whether as a new entry. */
  private waiting: { scenario: string; push: boolean } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private known = "";

  /** `open` gets the address's scenario now, and whenever the reader goes to another. */
  constructor(fallback: string, open: (scenario: string) => void) {
    const follow = (): void => {
      if (location.href === this.known) return;
      this.known = location.href;
      this.waiting = undefined;
      this.inGesture = false;
      open(location.search + location.hash || fallback);
    };
    addEventListener("popstate", follow);
    addEventListener("hashchange", follow);
    follow();
  }

  record(scenario: string, settled: boolean): void {
    const starts = !this.inGesture;
    this.waiting = { scenario, push: starts || Boolean(this.waiting?.push) };
    this.inGesture = !settled;
    if (starts || settled) this.write();
    else this.writeSoon();
  }

  /** An entry of its own, even in the middle of a gesture. */
  add(scenario: string): void {
    this.write();
    this.inGesture = false;
    this.record(scenario, true);
  }

  private writeSoon(): void {
    this.timer ??= setTimeout(() => this.write(), PAUSE_MS);
  }

  private write(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.waiting) return;
    const { scenario, push } = this.waiting;
    try {
      // The query goes, because the fragment now holds its keys.
      history[push ? "pushState" : "replaceState"](null, "", `${location.href.replace(/[?#].*/, "")}#${scenario}`);
      this.known = location.href;
      this.waiting = undefined;
    } catch {
      // Many quick gestures can still reach the limit, which then lifts. Meanwhile the share dialog has the link.
      this.writeSoon();
    }
  }
}
