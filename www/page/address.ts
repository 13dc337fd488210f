// Keeps the address and the history in step with the figure: one entry for each gesture.

/** Browsers limit how often an address may change. */
const PAUSE_MS = 150;

export class Address {
  private inGesture = false;
  private waiting: string | undefined;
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
    if (!this.inGesture) this.write("pushState", scenario);
    else {
      this.waiting = scenario;
      if (settled) this.flush();
      else this.timer ??= setTimeout(() => this.flush(), PAUSE_MS);
    }
    this.inGesture = !settled;
  }

  /** An entry of its own, even in the middle of a gesture. */
  add(scenario: string): void {
    this.flush();
    this.inGesture = false;
    this.record(scenario, true);
  }

  private flush(): void {
    clearTimeout(this.timer);
    if (this.waiting !== undefined) this.write("replaceState", this.waiting);
    this.timer = this.waiting = undefined;
  }

  private write(how: "pushState" | "replaceState", scenario: string): void {
    try {
      // The query goes, because the fragment now holds its keys.
      history[how](null, "", `${location.href.replace(/[?#].*/, "")}#${scenario}`);
      this.known = location.href;
    } catch {
      // A sandboxed frame has no history to keep. The share dialog still has the link.
    }
  }
}
