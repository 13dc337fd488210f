// The hosted Steadyline that links and snippets lead to. A page that others cannot reach asks for one.
import { pageAddress } from "../api";
import { h } from "../dom";
import { pageWords as words } from "../words/page";
import { hostedPage, isOneFile } from "./offline";

const isLocal = (): boolean => /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

export class Home {
  private readonly input: HTMLInputElement;
  readonly element: HTMLElement;

  constructor(onChange: () => void) {
    const { home } = document.body.dataset;
    const placeholder = "https://example.org/steadyline/";
    this.input = h("input", { type: "url", translate: "no", placeholder, value: home, input: onChange });
    const field = h("label", { class: "stack" }, words.say("Address of a hosted Steadyline"), this.input);
    if (this.site === null) {
      const why = words.say("This copy stands alone, so other sites cannot load from it.");
      this.element = h("div", { class: "stack" }, h("p", {}, why), field);
    } else {
      const summary = home
        ? words.say("Links lead to {address}", { address: home })
        : words.say("These links work only on this computer");
      this.element = h("details", { class: "note", hidden: !home && !isLocal() }, h("summary", {}, summary), field);
    }
  }

  /** The typed address, with the scheme and the folder's closing slash that people leave out. */
  private get typed(): string | null {
    const typed = this.input.value.trim();
    const address = pageAddress(typed.includes("://") ? typed : `https://${typed}`);
    return address?.startsWith("http") ? address.replace(/(?<!\/|\.html?)$/, "/") : null;
  }

  /** A page that a link can open. */
  get page(): string | null {
    return this.input.value.trim() ? this.typed : hostedPage();
  }

  /** A page that also has the scripts of the iframe and the element beside it. */
  get site(): string | null {
    return this.input.value.trim() || !isOneFile() ? this.page : document.body.dataset.home || null;
  }
}
