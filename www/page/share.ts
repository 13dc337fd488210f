// "Share" on the full page. The dialog follows the page's figure while it is open.
import type { SteadylinePlot } from "../public";
import { LastResult } from "./last-result";
import { ShareSheet } from "./share-sheet";

export class ShareDialog {
  private readonly result: LastResult;
  /** It is built when it is first opened. */
  private sheet: ShareSheet | undefined;

  constructor(private readonly plot: SteadylinePlot) {
    const follow = () => this.sheet?.dialog.open && this.sheet.start(plot.scenario);
    this.result = new LastResult(plot, follow);
    // Back and Forward change the figure behind the dialog, and its state changes with each new scenario.
    new MutationObserver(follow).observe(plot, { attributeFilter: ["scenario", "state"] });
  }

  open(): void {
    this.sheet ??= new ShareSheet(this.result);
    this.sheet.dialog.showModal();
    this.sheet.start(this.plot.scenario);
  }
}
