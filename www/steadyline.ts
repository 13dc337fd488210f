// The entry of dist/steadyline.js.
import { defineElement } from "./element/element";
import { offerScript } from "./engine/remote";
import { serveIfWorker } from "./engine/serve";
import { lookBeside } from "./words/load";

export { safeGain, simulate, stabilityMap, toSvg } from "./api";

serveIfWorker();
if (typeof customElements !== "undefined") {
  const url = import.meta.url;
  // Under any other name, or in Vite's deps/, this code is part of someone's bundle: no worker, and no page beside it.
  const standalone = /^https?:[^?#]*(?<!\/deps)\/steadyline\.js([?#]|$)/.test(url);
  if (standalone) {
    offerScript(url, "module");
    lookBeside(url);
  }
  defineElement(standalone ? url.replace(/steadyline\.js([?#].*)?$/, "index.html") : null);
} else lookBeside(import.meta.url);
