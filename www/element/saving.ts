// Long work for a file: it asks first if need be, shows progress, can be cancelled, and says why it failed.
import { Consent, Progress } from "../controls/status";
import { h } from "../dom";
import { asFault } from "../engine/scenario";
import type { Options } from "../public";
import type { Words } from "../words";

export class Saving {
  private running: AbortController | undefined;
  private readonly progress: Progress;
  private readonly consent: Consent;
  private readonly failure = h("p", { class: "bad", role: "alert" });
  readonly element: HTMLElement;

  constructor(private readonly words: Words) {
    this.progress = new Progress(words.say("Preparing the file"), () => this.cancel(), words);
    this.consent = new Consent(words);
    this.element = h("div", { class: "saving" }, this.consent.element, this.progress.element, this.failure);
  }

  /** `cost` is in rough nanoseconds. There is no result if the work fails, is cancelled or gives way to newer work. */
  async run<T>(cost: number, work: (options: Options) => Promise<T>): Promise<T | undefined> {
    this.cancel();
    const running = new AbortController();
    const { signal } = running;
    this.running = running;
    try {
      if (!(await this.consent.ask(cost)) || signal.aborted) return;
      this.progress.show();
      const result = await work({ signal, onProgress: (share) => signal.aborted || this.progress.show(share) });
      return signal.aborted ? undefined : result;
    } catch (thrown) {
      const reason = asFault(thrown).message;
      if (!signal.aborted) this.failure.textContent = this.words.say("Nothing was saved. {reason}", { reason });
    } finally {
      if (this.running === running) this.progress.hide();
    }
  }

  cancel(): void {
    this.running?.abort();
    this.progress.hide();
    this.forgetFailure();
  }

  /** The scenario has changed, so a failure or a question about the one before no longer stands. */
  forgetFailure(): void {
    this.failure.textContent = "";
    this.consent.dismiss();
  }
}
