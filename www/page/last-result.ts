// What a figure last said about its scenario: its verdicts, or why a run stopped.
import type { SteadylinePlot } from "../public";

interface Result {
  scenario: string;
  summary?: string;
  fault?: string;
}

export class LastResult {
  private last: Result | undefined;

  constructor(plot: SteadylinePlot, onChange: () => void) {
    plot.addEventListener("steadyline-result", ({ detail: { scenario, runs } }) => {
      this.last = { scenario, summary: runs.map((run) => run.summary).join(" ") };
      onChange();
    });
    plot.addEventListener("steadyline-error", ({ detail: { message, key } }) => {
      // Work that was cancelled names no key, and its link is sound.
      this.last = key === null ? undefined : { scenario: plot.scenario, fault: message };
      onChange();
    });
  }

  of(scenario: string): Result | undefined {
    return this.last?.scenario === scenario ? this.last : undefined;
  }
}
