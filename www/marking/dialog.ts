// The page's dialog for marking a class: paste or drop the hand-ins, read the table, and save it.
import { Progress } from "../controls/status";
import { adopt, button, download, h, set, styleSheet } from "../dom";
import { asFault, field, inspect } from "../engine/scenario";
import { workbook } from "../engine/workbook";
import { hostedPage } from "../page/offline";
import type { Words } from "../words";
import { chosen, dropped } from "./files";
import type { Source } from "./hand-ins";
import css from "./marking.css";
import { type Mark, markClass } from "./marks";
import { columnsOf, csvOf } from "./table";
import { MarksView } from "./view";

const TYPED = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };

class MarkingDialog {
  private readonly dialog: HTMLDialogElement;
  private readonly outdate = () => this.clear();
  private readonly assignment = h("textarea", { ...TYPED, rows: 2, input: this.outdate });
  private readonly pasted = h("textarea", { ...TYPED, rows: 5, input: this.outdate });
  private readonly overrides = h("input", { ...TYPED, type: "text", placeholder: "seed=99", input: this.outdate });
  private readonly added = h("span", { class: "row note" });
  private readonly failure = h("p", { class: "bad", role: "alert" });
  private readonly summary = h("p", { role: "status" });
  private readonly results: HTMLElement;
  private readonly progress: Progress;
  private readonly view: MarksView;
  private files: Source[] = [];
  private marks: Mark[] = [];
  /** The page's assignment that was last put into the field. */
  private offered = "";
  private running: AbortController | undefined;

  constructor(private readonly words: Words) {
    this.progress = new Progress(words.say("Marking"), this.outdate, words);
    this.view = new MarksView(words);
    const saving = h(
      "div",
      { class: "row" },
      button(words.say("Save as a spreadsheet"), () => this.save("xlsx")),
      button(words.say("Save as CSV"), () => this.save("csv")),
      h("span", { class: "note" }, words.say("Choose a name to see that hand-in as a figure.")),
    );
    this.results = h("div", { class: "stack", hidden: true }, saving, this.view.element);
    const heading = h(
      "div",
      { class: "row spread" },
      h("h2", { id: "marking-title" }, words.say("Mark hand-ins")),
      button(words.say("Close"), () => this.dialog.close()),
    );
    this.dialog = h(
      "dialog",
      {
        class: "marking",
        "aria-labelledby": "marking-title",
        close: () => this.view.close(),
        dragover: (event: DragEvent) => this.drag(event),
        drop: (event: DragEvent) => this.drag(event),
      },
      h(
        "div",
        { class: "stack" },
        heading,
        this.form(),
        this.progress.element,
        this.failure,
        this.summary,
        this.results,
      ),
    );
    adopt(document, styleSheet(css));
    document.body.append(this.dialog);
  }

  private form(): HTMLElement {
    const { words } = this;
    const picker = (label: string, isFolder: boolean): HTMLElement => {
      const input = h("input", { type: "file", hidden: true, multiple: true, webkitdirectory: isFolder });
      input.addEventListener("change", () => {
        this.add(chosen([...(input.files ?? [])]));
        input.value = "";
      });
      const opener = button(label, () => input.click());
      return h("span", {}, opener, input);
    };
    const submit = (event: Event): void => {
      event.preventDefault();
      this.mark();
    };
    return h(
      "form",
      { class: "stack", submit },
      h(
        "p",
        { class: "note" },
        words.say("Each hand-in is computed anew on your plant. Nothing leaves this computer."),
      ),
      h("label", {}, words.say("The assignment's link, as you gave it out"), this.assignment),
      h("label", {}, words.say("Hand-ins: paste one name and link in each row, or drop files here"), this.pasted),
      h(
        "div",
        { class: "row" },
        picker(words.say("Add files"), false),
        picker(words.say("Add a folder"), true),
        this.added,
      ),
      h(
        "div",
        { class: "row spread" },
        h("label", { class: "row" }, words.say("Mark with other values, such as another seed"), this.overrides),
        h("button", { type: "submit" }, words.say("Mark")),
      ),
    );
  }

  open(scenario: string): void {
    // What the lecturer has typed stays, unless the page has gone on to another assignment.
    if (scenario !== this.offered && field(inspect(scenario), "open").text !== "none") {
      this.offered = this.assignment.value = scenario;
      this.clear();
    }
    this.dialog.showModal();
    if (this.marks.length === 0) (this.assignment.value ? this.pasted : this.assignment).focus();
  }

  private drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop") this.add(dropped(event.dataTransfer, this.words.say("The folder is empty.")));
  }

  private async add(reading: Promise<Source[]>): Promise<void> {
    const files = await reading;
    // A file that is added again replaces itself. Another one with the same name is another student's.
    const isAgain = (old: Source): boolean =>
      files.some((file) => file.fullPath === old.fullPath && String(file.content) === String(old.content));
    this.setFiles([...this.files.filter((old) => !isAgain(old)), ...files]);
    if (this.assignment.value.trim()) await this.mark();
  }

  private setFiles(files: Source[]): void {
    const { words } = this;
    const remove = button(words.say("Remove them"), () => {
      this.setFiles([]);
      this.pasted.focus();
    });
    this.files = files;
    this.clear();
    this.added.replaceChildren();
    if (files.length > 0) this.added.append(words.count(files.length, "{count} file", "{count} files"), remove);
  }

  /** Marks stand only beside the input that they came from. */
  private clear(): void {
    this.running?.abort();
    this.progress.hide();
    this.view.close();
    this.marks = [];
    this.failure.textContent = this.summary.textContent = "";
    set(this.results, { hidden: true });
  }

  private async mark(): Promise<void> {
    const { words } = this;
    const assignment = this.assignment.value.trim();
    const sources = [...(this.pasted.value.trim() ? [{ path: "", content: this.pasted.value }] : []), ...this.files];
    this.clear();
    this.running = new AbortController();
    const { signal } = this.running;
    try {
      if (!assignment) throw new Error(words.say("Paste the assignment's link first."));
      if (sources.length === 0) throw new Error(words.say("Paste or add some hand-ins first."));
      this.progress.show();
      const overrides = this.overrides.value.trim().replace(/\s+(?=[\w.]+=)/g, "&");
      const onProgress = (done: number, total: number) => this.progress.show(done / total);
      const marks = await markClass(assignment, sources, { overrides, words, signal, onProgress });
      if (!signal.aborted) this.show(marks, field(inspect(assignment), "goals").text);
    } catch (thrown) {
      if (!signal.aborted) this.failure.textContent = asFault(thrown).message;
    }
    if (!signal.aborted) this.progress.hide();
  }

  private show(marks: Mark[], goals: string): void {
    const full = marks.filter(({ met, goals, problem }) => problem === null && met === goals.length).length;
    const problems = marks.filter(({ problem }) => problem !== null).length;
    this.marks = marks;
    this.summary.textContent = this.words.say(
      "Hand-ins: {all}. With every goal met: {full}. Not read or not run: {problems}.",
      { all: marks.length, full, problems },
    );
    this.view.show(marks, goals);
    set(this.results, { hidden: false });
    this.summary.scrollIntoView({ block: "start" });
  }

  private async save(format: "csv" | "xlsx"): Promise<void> {
    const columns = columnsOf(this.marks, hostedPage() ?? undefined);
    // Without the byte-order mark, Excel misreads names such as Müller.
    const csv = (): Blob => new Blob(["\ufeff", csvOf(columns)], { type: "text/csv" });
    download(`marks.${format}`, format === "csv" ? csv() : await workbook([columns], this.words));
  }
}

let dialog: MarkingDialog | undefined;

/** `assignment` is the page's scenario, which is taken if it is an assignment. */
export function openMarking({ assignment, words }: { assignment: string; words: Words }): void {
  dialog ??= new MarkingDialog(words);
  dialog.open(assignment);
}
