// The share dialog.
import html from "../../index.html";
import { pageAddress } from "../api";
import { arrange, button, download, h, set } from "../dom";
import { exported } from "../element/exports";
import { portable } from "../engine/portable";
import { asFault, changed, field, inspect } from "../engine/scenario";
import { copyable } from "./copyable";
import { EmbedOptions } from "./embed-options";
import { offlinePage } from "./offline";
import css from "./page.css";
import { qrCode } from "./qr";
import { elementSnippet, iframeSnippet, imageSnippet, latexSnippet, markdownSnippet, PLACEHOLDER } from "./snippets";

const IMAGE = "steadyline.png";
const UNDESCRIBED = "Steadyline figure";
const WAYS = ["Link", "Iframe", "Element", "Image", "LaTeX", "One file"] as const;

const hint = (text: string): HTMLElement => h("p", { class: "note" }, text);

const isDark = (scenario: string): boolean => field(inspect(scenario), "theme").text === "dark";

function dataAddress(file: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.readAsDataURL(file);
  });
}

export class ShareDialog {
  private readonly preview = h("steadyline-plot", { page: "none" });
  private readonly previewBox = h("div", { class: "stack" }, h("h3", {}, "Preview"));
  private readonly home = h("input", {
    type: "url",
    placeholder: PLACEHOLDER,
    input: () => this.update(),
  });
  private readonly options = new EmbedOptions(() => this.update());
  private readonly link = copyable("Link", 2);
  private readonly iframe = copyable("Iframe snippet", 3);
  private readonly element = copyable("Element snippet", 5);
  private readonly image = copyable("Image with a link, in HTML", 3);
  private readonly markdown = copyable("Image with a link, in Markdown", 2);
  private readonly latex = copyable("LaTeX snippet", 6);
  private readonly withPicture = h("input", { type: "checkbox", change: () => this.write() });
  private readonly qr = h("div");
  private readonly failure = h("p", { class: "bad", role: "alert" });
  private readonly body = h("div", { class: "stack" });
  private readonly tabs = WAYS.map((way) => button(way, () => this.show(way)));
  private readonly dialog: HTMLDialogElement;
  private way: (typeof WAYS)[number] = "Link";
  private scenario = "";
  private description = UNDESCRIBED;
  /** The element snippet's picture, and what it is to show. Its source comes once it is drawn. */
  private picture: { wanted: string; drawing: AbortController; source?: string } | undefined;

  constructor() {
    // Only the one-file page has a home, and wherever it is, it has no other files beside it.
    const { home } = document.body.dataset;
    const hosted = home === undefined && location.protocol.startsWith("http");
    this.home.value = home ?? "";
    const heading = h(
      "div",
      { class: "row spread" },
      h("h2", { id: "share-title" }, "Share this scenario"),
      button("Close", () => this.dialog.close()),
    );
    const local =
      !hosted &&
      h(
        "label",
        { class: "stack" },
        "This copy stands alone. For links and snippets that work elsewhere, give the address of a hosted Steadyline:",
        this.home,
      );
    const tabs = h("div", { class: "row", role: "group", "aria-label": "Way to share" }, ...this.tabs);
    this.dialog = h(
      "dialog",
      { "aria-labelledby": "share-title", close: () => this.release() },
      h("div", { class: "stack" }, heading, local, tabs, this.body, this.failure),
    );
    this.preview.addEventListener("steadyline-result", ({ detail }) => {
      this.description = `${detail.runs.map((run) => run.summary).join(" ")} Follow the link for the interactive figure.`;
      this.write();
    });
    // What the reader changes in the preview is what gets shared.
    this.preview.addEventListener("steadyline-change", ({ detail }) => {
      this.scenario = changed(detail.scenario, { controls: field(inspect(this.scenario), "controls").text });
      this.write();
    });
    document.body.append(this.dialog);
  }

  open(scenario: string): void {
    this.scenario = inspect(scenario).link ?? encodeURIComponent(scenario);
    this.description = UNDESCRIBED;
    this.options.read(this.scenario);
    this.dialog.showModal();
    this.show(this.way);
  }

  /** The typed address, with the scheme and the folder's closing slash that people leave out; or else this page's. */
  private get page(): string {
    const typed = this.home.value.trim();
    const given = pageAddress(typed.includes("://") ? typed : `https://${typed}`);
    return given?.replace(/(?<!\/|\.html?)$/, "/") ?? pageAddress(location.href) ?? PLACEHOLDER;
  }

  private get embedded(): boolean {
    return this.way === "Iframe" || this.way === "Element";
  }

  private show(way: (typeof WAYS)[number]): void {
    this.way = way;
    WAYS.forEach((name, i) => {
      set(this.tabs[i] as HTMLElement, { "aria-pressed": String(name === way) });
    });
    const save = (label: string, action: () => Promise<void>) => {
      const attempt = () =>
        action().catch((thrown) => this.failure.replaceChildren(`Nothing was saved. ${asFault(thrown).message}`));
      return h("div", {}, button(label, attempt));
    };
    const parts = {
      Link: [this.link.element, this.qr],
      Iframe: [
        hint("For most sites, and for Moodle and Canvas where they allow iframes."),
        this.options.element,
        this.iframe.element,
      ],
      Element: [
        hint("For pages that may load scripts. It takes the page's font, theme and width."),
        this.options.element,
        h("label", {}, this.withPicture, " With a picture, which shows at once and without scripts"),
        this.element.element,
      ],
      Image: [
        hint("For hosts that strip scripts and iframes. Upload the image beside your notes."),
        save("Download the image", () => this.saveImage(this.link.text.value)),
        this.image.element,
        this.markdown.element,
      ],
      LaTeX: [
        hint("For papers and slides: a plain image in large type. The link also compiles in a footnote."),
        save("Download the image", () => this.saveImage(undefined)),
        this.latex.element,
      ],
      "One file": [
        hint("The whole app with this scenario. It works without a network."),
        save("Download this scenario as one HTML file", () => this.saveFile()),
      ],
    }[way];
    arrange(this.body, [...parts, this.previewBox]);
    this.failure.replaceChildren();
    this.update();
  }

  private update(): void {
    const { scenario } = this;
    this.preview.scenario = this.embedded ? this.options.applyTo(scenario) : changed(scenario, { controls: "none" });
    if (!this.preview.isConnected) this.previewBox.append(this.preview);
    this.write();
  }

  private write(): void {
    const [{ page }, dressed] = [this, this.options.applyTo(this.scenario)];
    const link = portable(`${page}#${this.scenario}`);
    const { description } = this;
    const source = this.pictureOf(link);
    if (this.link.text.value !== link) this.qr.replaceChildren(qrCode(link));
    this.link.text.value = link;
    this.iframe.text.value = iframeSnippet(page, dressed, Math.ceil(this.preview.offsetHeight / 10) * 10 + 50);
    this.element.text.value = elementSnippet(page, dressed, source ? { source, description } : undefined);
    this.image.text.value = imageSnippet(link, { source: IMAGE, description });
    this.markdown.text.value = markdownSnippet(link, { source: IMAGE, description });
    this.latex.text.value = latexSnippet(link, IMAGE);
  }

  /** The picture as a `data:` address, if one is wanted and has been drawn. Otherwise this starts drawing it. */
  private pictureOf(link: string): string | undefined {
    const dressed = this.options.applyTo(this.scenario);
    const wanted = this.dialog.open && this.way === "Element" && this.withPicture.checked ? link + dressed : undefined;
    if (wanted === this.picture?.wanted) return this.picture?.source;
    this.picture?.drawing.abort();
    this.picture = wanted === undefined ? undefined : { wanted, drawing: new AbortController() };
    const { picture } = this;
    if (!picture) return;
    const { signal } = picture.drawing;
    exported("svg", dressed, link, isDark(dressed), { signal })
      .then(dataAddress)
      .then((source) => {
        picture.source = source;
        this.write();
      })
      .catch(
        (thrown) => signal.aborted || this.failure.replaceChildren(`There is no picture. ${asFault(thrown).message}`),
      );
  }

  private release(): void {
    this.preview.remove();
    this.picture?.drawing.abort();
    this.picture = undefined;
  }

  /** Without a link, the image is plain. */
  private async saveImage(link: string | undefined): Promise<void> {
    download(IMAGE, await exported("png", this.scenario, link, isDark(this.scenario), {}));
  }

  private async saveFile(): Promise<void> {
    const home = this.page.startsWith("http") ? this.page : "";
    const page = offlinePage(html, css, `(${pageBundle})()`, this.scenario, home);
    download(`steadyline-${inspect(this.scenario).preset}.html`, new Blob([page], { type: "text/html" }));
  }
}
