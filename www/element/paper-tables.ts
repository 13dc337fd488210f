// Paper cannot scroll, so a wide table is printed in parts, each with the first column.
import { h } from "../dom";

/** The type size of a printed table and the room around a cell's text, in pixels, as print.css sets them. */
const [TYPE_SIZE, PADDING] = [12, 12];

/** Only headings wrap, and only between words. */
function columnWidths(table: HTMLTableElement, family: string): number[] {
  const context = h("canvas").getContext("2d");
  const widths: number[] = [];
  for (const cell of table.querySelectorAll<HTMLTableCellElement>("th, td")) {
    const isHeading = cell.localName === "th";
    const text = cell.textContent ?? "";
    if (context) context.font = `${isHeading ? 600 : 400} ${TYPE_SIZE}px ${family}`;
    const pieces = (isHeading ? text.split(" ") : [text]).map((piece) => context?.measureText(piece).width ?? 0);
    widths[cell.cellIndex] = Math.max(widths[cell.cellIndex] ?? 0, PADDING + Math.max(...pieces));
  }
  return widths;
}

export function splitTable(table: HTMLTableElement, width: number, family: string): HTMLElement[] {
  const [first = 0, ...others] = columnWidths(table, family);
  const parts: number[][] = [];
  let used = 0;
  others.forEach((own, i) => {
    if (parts.length === 0 || used + own > width) {
      parts.push([0]);
      used = first;
    }
    parts.at(-1)?.push(i + 1);
    used += own;
  });
  return (parts.length > 0 ? parts : [[0]]).map((columns) => {
    const part = table.cloneNode(true) as HTMLTableElement;
    const cells = [...part.querySelectorAll<HTMLTableCellElement>("th, td")];
    for (const cell of cells.filter(({ cellIndex }) => !columns.includes(cellIndex))) cell.remove();
    return part;
  });
}
