// The page's light or dark look: the reader's choice in the menu, or else the system's.
import { set } from "../dom";
import { part } from "./part";

export class Theme {
  private readonly list = part<HTMLSelectElement>("theme");
  private readonly prefersDark = matchMedia("(prefers-color-scheme: dark)");
  onChoice: ((theme: string) => void) | undefined;

  constructor() {
    this.prefersDark.addEventListener("change", () => this.show(this.value));
    this.list.addEventListener("change", () => this.onChoice?.(this.value));
    this.show(this.value);
  }

  get value(): string {
    return this.list.value;
  }

  /** A word that is no theme counts as `auto`; the element reports it. */
  show(theme: string): void {
    this.list.value = theme;
    this.list.value ||= "auto";
    const dark = this.value === "dark" || (this.value !== "light" && this.prefersDark.matches);
    set(document.documentElement, { "data-theme": dark ? "dark" : "light" });
  }
}
