// Predictions. Without a script, the answer is a fold that the reader opens.
import { h, set } from "../dom";
import { pageWords } from "../words/page";

/** Choosing an answer says whether it was right, and shows the figure. */
export function askFirst(question: Element): void {
  const choices = [...question.querySelectorAll<HTMLButtonElement>(".choices button")];
  const status = h("span", { role: "status" });
  question.querySelector(".choices")?.append(status);
  const choose = (chosen: HTMLButtonElement): void => {
    const isRight = chosen.hasAttribute("data-right");
    for (const choice of choices) set(choice, { "aria-pressed": String(choice === chosen) });
    status.className = isRight ? "good" : "bad";
    status.textContent = isRight
      ? pageWords.say("Yes. See why below.")
      : pageWords.say("Not quite. See what happens below.");
    question.querySelector("details")?.toggleAttribute("open", true);
  };
  for (const choice of choices) set(choice, { "aria-pressed": "false", click: () => choose(choice) });
}

/** Paper cannot be clicked, so it gets every answer and derivation. */
export function unfoldOnPaper(): void {
  let closed: Element[] = [];
  addEventListener("beforeprint", () => {
    closed.push(...document.querySelectorAll("details:not([open])"));
    for (const fold of closed) fold.toggleAttribute("open", true);
  });
  addEventListener("afterprint", () => {
    for (const fold of closed) fold.toggleAttribute("open", false);
    closed = [];
  });
}
