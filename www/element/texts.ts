// Swatches and tables.
import { h, rich, spoken, svg } from "../dom";
import type { Swatch, Table } from "../engine/types";

export function swatch({ light, dark, width, dash }: Swatch, length = 29): SVGElement {
  const line = svg("path", {
    d: `M0 5H${length}`,
    "stroke-width": width + 0.25,
    "stroke-dasharray": dash.join(" ") || "none",
  });
  const element = svg(
    "svg",
    { class: "swatch", viewBox: `0 0 ${length} 10`, width: `${length / 15}em`, "aria-hidden": "true" },
    line,
  );
  element.style.setProperty("--light", light);
  element.style.setProperty("--dark", dark);
  return element;
}

export function table({ caption, head, rows, published }: Table): HTMLElement {
  const kind = (column: number) => (published.includes(column) ? "published" : undefined);
  const cell = (text: string, i: number) =>
    i ? h("td", { class: kind(i) }, text) : h("th", { scope: "row" }, rich(text));
  const headings = head.map((text, i) => h("th", { scope: "col", class: kind(i) }, rich(text)));
  const body = rows.map((row) => h("tr", {}, ...row.map(cell)));
  const content = h(
    "table",
    {},
    h("caption", {}, rich(caption)),
    h("thead", {}, h("tr", {}, ...headings)),
    h("tbody", {}, ...body),
  );
  return h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": spoken(caption) }, content);
}
