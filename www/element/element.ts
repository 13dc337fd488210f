// <steadyline-plot>: the public face. Everything else lives in a Plot, which exists only while connected.
import { adopt, h, set, styleSheet, viewOf } from "../dom";
import { load } from "../engine/load";
import { asFault, asText } from "../engine/scenario";
import type { Scenario, SteadylinePlot } from "../public";
import { OBSERVED } from "./attributes";
import css from "./element.css";
import { announce } from "./events";
import type { LineAddition } from "./figures";
import { Plot } from "./plot";

/**
 * `home` is the full page that elements link to unless their `page` attribute names another. `additions` is what
 * that page adds to the moving line of an element of its own.
 */
export function defineElement(home: string | null, additions?: Map<Element, LineAddition>): void {
  if (customElements.get("steadyline-plot")) return;
  const sheets = new WeakMap<Document, CSSStyleSheet>();

  class PlotElement extends HTMLElement implements SteadylinePlot {
    static observedAttributes = OBSERVED;
    readonly #shadow = this.attachShadow({ mode: "open" });
    #plot: Plot | undefined;
    /** The reader's state while the element is out of the document. */
    #kept: string | undefined;

    get scenario(): string {
      return this.#plot?.text ?? this.#kept ?? this.getAttribute("scenario") ?? "";
    }

    set scenario(value: Scenario) {
      this.setAttribute("scenario", asText(value));
    }

    async connectedCallback(): Promise<void> {
      if (this.#plot) return;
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
        await load();
        if (this.isConnected) this.#plot ??= new Plot(this, this.#shadow, home, this.#kept, additions?.get(this));
      } catch (thrown) {
        const { message, key } = asFault(thrown);
        this.#shadow.replaceChildren(h("slot"), h("p", { class: "broken", role: "alert" }, message));
        this.setAttribute("state", "error");
        announce(this, "steadyline-error", { message, key });
      }
    }

    disconnectedCallback(): void {
      // An element that is only being moved is back by then.
      queueMicrotask(() => this.isConnected || this.#close());
    }

    /** Style sheets, observers and listeners all belong to one document. */
    adoptedCallback(): void {
      this.#close();
      this.#shadow.adoptedStyleSheets = [];
    }

    #close(): void {
      if (!this.#plot) return;
      this.#kept = this.#plot.text;
      this.#plot.close();
      this.#plot = undefined;
      this.#shadow.replaceChildren();
    }

    attributeChangedCallback(name: string): void {
      if (name === "scenario" || name === "figures") this.#kept = undefined;
      if (this.#plot) this.#plot.attributeChanged(name);
      // One that could not start tries again.
      else if (this.isConnected && this.#shadow.querySelector(".broken")) this.connectedCallback();
    }
  }

  customElements.define("steadyline-plot", PlotElement);
}
