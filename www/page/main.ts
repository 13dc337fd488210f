// The demo page: the element, with the picker, the address bar and sharing around it.
import { set } from "../dom";
import { defineElement } from "../element/element";
import { load } from "../engine/load";
import { offerScript } from "../engine/remote";
import { changed, field, inspect } from "../engine/scenario";
import { serveIfWorker } from "../engine/serve";
import type { SteadylinePlot } from "../public";
import { Address } from "./address";
import { PlantEditor } from "./editor";
import { acceptFiles } from "./files";
import { Intro, part } from "./intro";
import { ShareDialog } from "./share";

/** What an empty address opens. index.html holds its first screen. */
const START = "preset=start";

async function start(): Promise<void> {
  const plot = part<SteadylinePlot>("plot");
  const theme = part<HTMLSelectElement>("theme");
  const refusal = part("refusal");
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const applyTheme = (): void => {
    const dark = theme.value === "dark" || (theme.value !== "light" && prefersDark.matches);
    set(document.documentElement, { "data-theme": dark ? "dark" : "light" });
  };
  const opening = document.body.dataset.scenario ?? "";
  const atStart = !(location.search || location.hash || opening);
  // As first.js does, for a site that lacks it.
  if (!atStart) set(document.documentElement, { "data-other": true });
  applyTheme();
  prefersDark.addEventListener("change", applyTheme);

  offerScript((document.currentScript as HTMLScriptElement | null)?.src ?? "", "classic");
  // The element says so itself if the wasm cannot load.
  const loaded = await load().catch(() => null);
  if (!loaded) {
    plot.querySelector(".waiting")?.remove();
    plot.style.visibility = "visible";
    return defineElement(null);
  }

  const intro = new Intro((preset) => go(changed(`preset=${preset}`, { theme: theme.value })));
  /** Brings the page around the element up to date. */
  const surround = (text: string): void => {
    const facts = inspect(text);
    intro.show(facts);
    theme.value = field(facts, "theme").text;
    theme.value ||= "auto";
    applyTheme();
    part("printed").textContent = `Scenario: ${facts.link ?? ""}`;
    refusal.textContent = "";
    const controls = field(facts, "controls").text === "auto" ? "all" : undefined;
    set(plot, { controls });
  };
  // Saved pictures link to the hosted page, never to a path on the reader's disk.
  if (location.protocol.startsWith("http")) set(plot, { page: location.origin + location.pathname });
  const show = (text: string): void => {
    set(plot, { autoplay: text === START && atStart });
    plot.setAttribute("scenario", text);
    surround(text);
  };
  const address = new Address(opening || START, (text) => {
    // The address can change before the opening picture has gone.
    if (text !== START) set(document.documentElement, { "data-other": true });
    show(text);
  });
  const go = (text: string): void => {
    show(text);
    const { link } = inspect(text);
    if (link !== null) address.add(link);
  };
  set(document.documentElement, { "data-live": true });
  defineElement(null, new Map([[plot, (...parts) => new PlantEditor(...parts)]]));
  for (const type of ["steadyline-result", "steadyline-error"]) {
    plot.addEventListener(type, () => plot.replaceChildren(), { once: true });
  }

  plot.addEventListener("steadyline-change", ({ detail }) => {
    address.record(detail.scenario, detail.settled);
    // With the attribute kept current, Reset leads to the preset and not to some earlier entry of the history.
    show(detail.scenario);
  });
  theme.addEventListener("change", () => go(changed(inspect(plot.scenario).link ?? "", { theme: theme.value })));
  part("open").addEventListener("click", () => part("file").click());
  acceptFiles(part("file"), go, (message) => refusal.replaceChildren(message));
  let dialog: ShareDialog | undefined;
  part("share").addEventListener("click", () => {
    dialog ??= new ShareDialog();
    dialog.open(plot.scenario);
  });
}

serveIfWorker();
if (typeof document !== "undefined") start();
