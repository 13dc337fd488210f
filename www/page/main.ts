// The demo page: the element, with the picker, the address bar and sharing around it.
import { h, options, set } from "../dom";
import { defineElement } from "../element/element";
import { load } from "../engine/load";
import { offerScript } from "../engine/remote";
import { catalog, changed, field, inspect } from "../engine/scenario";
import { serveIfWorker } from "../engine/serve";
import type { SteadylinePlot } from "../public";
import { Address } from "./address";
import { EXPERIMENTS } from "./experiments";
import { acceptFiles } from "./files";
import { ShareDialog } from "./share";

function part<T extends HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element as T;
}

async function start(): Promise<void> {
  const plot = part<SteadylinePlot>("plot");
  const picker = part<HTMLSelectElement>("experiment");
  const theme = part<HTMLSelectElement>("theme");
  const refusal = part("refusal");
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const applyTheme = (): void => {
    const dark = theme.value === "dark" || (theme.value !== "light" && prefersDark.matches);
    set(document.documentElement, { "data-theme": dark ? "dark" : "light" });
  };
  applyTheme();
  prefersDark.addEventListener("change", applyTheme);
  for (const [label, group] of Object.entries(EXPERIMENTS)) {
    picker.append(h("optgroup", { label }, ...options(group.map(({ name, title }) => [name, title]))));
  }

  offerScript((document.currentScript as HTMLScriptElement | null)?.src ?? "", "classic");
  // The element says so itself if the wasm cannot load.
  const loaded = await load().catch(() => null);
  if (!loaded) return defineElement(null);

  /** Brings the page around the element up to date. */
  const surround = (text: string): void => {
    const facts = inspect(text);
    const experiment = Object.values(EXPERIMENTS)
      .flat()
      .find(({ name }) => name === facts.preset);
    const edited = catalog().keys.some(({ name, model }) => model && field(facts, name).given);
    picker.value = facts.preset;
    theme.value = field(facts, "theme").text;
    theme.value ||= "auto";
    applyTheme();
    if (part("explanation").textContent !== experiment?.text) part("explanation").textContent = experiment?.text ?? "";
    set(part("edited"), { "data-shown": edited });
    part("printed").textContent = `Scenario: ${facts.link ?? ""}`;
    refusal.textContent = "";
    document.title = `${experiment?.title} · Steadyline`;
    const controls = field(facts, "controls").text === "auto" ? "all" : undefined;
    set(plot, { controls });
  };
  // Saved pictures link to the hosted page, never to a path on the reader's disk.
  if (location.protocol.startsWith("http")) set(plot, { page: location.origin + location.pathname });
  const show = (text: string): void => {
    plot.setAttribute("scenario", text);
    surround(text);
  };
  const address = new Address(document.body.dataset.scenario ?? "", show);
  const go = (text: string): void => {
    show(text);
    const { link } = inspect(text);
    if (link !== null) address.add(link);
  };
  defineElement(null);

  plot.addEventListener("steadyline-change", ({ detail }) => {
    address.record(detail.scenario, detail.settled);
    // With the attribute kept current, Reset leads to the preset and not to some earlier entry of the history.
    show(detail.scenario);
  });
  picker.addEventListener("change", () => go(changed(`preset=${picker.value}`, { theme: theme.value })));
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
