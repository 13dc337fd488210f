// <steadyline-plot>: the public face. Everything else lives in a Plot, which exists only while connected.
import { adopt, h, set, styleSheet, viewOf } from "../dom";
import { load } from "../engine/load";
import { asFault, asText, language } from "../engine/scenario";
import type { Scenario, SteadylinePlot } from "../public";
import { english } from "../words";
import { wordsFor } from "../words/host";
import { OBSERVED } from "./attributes";
import css from "./element.css";
import { announce } from "./events";
import { type Kept, type PageAdditions, Plot } from "./plot";

/**
 * `home` is the full page that elements link to unless their `page` attribute names another. `additions` is what
 * that page adds to an element of its own.
 */
export function defineElement(home: string | null, additions?: Map<Element, PageAdditions>): void {
  if (customElements.get("steadyline-plot")) return;
  const sheets = new WeakMap<Document, CSSStyleSheet>();

  class PlotElement extends HTMLElement implements SteadylinePlot {
    static observedAttributes = OBSERVED;
    readonly #shadow = this.attachShadow({ mode: "open" });
    #plot: Plot | undefined;
    #words = english;
    /** The reader's state while the element is out of the document, or starts anew in another language. */
    #kept: Kept | undefined;
    /** Counts the requests for words, of which only the last may start a Plot. */
    #requests = 0;

    get scenario(): string {
      return this.#plot?.text ?? this.#kept?.text ?? this.getAttribute("scenario") ?? "";
    }

    set scenario(value: Scenario) {
      this.setAttribute("scenario", asText(value));
    }

    async connectedCallback(): Promise<void> {
      // An element that was moved may now stand in text of another language.
      if (this.#plot) return this.#start();
      // JupyterLab sees keys before the element does, and leaves them alone only under this attribute.
      set(this, { state: "loading", "data-lm-suppress-shortcuts": "true" });
      this.#shadow.replaceChildren(h("slot"));
      try {
        const sheet = sheets.get(this.ownerDocument) ?? styleSheet(css, viewOf(this));
        sheets.set(this.ownerDocument, sheet);
        if (!this.#shadow.adoptedStyleSheets.includes(sheet)) adopt(this.#shadow, sheet);
        // A script can set the property before the element is defined.
        const early = Object.getOwnPropertyDescriptor(this, "scenario");
        if (early && Reflect.deleteProperty(this, "scenario")) this.scenario = early.value;
      } catch (thrown) {
        return this.#break(thrown);
      }
      await this.#start();
    }

    /** Starts the Plot, or starts it anew in the reader's state if its language is no longer the right one. */
    async #start(): Promise<void> {
      const request = ++this.#requests;
      try {
        // If the wasm cannot load, the scenario's key cannot be read, so the failure is said in the host's language.
        await load().catch(async () => load(await wordsFor(this)));
        const words = await wordsFor(this, language(this.scenario));
        if (request !== this.#requests || !this.isConnected || (this.#plot && words === this.#words)) return;
        this.#close();
        this.#words = words;
        this.#plot = new Plot(this, this.#shadow, { home, words, kept: this.#kept, page: additions?.get(this) });
        this.#followLanguage(this.#plot);
      } catch (thrown) {
        this.#break(thrown);
      }
    }

    /** The language can change with the scenario's key, or with a `lang` attribute anywhere around the element. */
    #followLanguage(plot: Plot): void {
      let named = language(plot.text);
      plot.model.watch(() => {
        if (named === language(plot.text)) return;
        named = language(plot.text);
        this.#start();
      }, plot.signal);
      const observer = new MutationObserver((changes) => {
        if (changes.some(({ target }) => target.contains(this))) this.#start();
      });
      for (const tree of [this.getRootNode(), this.ownerDocument]) {
        observer.observe(tree, { subtree: true, attributeFilter: ["lang"] });
      }
      plot.signal.addEventListener("abort", () => observer.disconnect());
    }

    #break(thrown: unknown): void {
      const { message, key } = asFault(thrown);
      this.#close();
      this.#shadow.replaceChildren(h("slot"), h("p", { class: "broken", role: "alert" }, message));
      this.setAttribute("state", "error");
      announce(this, "steadyline-error", { message, key });
    }

    disconnectedCallback(): void {
      // An element that is only being moved is connected again before this microtask runs.
      queueMicrotask(() => this.isConnected || this.#close());
    }

    /** Style sheets, observers and listeners all belong to one document. */
    adoptedCallback(): void {
      this.#close();
      this.#shadow.adoptedStyleSheets = [];
    }

    #close(): void {
      if (!this.#plot) return;
      this.#kept = this.#plot.close();
      this.#plot = undefined;
      this.#shadow.replaceChildren();
    }

    attributeChangedCallback(name: string): void {
      if (name === "scenario" || name === "figures") this.#kept = undefined;
      if (this.#plot) this.#plot.attributeChanged(name);
      // An element that could not start tries again.
      else if (this.isConnected && this.#shadow.querySelector(".broken")) this.connectedCallback();
      // The words that are on their way were chosen for the scenario before.
      else if (this.#requests > 0 && this.isConnected && name === "scenario") this.#start();
    }
  }

  customElements.define("steadyline-plot", PlotElement);
}
