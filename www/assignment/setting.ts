// Turns a scenario into an assignment: the task, what students may change, and the goals. Only the full page has this.
import { fill, h, options, set, write } from "../dom";
import { wording } from "../element/heading";
import { markHandIn } from "../engine/marking";
import { asFault, catalog, changed, field, inspect, named } from "../engine/scenario";
import type { Inspection, Marked } from "../engine/types";
import { pageWords as words } from "../words/page";
import { GoalRows } from "./goal-rows";
import { OpenKeys } from "./open-keys";

/** The assignment as it would be handed out, or why there is none yet. */
export type Outcome = { scenario: string } | { obstacle: string };

/** The law that a student's value of a key acts through, if it is a law of its own. */
const lawOf = (key: string): string | undefined =>
  ({ inflow: "custom", orders: "hand" })[key] ?? /^law\.(.*)/.exec(key)?.[1];

const listed = (facts: Inspection, key: string): string[] => field(facts, key).items.filter((item) => item !== "none");

const section = (legend: string, ...parts: HTMLElement[]): HTMLElement =>
  h("fieldset", { class: "stack" }, h("legend", {}, legend), ...parts);

/** Marks the latest of the scenarios that it is given, as if a student had handed it in unchanged. */
class Trial {
  marked: Marked | undefined;
  private text: string | undefined;
  private running: AbortController | undefined;

  constructor(private readonly onMarked: () => void) {}

  run(scenario: string | undefined): void {
    // Typing the task computes nothing anew.
    const text = scenario && changed(scenario, { title: undefined, text: undefined });
    if (text === this.text) return;
    this.running?.abort();
    const running = new AbortController();
    Object.assign(this, { text, running, marked: undefined });
    if (text === undefined) return;
    markHandIn(text, text, "", { signal: running.signal, words }).then(
      (marked) => {
        if (running.signal.aborted) return;
        this.marked = marked;
        this.onMarked();
      },
      // The dialog has already said what is wrong with an assignment that cannot be read.
      () => {},
    );
  }
}

export class AssignmentSetting {
  private base = "";
  private readonly title = h("input", { type: "text" });
  private readonly task = h("textarea", { rows: 4 });
  private readonly open = new OpenKeys((key) => this.offerLaws(lawOf(key)));
  private readonly judged = h("select");
  private readonly judgedLabel = h("label", {}, words.say("The goals judge the law"), " ", this.judged);
  private readonly own: Trial;
  private readonly start: Trial;
  /** It has the author's results before there is any goal. */
  private readonly results = new Trial(() => {});
  private readonly goals: GoalRows;
  private readonly remarks = h("p", { class: "note", role: "status" });
  private readonly starts = section(words.say("Students start from"), this.open.starts);
  readonly element: HTMLElement;

  constructor(onChange: () => void) {
    [this.own, this.start] = [new Trial(onChange), new Trial(onChange)];
    const achieved = () => ({
      results: this.results.marked?.results ?? [],
      unit: listed(inspect(this.base), "unit").join(),
    });
    this.goals = new GoalRows(achieved, onChange);
    this.element = h(
      "div",
      { class: "stack setting", input: onChange, change: onChange },
      h("label", { class: "written" }, words.say("Title"), this.title),
      h("label", { class: "written" }, words.say("Task"), this.task),
      section(words.say("Students may change"), this.open.element),
      section(words.say("Goals"), this.judgedLabel, this.goals.element, this.remarks),
      this.starts,
    );
  }

  /** Starts from a valid scenario. What the author has entered stays, unless the scenario brings its own. */
  read(scenario: string): void {
    if (scenario === this.base) return;
    const [facts, before] = [inspect(scenario, words), inspect(this.base, words)];
    const isNew = (key: string) => listed(facts, key).length > 0 && field(facts, key).text !== field(before, key).text;
    this.base = scenario;
    if (isNew("title")) this.title.value = wording(facts, "title", words);
    if (isNew("text")) this.task.value = wording(facts, "text", words);
    if (isNew("goals")) this.goals.goals = listed(facts, "goals");
    this.open.read(facts, isNew("open") ? listed(facts, "open") : undefined);
    this.offerLaws(this.judged.value && !isNew("open") ? this.judged.value : undefined);
  }

  /** The scenario's laws, and those that the open keys need. */
  private get laws(): string[] {
    const needed = this.open.names.flatMap((key) => lawOf(key) ?? []);
    return [...new Set([...listed(inspect(this.base), "laws"), ...needed])];
  }

  private offerLaws(wanted = this.judged.value): void {
    const { laws } = this;
    const { choices } = named(catalog(words).keys, "laws");
    const label = (law: string) => choices.find(({ word }) => word === law)?.title ?? law;
    fill(this.judged, laws, () => options(laws.map((law) => [law, label(law)])));
    this.judged.value = laws.includes(wanted) ? wanted : (laws.at(-1) ?? "");
    set(this.judgedLabel, { hidden: laws.length < 2 });
  }

  /** Whether the author has ticked anything. Until then, a look at this form changes nothing that is shared. */
  get isBegun(): boolean {
    return this.open.names.length > 0;
  }

  /** Whether the values that would be handed out already meet every goal. */
  get givesSolutionAway(): boolean {
    const { goals = [] } = this.start.marked ?? {};
    return goals.length > 0 && goals.every(Boolean);
  }

  /** Brings the form up to date, and tries the assignment. */
  update(): Outcome {
    this.offerLaws();
    set(this.starts, { hidden: this.open.starts.childElementCount === 0 });
    try {
      const outcome = this.assemble();
      this.start.run("scenario" in outcome ? outcome.scenario : undefined);
      if ("obstacle" in outcome) this.own.run(undefined);
      return outcome;
    } catch (thrown) {
      return { obstacle: asFault(thrown).message };
    } finally {
      this.remark();
    }
  }

  private assemble(): Outcome {
    const [{ names, edits }, { goals }, judged] = [this.open, this.goals, this.judged.value];
    // Goals judge the last law, and are refused beside `vary`.
    const laws = [...this.laws.filter((law) => law !== judged), judged].join();
    const plant = changed(this.base, { laws, vary: "none" });
    // A law that only the students will fill in has no results yet, so goals start from those of the author's last.
    const isOwn = listed(inspect(this.base), "laws").includes(judged);
    this.results.run(changed(isOwn ? plant : this.base, { vary: "none", open: "horizon", goals: "holds" }));
    if (names.length === 0) return { obstacle: words.say("Tick at least one thing that students may change.") };
    if (goals.length === 0) return { obstacle: words.say("Add at least one goal.") };
    const solution = changed(plant, {
      title: this.written("title", this.title.value),
      text: this.written("text", this.task.value),
      open: names.join(),
      goals: goals.join(";"),
    });
    const scenario = changed(solution, edits);
    const fault = inspect(solution, words).fault ?? inspect(scenario, words).fault;
    if (fault) return { obstacle: fault.message };
    this.own.run(solution);
    return { scenario };
  }

  /** A preset's words show translated. Left as they are, they stay the preset's, in each student's language. */
  private written(key: "title" | "text", typed: string): string {
    const facts = inspect(this.base, words);
    return typed === wording(facts, key, words) ? field(facts, key).text : typed.trim() || "none";
  }

  private remark(): void {
    const { marked } = this.own;
    const sentences = [
      marked &&
        (marked.problem ??
          words.count(
            marked.goals.length,
            "Your own values meet {met} of {count} goal.",
            "Your own values meet {met} of {count} goals.",
            { met: marked.met },
          )),
      listed(inspect(this.base), "vary").length > 0 && words.say("An assignment has one plant, so Vary is left out."),
    ];
    const text = sentences.filter(Boolean).join(" ");
    write(this.remarks, text);
  }

  /** Stops the trials. */
  close(): void {
    for (const trial of [this.own, this.start, this.results]) trial.run(undefined);
  }
}
