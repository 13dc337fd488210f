// The iframe form: the element with the scenario of the frame's address, and messages to and from the parent.
import { adopt, styleSheet } from "./dom";
import { defineElement } from "./element/element";
import css from "./embed.css";
import { load } from "./engine/load";
import { offerScript } from "./engine/remote";
import { field, inspect, language } from "./engine/scenario";
import { serveIfWorker } from "./engine/serve";
import type { Scenario } from "./public";
import { hostLanguage, wordsFor } from "./words/host";
import { lookBeside } from "./words/load";

function start(plot: HTMLElementTagNameMap["steadyline-plot"]): void {
  adopt(document, styleSheet(css));
  const { src } = document.currentScript as HTMLScriptElement;
  offerScript(src, "classic");
  lookBeside(src);
  // A frame can see its host's language only on the same origin.
  document.documentElement.lang = hostLanguage(frameElement) ?? navigator.language;
  defineElement("index.html");
  // The scenario's theme and language are the whole frame's.
  const dress = async (): Promise<void> => {
    document.documentElement.dataset.theme = field(inspect(plot.scenario), "theme").text;
    const words = await wordsFor(plot, language(plot.scenario));
    document.title = words.say("Steadyline figure");
  };
  const show = (scenario: Scenario): void => {
    plot.scenario = scenario;
    // The element says so itself if the wasm cannot load.
    load().then(dress, () => {});
  };
  const follow = () => show(location.search + location.hash);
  follow();
  addEventListener("hashchange", follow);
  if (parent === window) return;

  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data?.type !== "steadyline-scenario") return;
    try {
      show(data.scenario);
    } catch (error) {
      tell("steadyline-error", { message: (error as Error).message, key: null });
    }
  });
  // Nothing here is private, and the parent's origin is unknown.
  const tell = (type: string, detail: object): void => parent.postMessage({ type, ...detail }, "*");
  for (const type of ["steadyline-change", "steadyline-result", "steadyline-error"] as const) {
    plot.addEventListener(type, ({ detail }) => tell(type, detail));
  }
  const report = () => tell("steadyline-height", { height: Math.ceil(document.body.getBoundingClientRect().height) });
  new ResizeObserver(report).observe(document.body);
}

serveIfWorker();
const plot = globalThis.document?.querySelector("steadyline-plot");
if (plot) start(plot);
