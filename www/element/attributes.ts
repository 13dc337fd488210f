// What an element's attributes ask for.
import { pageAddress } from "../api";
import { edit, field, inspect } from "../engine/scenario";
import type { Fault, Inspection } from "../engine/types";
import type { Words } from "../words";

export const OBSERVED = ["scenario", "figures", "theme", "controls", "page", "show", "autoplay"];

export class Attributes {
  readonly fault: Fault | null;
  /** `theme`, `controls` and `show`, read by the core, if any is given. */
  private readonly keys: Inspection | null;

  constructor(
    private readonly host: HTMLElement,
    private readonly home: string | null,
    words: Words,
  ) {
    const value = (name: string) => host.getAttribute(name) ?? undefined;
    // Like `class`, the attribute may have spaces between its words, or no word at all.
    const show =
      value("show") === undefined
        ? undefined
        : (value("show")
            ?.match(/[^\s,]+/g)
            ?.join() ?? "none");
    const keys = JSON.stringify({ theme: value("theme"), controls: value("controls"), show });
    this.keys = keys === "{}" ? null : inspect(keys, words);
    this.fault = this.keys?.fault ?? null;
  }

  get scenario(): string {
    const [text, figures] = [this.host.getAttribute("scenario") ?? "", this.host.getAttribute("figures")];
    return figures === null || inspect(text).link === null ? text : edit(text, "figures", figures);
  }

  /** The attribute wins over the scenario's key of the same name. */
  setting(name: "theme" | "controls" | "show", scenario: Inspection): string[] {
    const own = this.keys && field(this.keys, name);
    return (own?.given ? own : field(scenario, name)).items;
  }

  /** The scenario to draw. The core leaves hints out of the verdicts by the key `show`, so it must see the attribute. */
  dress(text: string): string {
    const show = this.keys && field(this.keys, "show");
    return show?.given ? edit(text, "show", show.text) : text;
  }

  /** The address of the full page. */
  get page(): string | null {
    const page = this.host.getAttribute("page") ?? this.home;
    return page === null || page === "none" ? null : pageAddress(page, document.baseURI);
  }
}
