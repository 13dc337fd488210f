// The share dialog. It hands out only what is valid, and follows the page's figure while it is open.
import { adopt, arrange, button, h, set, styleSheet } from "../dom";
import { Saving } from "../element/saving";
import { changed, inspect } from "../engine/scenario";
import type { SteadylinePlot } from "../public";
import { pageWords as words } from "../words/page";
import { EmbedOptions } from "./embed-options";
import { Home } from "./home";
import css from "./share.css";
import { asElement, asIframe, asImage, asLatex, asLink, asOneFile, type Way } from "./ways";

/** What a figure last said about its scenario: its verdicts, or why a run stopped. */
class Outcome {
  private last: { scenario: string; summary?: string; fault?: string } | undefined;

  constructor(plot: SteadylinePlot, onChange: () => void) {
    plot.addEventListener("steadyline-result", ({ detail: { scenario, runs } }) => {
      this.last = { scenario, summary: runs.map((run) => run.summary).join(" ") };
      onChange();
    });
    plot.addEventListener("steadyline-error", ({ detail: { message, key } }) => {
      // Work that was cancelled names no key, and its link is sound.
      this.last = key === null ? undefined : { scenario: plot.scenario, fault: message };
      onChange();
    });
  }

  of(scenario: string): Outcome["last"] {
    return this.last?.scenario === scenario ? this.last : undefined;
  }
}

export class ShareDialog {
  private readonly outcome: Outcome;
  /** It is built when it is first opened. */
  private sheet: Sheet | undefined;

  constructor(private readonly plot: SteadylinePlot) {
    const follow = () => this.sheet?.dialog.open && this.sheet.start(plot.scenario);
    this.outcome = new Outcome(plot, follow);
    // Back and Forward change the figure behind the dialog, and its state changes with each new scenario.
    new MutationObserver(follow).observe(plot, { attributeFilter: ["scenario", "state"] });
  }

  open(): void {
    this.sheet ??= new Sheet(this.outcome);
    this.sheet.dialog.showModal();
    this.sheet.start(this.plot.scenario);
  }
}

class Sheet {
  readonly dialog: HTMLDialogElement;
  private readonly refresh = () => this.show();
  private readonly saving = new Saving(words);
  private readonly home = new Home(this.refresh);
  private readonly options = new EmbedOptions(this.refresh);
  private readonly preview = h("steadyline-plot", { page: "none", "data-preview": true });
  private readonly previewBox = h("div", { class: "stack" }, h("h3", {}, words.say("Preview")), this.preview);
  private readonly previewed = new Outcome(this.preview, this.refresh);
  private readonly embedded = [asIframe(this.refresh), asElement(this.refresh, this.saving)];
  private readonly ways = [asLink(), ...this.embedded, asImage(this.saving), asLatex(this.saving), asOneFile()];
  private readonly tabs = this.ways.map((way) => button(way.label, () => this.choose(way)));
  private readonly hint = h("p", { class: "note" });
  private readonly refusal = h("p", { class: "bad", role: "alert" });
  private readonly body = h("div", { class: "stack" });
  private way = this.ways[0] as Way;
  /** The page's scenario, and the same with what was changed in the preview. */
  private original: string | undefined;
  private scenario = "";

  constructor(private readonly outcome: Outcome) {
    const heading = h(
      "div",
      { class: "row spread" },
      h("h2", { id: "share-title" }, words.say("Share this scenario")),
      button(words.say("Close"), () => this.dialog.close()),
    );
    const tabs = h("div", { class: "ways", role: "group", "aria-label": words.say("Way to share") }, ...this.tabs);
    this.dialog = h(
      "dialog",
      { class: "share", "aria-labelledby": "share-title", close: () => this.release() },
      h("div", { class: "stack" }, heading, tabs, this.body),
    );
    this.preview.addEventListener("steadyline-change", ({ detail }) => {
      this.scenario = detail.scenario;
      this.show();
    });
    adopt(document, styleSheet(css));
    document.body.append(this.dialog);
  }

  start(scenario: string): void {
    if (scenario !== this.original) {
      this.saving.cancel();
      this.original = this.scenario = this.preview.scenario = scenario;
      if (!inspect(scenario).fault) this.options.read(scenario);
    }
    this.show();
  }

  private choose(way: Way): void {
    this.way.leave?.();
    this.way = way;
    this.saving.cancel();
    this.show();
  }

  private show(): void {
    if (!this.dialog.open) return;
    const { way, scenario, home } = this;
    const outcome = this.previewed.of(scenario) ?? this.outcome.of(scenario);
    const fault = inspect(scenario, words).fault?.message ?? outcome?.fault;
    const page = way.needs === "page" ? home.page : home.site;
    const isEmbedded = this.embedded.includes(way) && !fault;
    const isReady = !fault && (page !== null || !way.needs);
    this.tabs.forEach((tab, i) => {
      set(tab, { "aria-pressed": String(this.ways[i] === way) });
    });
    const refusal = fault
      ? words.say("This scenario has a mistake, so it cannot be shared yet. {reason}", { reason: fault })
      : words.say("Give the address above, or share it as one file.");
    if (this.refusal.textContent !== refusal) this.refusal.textContent = refusal;
    this.hint.textContent = way.hint;
    // These are attributes of the preview, not keys of its scenario, so they stay out of the link and survive Reset.
    set(this.preview, this.options.chosen);
    const parts = [
      !fault && this.hint,
      !fault && home.element,
      isEmbedded && this.options.element,
      isReady ? way.element : this.refusal,
      this.saving.element,
      isEmbedded && this.previewBox,
    ];
    arrange(
      this.body,
      parts.filter((part) => part !== false),
    );
    if (!isReady) return;
    const handedOut = changed(scenario, isEmbedded ? this.options.chosen : {});
    way.show({ scenario: handedOut, page: page ?? "", summary: outcome?.summary ?? "" });
  }

  /** Frees the preview's memory, and forgets what was changed in it. */
  private release(): void {
    // The event comes late, so the dialog may have been opened again.
    if (this.dialog.open) return;
    this.way.leave?.();
    this.saving.cancel();
    this.body.replaceChildren();
    this.original = undefined;
  }
}
