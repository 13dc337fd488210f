// The iframe form: the element with the scenario of the frame's address, and messages to and from the parent.
import { adopt, styleSheet } from "./dom";
import { defineElement } from "./element/element";
import { offerScript } from "./engine/remote";
import { serveIfWorker } from "./engine/serve";

const STYLE = `
  html { color-scheme: light dark; font-family: system-ui, sans-serif; background: light-dark(#fff, #15181d) }
  body { margin: 0; padding: 8px }`;

function start(plot: HTMLElementTagNameMap["steadyline-plot"]): void {
  adopt(document, styleSheet(STYLE));
  offerScript((document.currentScript as HTMLScriptElement).src, "classic");
  defineElement("index.html");
  const follow = (): void => {
    plot.scenario = location.search + location.hash;
  };
  follow();
  addEventListener("hashchange", follow);
  if (parent === window) return;

  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data?.type !== "steadyline-scenario") return;
    try {
      plot.scenario = data.scenario;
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
