// The options of a figure with a time axis: its zoom, its scale and its curves.
import { ZoomButtons } from "../controls/zoom";
import { button, set } from "../dom";
import { field, inspect } from "../engine/scenario";
import type { StudyReport } from "../engine/types";
import type { Model } from "../state/model";
import type { Timeline } from "../state/timeline";
import type { FigureHost } from "./host";
import { Legend } from "./legend";
import type { Panel } from "./panel";

/** The zoom that the author chose. */
export function firstZoom(host: FigureHost): string {
  const facts = inspect(host.given());
  return facts.fault ? "all" : field(facts, "zoom").text;
}

export class ViewTools {
  private readonly zoom: ZoomButtons;
  private readonly curves: Legend;
  private readonly logAxis: HTMLElement;
  /** A swipe can zoom by accident, so the way back shows even where the options do not. */
  private readonly back: HTMLElement;

  constructor(
    panel: Panel,
    private readonly model: Model,
    timeline: Timeline,
    private readonly host: FigureHost,
  ) {
    const { words } = model;
    const goBack = (): void => {
      panel.stage.querySelector<HTMLElement>(".cover")?.focus({ preventScroll: true });
      model.set("zoom", firstZoom(host));
    };
    this.zoom = new ZoomButtons(timeline, words);
    this.curves = new Legend(model);
    this.logAxis = button(words.say("Log axis"), () => model.set("scale", this.isLog ? "linear" : "log"));
    this.back = button(words.say("Undo zoom"), goBack, { class: "unzoom small", hidden: true });
    set(this.logAxis, { hidden: !panel.caption.logarithmic });
    panel.tools.append(this.zoom.element, this.logAxis, this.curves.element);
    panel.beside.append(this.back);
  }

  private get isLog(): boolean {
    return this.model.field("scale").text === "log";
  }

  show(report: StudyReport): void {
    this.zoom.update();
    this.curves.show(report, "every");
    set(this.logAxis, { "aria-pressed": String(this.isLog) });
    set(this.back, { hidden: this.model.field("zoom").text === firstZoom(this.host) });
  }
}
