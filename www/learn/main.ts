// The lesson: the element, the reader's theme, and questions that ask before they show.
import { defineElement } from "../element/element";
import { offerScript } from "../engine/remote";
import { serveIfWorker } from "../engine/serve";
import { hostedPage } from "../page/offline";
import { translatePage } from "../words/page";
import { askFirst, unfoldOnPaper } from "./questions";

async function start(): Promise<void> {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const follow = (): void => {
    document.documentElement.dataset.theme = prefersDark.matches ? "dark" : "light";
  };
  follow();
  prefersDark.addEventListener("change", follow);

  offerScript((document.currentScript as HTMLScriptElement | null)?.src ?? "", "classic");
  await translatePage();
  for (const question of document.querySelectorAll(".question")) askFirst(question);
  unfoldOnPaper();
  defineElement(hostedPage("index.html"));
}

serveIfWorker();
if (typeof document !== "undefined") start();
