// The lesson: the element, the reader's theme, and questions that ask before they show.
import { defineElement } from "../element/element";
import { offerScript } from "../engine/remote";
import { serveIfWorker } from "../engine/serve";
import { askFirst, unfoldOnPaper } from "./questions";

function start(): void {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const follow = (): void => {
    document.documentElement.dataset.theme = prefersDark.matches ? "dark" : "light";
  };
  follow();
  prefersDark.addEventListener("change", follow);

  for (const question of document.querySelectorAll(".question")) askFirst(question);
  unfoldOnPaper();
  offerScript((document.currentScript as HTMLScriptElement | null)?.src ?? "", "classic");
  // The one-file form has only the one-file page beside it.
  defineElement(document.body.dataset.home === undefined ? "index.html" : "steadyline-offline.html");
}

serveIfWorker();
if (typeof document !== "undefined") start();
