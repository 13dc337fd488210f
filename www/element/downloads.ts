// The buttons that save files: of one figure, and of the whole scenario.
import { button, download, h, set } from "../dom";
import { SIDES, type Size } from "../engine/files";
import type { Model } from "../state/model";
import type { Words } from "../words";
import { effort, exported, type Format, fileName } from "./exports";
import { Saving } from "./saving";

/** The choice of a plain picture, and of its size. */
class PlainChoice {
  private readonly box: HTMLInputElement;
  private readonly sides: HTMLInputElement[];
  readonly element: HTMLElement;

  constructor(words: Words) {
    const side = (label: string, value: number, placeholder?: string) =>
      h("input", { type: "number", "aria-label": label, min: SIDES.least, max: SIDES.most, value, placeholder });
    const width = side(words.say("Width in pixels"), 1280);
    const height = side(words.say("Height in pixels"), 720, words.say("fit"));
    const size = h("span", { class: "size", hidden: true }, width, " × ", height, " px");
    this.sides = [width, height];
    this.box = h("input", { type: "checkbox", change: () => set(size, { hidden: !this.box.checked }) });
    const label = h("label", {}, this.box, " ", words.say("Plain pictures, for slides and papers"));
    this.element = h("div", { class: "chips" }, label, size);
  }

  /** There is none unless a plain picture is chosen. What is typed and is no number gives NaN, which is refused. */
  get size(): Size | undefined {
    const [width, height] = this.sides.map((side) =>
      side.value || side.validity.badInput ? side.valueAsNumber : undefined,
    );
    return this.box.checked ? { width, height } : undefined;
  }
}

/** A button's label, its format, and the figure or the data that it is limited to. */
type Offer = [label: string, format: Format, part?: string];

export class Downloads {
  private readonly saving: Saving;
  /** Progress and failures. It moves to the buttons that were last used. */
  readonly status: HTMLElement;
  readonly buttons: HTMLElement;

  constructor(
    private readonly model: Model,
    private readonly link: (text: string) => string,
    private readonly dark: () => boolean,
  ) {
    const { words } = model;
    this.saving = new Saving(words);
    this.status = h("div", {}, this.saving.element);
    const offers: Offer[] = [
      [words.say("Figures as PNG"), "png"],
      [words.say("Figures as SVG"), "svg"],
      [words.say("Series for spreadsheets"), "xlsx"],
      [words.say("Series as CSV"), "csv"],
      [words.say("Scenario as JSON"), "json"],
    ];
    const ofHistories: Offer[] = [
      [words.say("Bands for spreadsheets"), "xlsx", "bands"],
      [words.say("Bands as CSV"), "csv", "bands"],
      [words.say("Each history's measures for spreadsheets"), "xlsx", "histories"],
      [words.say("Each history's measures as CSV"), "csv", "histories"],
    ];
    const summary = h("summary", {}, words.say("Save"));
    this.buttons = h("details", { class: "save" }, summary, this.offer(offers, ofHistories));
  }

  /** The ways to save one figure and its data. */
  menu(figure: string): HTMLElement {
    const { words } = this.model;
    return this.offer([
      [words.say("Save as PNG"), "png", figure],
      [words.say("Save as SVG"), "svg", figure],
      [words.say("Data for spreadsheets"), "xlsx", figure],
      [words.say("Data as CSV"), "csv", figure],
    ]);
  }

  /** `ofHistories` show only while the scenario is random. */
  private offer(offers: Offer[], ofHistories: Offer[] = []): HTMLElement {
    const plain = new PlainChoice(this.model.words);
    const make = ([label, format, part]: Offer): HTMLElement =>
      button(label, () => {
        element.append(this.saving.element);
        this.save(format, part, plain.size);
      });
    const random = ofHistories.map(make);
    const showRandom = (): void => {
      for (const one of random) set(one, { hidden: !this.model.facts.isRandom });
    };
    if (random.length > 0) this.model.watch(showRandom);
    showRandom();
    const chips = h("div", { class: "chips" }, ...offers.map(make), ...random);
    const element: HTMLElement = h("div", { class: "downloads screen-only" }, chips, plain.element);
    return element;
  }

  /** Saves one figure or its data, or else all figures or all series. With `plain`, a picture has no link. */
  async save(format: Format, figure?: string, plain?: Size): Promise<void> {
    const { text, facts, words } = this.model;
    const link = plain ? undefined : this.link(text);
    const file = await this.saving.run(effort(format, text, figure), (options) =>
      exported(format, text, link, this.dark(), { ...options, ...plain, figure, words }),
    );
    if (file) download(fileName(facts, format, figure), file);
  }

  cancel(): void {
    this.saving.cancel();
  }

  forgetFailure(): void {
    this.saving.forgetFailure();
  }
}
