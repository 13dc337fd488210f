// Save: the files that a reader can download.

import { Consent, Progress } from "../controls/status";
import { button, download, h, set } from "../dom";
import { SIDES } from "../engine/files";
import { asFault } from "../engine/scenario";
import type { Model } from "../state/model";
import { effort, exported, type FileOptions, type Format } from "./exports";

const OFFERS: [Format, string][] = [
  ["png", "Figures as PNG"],
  ["svg", "Figures as SVG"],
  ["xlsx", "Series for spreadsheets"],
  ["csv", "Series as CSV"],
  ["json", "Scenario as JSON"],
];

const side = (name: string, value: string): HTMLInputElement =>
  h("input", { type: "number", "aria-label": `${name} in pixels`, min: SIDES.least, max: SIDES.most, value });

export class Downloads {
  private running: AbortController | undefined;
  private readonly progress = new Progress("Preparing the file", () => this.cancel());
  private readonly consent = new Consent();
  private readonly failure = h("p", { class: "bad", role: "alert" });
  private readonly width = side("Width", "1280");
  private readonly height = side("Height", "720");
  private readonly size = h("span", { hidden: true }, this.width, " × ", this.height, " pixels");
  private readonly plain: HTMLInputElement = h("input", {
    type: "checkbox",
    change: () => set(this.size, { hidden: !this.plain.checked }),
  });
  readonly status = h("div", {}, this.consent.element, this.progress.element, this.failure);
  readonly buttons = h(
    "details",
    { class: "save" },
    h("summary", {}, "Save"),
    h("div", { class: "chips" }, ...OFFERS.map(([format, label]) => button(label, () => this.save(format)))),
    h("div", { class: "chips" }, h("label", {}, this.plain, " Plain pictures, for slides and papers"), this.size),
  );

  constructor(
    private readonly model: Model,
    private readonly link: (text: string) => string,
    private readonly dark: () => boolean,
  ) {
    set(this.height, { placeholder: "fit" });
  }

  /** Saves one figure or its data, or else all figures or all series. */
  async save(format: Format, figure?: string): Promise<void> {
    this.cancel();
    const running = new AbortController();
    const { text, facts } = this.model;
    const [width, height] = [this.width, this.height].map(({ value }) => (value ? Number(value) : undefined));
    const options: FileOptions = {
      ...(this.plain.checked ? { width, height } : {}),
      figure,
      signal: running.signal,
      onProgress: (share) => this.progress.show(share),
    };
    this.running = running;
    try {
      if (!(await this.consent.ask(effort(format, text, figure)))) return;
      this.progress.show();
      const name = ["steadyline", facts.preset, figure].filter(Boolean).join("-");
      const link = this.plain.checked ? undefined : this.link(text);
      download(`${name}.${format}`, await exported(format, text, link, this.dark(), options));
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

  /** The scenario has changed, so a failure or a question about the one before no longer stands. */
  forgetFailure(): void {
    this.failure.textContent = "";
    this.consent.dismiss();
  }
}
