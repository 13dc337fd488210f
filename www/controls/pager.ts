// A long line's rows, a few at a time. Laying out hundreds of fields would hold up the page.
import { fill, h, options } from "../dom";
import type { Words } from "../words";

/** Up to this many processors are listed all at once. */
export const SHORT_LINE = 10;
const PAGE = 5;

export class Pager {
  readonly element: HTMLSelectElement;
  private count = 0;

  constructor(
    private readonly words: Words,
    label: string,
    onChange: () => void,
  ) {
    this.element = h("select", { "aria-label": words.say("{label}: processors shown", { label }), change: onChange });
  }

  /** The processors to show of `count`, from 0. One that was just added is among them. */
  shown(count: number): number[] {
    const size = count > SHORT_LINE ? PAGE : SHORT_LINE;
    const pages = Array.from({ length: Math.ceil(count / size) }, (_, page): [string, string] => {
      const [first, last] = [page * size + 1, Math.min((page + 1) * size, count)];
      return [
        String(page),
        first < last
          ? this.words.say("Processors {first}–{last}", { first, last })
          : this.words.say("Processor {number}", { number: first }),
      ];
    });
    const page = Math.min(count === this.count + 1 ? count : Number(this.element.value), pages.length - 1);
    this.count = count;
    fill(this.element, pages, () => options(pages));
    this.element.selectedIndex = page;
    return [...Array(count).keys()].slice(page * size, (page + 1) * size);
  }
}
