// The share dialog's content. It hands out only a scenario that is valid, to an address that exists.
import { AssignmentSetting } from "../assignment/setting";
import { isAssignment } from "../assignment/work";
import { adopt, arrange, button, h, set, styleSheet, write } from "../dom";
import { Saving } from "../element/saving";
import { portable } from "../engine/portable";
import { changed, inspect } from "../engine/scenario";
import { pageWords as words } from "../words/page";
import { EmbedOptions } from "./embed-options";
import { Home } from "./home";
import { LastResult } from "./last-result";
import css from "./share.css";
import { asElement, asIframe, asImage, asLatex, asLink, asOneFile, type Way } from "./ways";

type Parts = (HTMLElement | false)[];

/** What is to be shared, or why nothing can be. */
type Subject = { scenario: string; summary: string } | { obstacle: string };

const faultOf = (text: string): string | undefined => inspect(text, words).fault?.message;

/** The element, with this text. */
function saying(element: HTMLElement, text: string): HTMLElement {
  write(element, text);
  return element;
}

export class ShareSheet {
  readonly dialog: HTMLDialogElement;
  private readonly refresh = () => this.show();
  private readonly saving = new Saving(words);
  private readonly home = new Home(this.refresh);
  private readonly options = new EmbedOptions(this.refresh);
  private readonly setting = new AssignmentSetting(this.refresh);

  private readonly link = asLink();
  private readonly iframe = asIframe(this.refresh);
  private readonly element = asElement(this.refresh, this.saving);
  private readonly oneFile = asOneFile();
  private readonly ways = [
    this.link,
    this.iframe,
    this.element,
    asImage(this.saving),
    asLatex(this.saving),
    this.oneFile,
  ];
  private readonly tabs = new Map(
    [...this.ways, undefined].map((way) => [
      way,
      button(way?.label ?? words.say("Assignment"), () => this.choose(way)),
    ]),
  );

  private readonly preview = h("steadyline-plot", { page: "none", "data-preview": true });
  private readonly previewed = new LastResult(this.preview, this.refresh);
  private readonly previewTitle = h("h3");
  private readonly previewBox = h("div", { class: "stack" }, this.previewTitle, this.preview);
  private readonly hint = h("p", { class: "note" });
  private readonly refusal = h("p", { class: "bad", role: "alert" });
  private readonly lack = h("p", { role: "status" });
  private readonly warning = h(
    "p",
    { class: "warning", role: "alert" },
    words.say("These values already meet every goal, so a solution would be handed out. Give other starting values."),
  );
  private readonly handOut = h(
    "div",
    { class: "row" },
    h("strong", {}, words.say("Hand it out")),
    button(words.say("As a link"), () => this.choose(this.link)),
    button(words.say("As an iframe"), () => this.choose(this.iframe)),
    button(words.say("As an element"), () => this.choose(this.element)),
    button(words.say("As one file"), () => this.choose(this.oneFile)),
  );
  private readonly asAssignment = h(
    "p",
    { class: "row spread banner" },
    words.say("This is your assignment. Keep its link: you need it for marking."),
    button(words.say("Share the plain scenario"), () => {
      this.isSet = false;
      this.choose(this.way);
    }),
  );
  private readonly body = h("div", { class: "stack" });

  /** There is none while an assignment is being set. */
  private way: Way | undefined = this.link;
  /** Whether the ways hand out the assignment that was set here. */
  private isSet = false;
  /** The page's scenario, and the same with what was changed in the preview. */
  private original: string | undefined;
  private scenario = "";

  constructor(private readonly result: LastResult) {
    const heading = h(
      "div",
      { class: "row spread head" },
      h("h2", { id: "share-title" }, words.say("Share this scenario")),
      button(words.say("Close"), () => this.dialog.close()),
    );
    const tabs = h("div", { class: "ways", role: "group", "aria-label": words.say("Way to share") });
    tabs.append(...this.tabs.values());
    this.dialog = h(
      "dialog",
      { class: "share", "aria-labelledby": "share-title", close: () => this.release() },
      h("div", { class: "stack" }, heading, tabs, this.body),
    );
    this.preview.addEventListener("steadyline-change", ({ detail }) => {
      // An author who tries an assignment must not hand out the attempt.
      if (isAssignment(inspect(detail.scenario))) return;
      this.scenario = detail.scenario;
      this.show();
    });
    adopt(document, styleSheet(css));
    document.body.append(this.dialog);
  }

  /** Shows the page's scenario. */
  start(scenario: string): void {
    if (scenario !== this.original) {
      this.saving.cancel();
      this.original = this.scenario = scenario;
      this.isSet = false;
      this.preview.removeAttribute("scenario");
      if (!inspect(scenario).fault) this.options.read(scenario);
    }
    this.show();
  }

  private choose(way: Way | undefined): void {
    this.way?.leave?.();
    this.way = way;
    this.saving.cancel();
    // The button that was pressed may go.
    this.tabs.get(way)?.focus();
    this.show();
  }

  private subject(scenario: string): Subject {
    const result = this.previewed.of(scenario) ?? this.result.of(scenario);
    // A link is longer than its scenario, and may pass the limit of length on its own.
    const reason = [scenario, portable(`#${scenario}`)].map(faultOf).find(Boolean) ?? result?.fault;
    return reason === undefined
      ? { scenario, summary: result?.summary ?? "" }
      : { obstacle: words.say("This scenario has a mistake, so it cannot be shared yet. {reason}", { reason }) };
  }

  private show(): void {
    if (!this.dialog.open) return;
    for (const [way, tab] of this.tabs) set(tab, { "aria-pressed": String(way === this.way) });
    const subject = this.subject(this.scenario);
    let parts: Parts;
    if ("obstacle" in subject) parts = [saying(this.refusal, subject.obstacle)];
    else if (this.way) parts = this.isSet ? this.assignmentBy(this.way) : this.shareBy(this.way, subject);
    else parts = this.setAssignment();
    arrange(
      this.body,
      parts.filter((part) => part !== false),
    );
  }

  private assignment(): Subject {
    const outcome = this.setting.update();
    return "obstacle" in outcome ? outcome : this.subject(outcome.scenario);
  }

  private setAssignment(): Parts {
    this.setting.read(this.scenario);
    const assignment = this.assignment();
    this.isSet ||= this.setting.isBegun;
    if ("obstacle" in assignment) return [this.setting.element, saying(this.lack, assignment.obstacle)];
    const preview = this.showPreview(assignment.scenario);
    return [this.setting.element, this.setting.givesSolutionAway && this.warning, this.handOut, preview];
  }

  private assignmentBy(way: Way): Parts {
    const assignment = this.assignment();
    // A scenario that came as an assignment has no plain form to go back to.
    set(this.asAssignment.lastElementChild as Element, { hidden: isAssignment(inspect(this.scenario, words)) });
    if ("obstacle" in assignment) return [this.asAssignment, saying(this.refusal, assignment.obstacle)];
    return [this.asAssignment, this.setting.givesSolutionAway && this.warning, ...this.shareBy(way, assignment)];
  }

  private shareBy(way: Way, { scenario, summary }: { scenario: string; summary: string }): Parts {
    const page = way.needs === "page" ? this.home.page : this.home.site;
    const head = [saying(this.hint, way.hint), this.home.element];
    if (page === null && way.needs) {
      return [...head, saying(this.refusal, words.say("Give the address above, or share it as one file."))];
    }
    const isEmbedded = way.needs === "site";
    way.show({ scenario: changed(scenario, isEmbedded ? this.options.chosen : {}), page: page ?? "", summary });
    const preview = isEmbedded && this.showPreview(scenario);
    return [...head, isEmbedded && this.options.element, way.element, this.saving.element, preview];
  }

  private showPreview(scenario: string): HTMLElement {
    const forStudents = isAssignment(inspect(scenario));
    // The attribute is what Reset returns to, so an edit that came from the preview is not written back to it.
    if (forStudents || this.preview.scenario !== scenario) set(this.preview, { scenario });
    // As attributes, the theme and the controls stay out of the link.
    set(this.preview, this.options.chosen);
    saying(this.previewTitle, forStudents ? words.say("As a student sees it") : words.say("Preview"));
    return this.previewBox;
  }

  /** Frees the preview's memory, and forgets what was changed in it. */
  private release(): void {
    // The event comes late, so the dialog may have been opened again.
    if (this.dialog.open) return;
    this.way?.leave?.();
    this.saving.cancel();
    this.setting.close();
    this.body.replaceChildren();
    this.preview.removeAttribute("scenario");
    this.scenario = this.original ?? "";
  }
}
