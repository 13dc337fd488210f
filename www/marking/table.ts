// The marks as columns, and those as CSV. The columns' names are the same in every language.
import { portable } from "../engine/portable";
import type { Column } from "../engine/workbook";
import type { Mark } from "./marks";

/** `page` is the hosted page that the links lead to, if there is one. */
export const linkOf = ({ link }: Mark, page = ""): string => (link === null ? "" : portable(`${page}#${link}`));

/** A plain number is one for the spreadsheet too. */
const typed = (text: string): string | number => (Number.isFinite(+text) && String(+text) === text ? +text : text);

export function columnsOf(marks: Mark[], page?: string): Column[] {
  const column = (name: string, value: (mark: Mark) => string | number | null | undefined): Column => ({
    name,
    values: marks.map((mark) => value(mark) ?? null),
  });
  const { goals = [], results = [], open = [] } = marks[0] ?? {};
  return [
    column("name", (mark) => mark.name),
    column("met", (mark) => mark.met),
    column("goals", () => goals.length),
    ...goals.map((_, i) => column(`goal${i + 1}`, (mark) => Number(mark.goals[i] ?? false))),
    ...results.map(({ name }, i) => column(name, (mark) => mark.results[i]?.value)),
    ...open.map(({ name }, i) => column(name, (mark) => typed(mark.open[i]?.value ?? ""))),
    column("changed", (mark) => mark.changed.join(" ")),
    column("same_as", (mark) => mark.sameAs),
    column("problem", (mark) => mark.problem),
    column("link", (mark) => linkOf(mark, page)),
  ];
}

/** Spreadsheets run a text that starts like a formula, unless an apostrophe comes first. */
function field(value: string | number | null | undefined): string {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
  const text = /^\s*[-=+@]/.test(value) ? `'${value}` : value;
  // Where commas are decimal signs, a spreadsheet parts cells at semicolons or tabs.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvOf(columns: Column[]): string {
  const rows = Array.from(columns[0]?.values ?? [], (_, i) => columns.map(({ values }) => values[i]));
  return [columns.map(({ name }) => name), ...rows].map((row) => `${row.map(field).join(",")}\r\n`).join("");
}
