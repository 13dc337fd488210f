// What unfolds under the figures: more figures, and downloads.

import { Progress } from "../controls/status";
import { button, download, h, rich, set } from "../dom";
import { asFault, catalog, changed } from "../engine/scenario";
import type { Model } from "../state/model";
import { exported, type Format } from "./exports";

export class FigureChooser {
  readonly element = h(
    "div",
    { class: "chips", role: "group", "aria-label": "Figures" },
    h("span", { "aria-hidden": "true" }, "Figures"),
  );
  private readonly buttons = new Map<string, HTMLElement>();

  constructor(private readonly model: Model) {
    for (const { name, short } of catalog().figures)
      this.buttons.set(
        name,
        button(rich(short), () => model.toggle("figures", name)),
      );
    this.element.append(...this.buttons.values());
  }

  update(): void {
    const shown = this.model.field("figures").items;
    for (const [name, element] of this.buttons) set(element, { "aria-pressed": String(shown.includes(name)) });
  }
}

export class Downloads {
  private running: AbortController | undefined;
  private readonly progress = new Progress("Preparing the file", () => this.cancel());
  private readonly failure = h("p", { class: "bad", role: "alert" });
  readonly status = h("div", {}, this.progress.element, this.failure);
  readonly buttons: HTMLElement;

  constructor(
    private readonly model: Model,
    private readonly link: (text: string) => string,
    private readonly dark: () => boolean,
  ) {
    const offers: [Format, string][] = [
      ["png", "Figures as PNG"],
      ["svg", "Figures as SVG"],
      ["csv", "Series as CSV"],
      ["json", "Scenario as JSON"],
    ];
    const buttons = offers.map(([format, label]) => button(label, () => this.save(format)));
    this.buttons = h(
      "div",
      { class: "chips", role: "group", "aria-label": "Save" },
      h("span", { "aria-hidden": "true" }, "Save"),
      ...buttons,
    );
  }

  /** Saves one figure, or else all that are shown. */
  async save(format: Format, figure?: string): Promise<void> {
    this.cancel();
    const running = new AbortController();
    const { text, facts } = this.model;
    this.running = running;
    this.progress.show();
    try {
      const options = { signal: running.signal, onProgress: (share: number) => this.progress.show(share) };
      const shown = figure ? changed(text, { figures: figure }) : text;
      const file = await exported(format, shown, this.link(text), this.dark(), options);
      download(`${["steadyline", facts.preset, figure].filter(Boolean).join("-")}.${format}`, file);
    } catch (thrown) {
      if (!running.signal.aborted) this.failure.textContent = `Nothing was saved. ${asFault(thrown).message}`;
    }
    if (this.running === running) this.progress.hide();
  }

  cancel(): void {
    this.running?.abort();
    this.progress.hide();
    this.forgetFailure();
  }

  forgetFailure(): void {
    this.failure.textContent = "";
  }
}
