// What an element's attributes ask for.
import { pageAddress } from "../api";
import { isAssignment } from "../assignment/work";
import { edit, field, inspect } from "../engine/scenario";
import type { Fault, Inspection } from "../engine/types";
import type { Words } from "../words";

export const OBSERVED = ["scenario", "figures", "theme", "controls", "page", "show", "autoplay"];

/** What can stand around the pictures. */
const PARTS = ["titles", "legend", "verdicts", "ladder", "tools", "answers"];

export class Attributes {
  /** The words of the attribute `show`. */
  private readonly shown: string[] | undefined;
  readonly fault: Fault | null;
  /** `theme` and `controls`, read by the core, if either is given. */
  private readonly keys: Inspection | null;

  constructor(
    private readonly host: HTMLElement,
    private readonly home: string | null,
    words: Words,
  ) {
    const value = (name: string) => host.getAttribute(name) ?? undefined;
    const show = value("show");
    const keys = JSON.stringify({ theme: value("theme"), controls: value("controls") });
    this.keys = keys === "{}" ? null : inspect(keys, words);
    this.shown = show === undefined ? undefined : (show.toLowerCase().match(/[^\s,]+/g) ?? []);
    const unknown = this.shown?.some((part) => part !== "none" && !PARTS.includes(part));
    const message = words.say("show = {show}: must be none, or a list of {parts}.", {
      show: show ?? "",
      parts: PARTS.join(", "),
    });
    this.fault = this.keys?.fault ?? (unknown ? { message, key: "show" } : null);
  }

  get scenario(): string {
    const [text, figures] = [this.host.getAttribute("scenario") ?? "", this.host.getAttribute("figures")];
    return figures === null || inspect(text).link === null ? text : edit(text, "figures", figures);
  }

  /** The attribute wins over the scenario's key of the same name. */
  setting(name: "theme" | "controls", scenario: Inspection): string[] {
    const own = this.keys && field(this.keys, name);
    return (own?.given ? own : field(scenario, name)).items;
  }

  /** What stands around the pictures. */
  parts(scenario: Inspection): string[] {
    return this.shown ?? (isAssignment(scenario) ? PARTS.filter((part) => part !== "answers") : PARTS);
  }

  /** The address of the full page. */
  get page(): string | null {
    const page = this.host.getAttribute("page") ?? this.home;
    return page === null || page === "none" ? null : pageAddress(page, document.baseURI);
  }
}
