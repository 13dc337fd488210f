// The ways to share a scenario: what each shows in the dialog, and hands out.
import html from "../../index.html";
import { copyable } from "../controls/copyable";
import { button, download, fill, h, set } from "../dom";
import { effort, exported, fileName } from "../element/exports";
import { wording } from "../element/heading";
import type { Saving } from "../element/saving";
import { portable } from "../engine/portable";
import { changed, field, inspect } from "../engine/scenario";
import { pageWords as words } from "../words/page";
import { FrameHeight } from "./frame-height";
import { offlinePage } from "./offline";
import css from "./page.css";
import { qrCode } from "./qr";
import { elementSnippet, iframeSnippet, imageSnippet, latexSnippet, markdownSnippet } from "./snippets";

/** A valid scenario, and where it is to be opened. */
export interface Shared {
  scenario: string;
  /** The hosted page, or "" if there is none and the way can do without. */
  page: string;
  /** The verdicts, if they are known. */
  summary: string;
}

export interface Way {
  label: string;
  hint: string;
  /** What it cannot do without: a `page` to open, or a `site` with Steadyline's scripts. */
  needs?: "page" | "site";
  element: HTMLElement;
  show(shared: Shared): void;
  /** Another way is chosen, or the dialog closes. */
  leave?(): void;
}

const stack = (...parts: HTMLElement[]): HTMLElement => h("div", { class: "stack" }, ...parts);
const linkOf = ({ page, scenario }: Shared): string => portable(`${page}#${scenario}`);
const titleOf = ({ scenario }: Shared): string => wording(inspect(scenario, words), "title", words);
const isDark = ({ scenario }: Shared): boolean => field(inspect(scenario, words), "theme").text === "dark";

function descriptionOf(shared: Shared): string {
  const title = titleOf(shared).replace(/(?<=[^.!?])$/, ".");
  return [title, shared.summary, words.say("Follow the link for the interactive figure.")].filter(Boolean).join(" ");
}

export function asLink(): Way {
  const link = copyable(words, words.say("Link"), 2);
  const qr = h("div");
  return {
    label: words.say("Link"),
    hint: words.say("It opens this scenario on the full page."),
    needs: "page",
    element: stack(link.element, qr),
    show(shared) {
      link.text.value = linkOf(shared);
      fill(qr, link.text.value, () => [qrCode(link.text.value)]);
    },
  };
}

export function asIframe(refresh: () => void): Way {
  const snippet = copyable(words, words.say("Iframe snippet"), 3);
  const height = new FrameHeight(refresh);
  return {
    label: words.say("Iframe"),
    hint: words.say(
      "For most sites, and for Moodle and Canvas where they allow iframes. It is tall enough for a phone.",
    ),
    needs: "site",
    element: stack(snippet.element, height.element),
    show(shared) {
      // A frame cannot see its host's language, and would follow each reader's browser.
      const isUnnamed = field(inspect(shared.scenario, words), "lang").text === "auto";
      const scenario = isUnnamed ? changed(shared.scenario, { lang: words.tag }) : shared.scenario;
      height.measure(scenario);
      const title = titleOf(shared) || words.say("Steadyline figure");
      snippet.text.value = iframeSnippet(shared.page, scenario, title, height.pixels);
      set(snippet.text, { "aria-busy": !height.isMeasured && "true" });
    },
  };
}

function dataAddress(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export function asElement(refresh: () => void, saving: Saving): Way {
  const snippet = copyable(words, words.say("Element snippet"), 5);
  const withPicture = h("input", { type: "checkbox", change: refresh });
  const choice = h("label", {}, withPicture, " ", words.say("With a picture, which shows at once and without scripts"));
  /** The link that the picture is of. Its source comes once it is drawn. */
  let picture: { link: string; source?: string | undefined } | undefined;
  const leave = (): void => {
    if (picture) saving.cancel();
    picture = undefined;
  };
  const draw = async (shared: Shared): Promise<void> => {
    const own: typeof picture = { link: linkOf(shared) };
    picture = own;
    own.source = await saving.run(effort("svg", shared.scenario), async (options) =>
      dataAddress(await exported("svg", shared.scenario, own.link, isDark(shared), { ...options, words })),
    );
    if (picture !== own) return;
    withPicture.checked = own.source !== undefined;
    if (own.source === undefined) picture = undefined;
    refresh();
  };
  return {
    label: words.say("Element"),
    hint: words.say("For pages that may load scripts. It takes the page's font, theme and width."),
    needs: "site",
    element: stack(choice, snippet.element),
    leave,
    show(shared) {
      if (!withPicture.checked) leave();
      else if (picture?.link !== linkOf(shared)) draw(shared);
      const standIn = picture?.source
        ? { source: picture.source, description: descriptionOf(shared) }
        : titleOf(shared) || words.say("Open the interactive figure");
      snippet.text.value = elementSnippet(shared.page, shared.scenario, standIn);
    },
  };
}

/** A button that saves the scenario that it was last shown. */
function saveButton(label: string, save: (shared: Shared) => unknown): Pick<Way, "element" | "show"> {
  let shown: Shared | undefined;
  return {
    element: h(
      "div",
      {},
      button(label, () => shown && save(shown)),
    ),
    show(shared) {
      shown = shared;
    },
  };
}

/** Only ASCII, as LaTeX and many course systems stumble over anything else in a file's name. */
const imageName = ({ scenario }: Shared): string =>
  fileName(inspect(scenario, words), "png")
    .normalize("NFD")
    .replace(/[^a-z\d.-]/g, "")
    .replace(/-+(?=[-.])/g, "");

function imageButton(saving: Saving, withLink: boolean): Pick<Way, "element" | "show"> {
  return saveButton(words.say("Download the image"), async (shared) => {
    const link = withLink ? linkOf(shared) : undefined;
    const file = await saving.run(effort("png", shared.scenario), (options) =>
      exported("png", shared.scenario, link, withLink && isDark(shared), { ...options, words }),
    );
    if (file) download(imageName(shared), file);
  });
}

export function asImage(saving: Saving): Way {
  const image = imageButton(saving, true);
  const inHtml = copyable(words, words.say("Image with a link, in HTML"), 3);
  const inMarkdown = copyable(words, words.say("Image with a link, in Markdown"), 2);
  return {
    label: words.say("Image"),
    hint: words.say("For hosts that strip scripts and iframes. Upload the image beside your notes."),
    needs: "page",
    element: stack(image.element, inHtml.element, inMarkdown.element),
    show(shared) {
      const picture = { source: imageName(shared), description: descriptionOf(shared) };
      image.show(shared);
      inHtml.text.value = imageSnippet(linkOf(shared), picture);
      inMarkdown.text.value = markdownSnippet(linkOf(shared), picture);
    },
  };
}

export function asLatex(saving: Saving): Way {
  const image = imageButton(saving, false);
  const snippet = copyable(words, words.say("LaTeX snippet"), 6);
  return {
    label: "LaTeX",
    hint: words.say("For papers and slides: a plain image in large type. The link also compiles in a footnote."),
    needs: "page",
    element: stack(image.element, snippet.element),
    show(shared) {
      const invitation = words.say("Open the interactive figure");
      image.show(shared);
      snippet.text.value = latexSnippet(linkOf(shared), imageName(shared), titleOf(shared), invitation);
    },
  };
}

export function asOneFile(): Way {
  const save = ({ scenario, page }: Shared): void => {
    const text = offlinePage(html, css, `(${pageBundle})()`, scenario, page, words.source);
    download(fileName(inspect(scenario, words), "html"), new Blob([text], { type: "text/html" }));
  };
  return {
    label: words.say("One file"),
    hint: words.say("The whole app with this scenario. It works without a network."),
    ...saveButton(words.say("Download this scenario as one HTML file"), save),
  };
}
