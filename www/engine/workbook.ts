// Typed columns as an .xlsx file. Numbers are stored as numbers, so no locale can misread them, and text stays text.
import { english, type Words } from "../words";

/** A stretch of rows of one column. NaN, null and "" are empty cells. */
export interface Column {
  name: string;
  values: ArrayLike<number | string | null>;
}

/** What a sheet can hold in Excel and LibreOffice. Further rows go on further sheets, under the same headings. */
const MOST_ROWS = 1_048_576;
/** Excel takes a file with a longer text in a cell for damaged. */
const LONGEST_TEXT = 32_767;
/** A zip file without the 64-bit extension cannot state a larger size. */
const LARGEST_PART = 2 ** 32;

const OPEN_XML = "http://schemas.openxmlformats.org";
const RELATION = `${OPEN_XML}/officeDocument/2006/relationships`;
const MAIN = `xmlns="${OPEN_XML}/spreadsheetml/2006/main"`;
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** The places of two cell formats in `STYLES`. With `quotePrefix`, "=1+1" stays text even when its cell is edited. */
const [TEXT, HEADING] = [1, 2];
const STYLES = `<styleSheet ${MAIN}>
<fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="0" quotePrefix="1"/><xf numFmtId="0" fontId="1" applyFont="1"/></cellXfs>
<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

const SHEET_START = `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetData>`;

/** Spreadsheets write a character that XML forbids as `_x0001_`, so text of that form needs an escape too. */
const escaped = (text: string): string =>
  text
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi, (c) => `_x${c.charCodeAt(0).toString(16).padStart(4, "0")}_`)
    .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

/** A to Z, then AA. */
const letters = (index: number): string =>
  (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

function cell(place: string, value: number | string | null | undefined, style: number): string {
  if (value === undefined || value === null || value === "" || Number.isNaN(value)) return "";
  if (Number.isFinite(value)) return `<c r="${place}"><v>${value}</v></c>`;
  const whole = String(value);
  const text = escaped(whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT - 1)}…` : whole);
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

const row = (number: number, values: (number | string | null | undefined)[], style: number): string =>
  `<row r="${number}">${values.map((value, i) => cell(letters(i) + number, value, style)).join("")}</row>`;

const relations = (targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${targets
    .map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATION}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** Each piece holds the next rows of the same columns. */
export async function workbook(
  pieces: AsyncIterable<Column[]> | Iterable<Column[]>,
  words: Words = english,
  mostRows = MOST_ROWS,
): Promise<Blob> {
  const { Zip, ZipDeflate } = await import("./zip");
  const packed: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  /** Starts a file in the archive, and gives the function that adds to it. The one before must have ended. */
  const open = (name: string): ((text: string, isLast?: boolean) => void) => {
    // Digits hardly pack better at a higher level, and a fixed date gives equal files for equal data.
    const file = Object.assign(new ZipDeflate(name, { level: 1 }), { mtime: new Date(2000, 0) });
    let size = 0;
    zip.add(file);
    file.push(new TextEncoder().encode(DECLARATION));
    return (text, isLast = false) => {
      const bytes = new TextEncoder().encode(text);
      size += bytes.length;
      if (size >= LARGEST_PART) throw new Error(words.say("This is too much for a spreadsheet. Save it as CSV."));
      file.push(bytes, isLast);
    };
  };

  // Programs that tell a file's kind by its content look for this part first.
  open("_rels/.rels")(relations([["officeDocument", "xl/workbook.xml"]]), true);
  const sheets = ["worksheets/sheet1.xml"];
  let [add, markup, rows] = [open(`xl/${sheets[0]}`), SHEET_START, 0];
  for await (const columns of pieces) {
    const names = columns.map(({ name }) => name);
    if (rows === 0) markup += row(++rows, names, HEADING);
    for (let i = 0; i < (columns[0]?.values.length ?? 0); i++) {
      if (rows === mostRows) {
        add(`${markup}</sheetData></worksheet>`, true);
        sheets.push(`worksheets/sheet${sheets.length + 1}.xml`);
        [add, markup, rows] = [open(`xl/${sheets.at(-1)}`), SHEET_START + row(1, names, HEADING), 1];
      }
      const values = columns.map(({ values }) => values[i]);
      markup += row(++rows, values, TEXT);
    }
    add(markup);
    markup = "";
  }
  add(`${markup}</sheetData></worksheet>`, true);

  const part = (name: string, type: string): string =>
    `<Override PartName="/xl/${name}" ContentType="${TYPE}.${type}+xml"/>`;
  open("[Content_Types].xml")(
    `<Types xmlns="${OPEN_XML}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `${part("workbook.xml", "sheet.main")}${part("styles.xml", "styles")}` +
      `${sheets.map((name) => part(name, "worksheet")).join("")}</Types>`,
    true,
  );
  const tabs = sheets.map((_, i) => {
    // A tab's name cannot have these signs, or more than 31 characters, whatever a translation says.
    const name = words.say("Data {number}", { number: i + 1 }).replace(/[[\]:*?/\\']/g, "");
    return `<sheet name="${escaped(name.slice(-31))}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`;
  });
  const others = {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations([
      ...sheets.map((name): [string, string] => ["worksheet", name]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": STYLES,
  };
  for (const [name, text] of Object.entries(others)) open(name)(text, true);
  zip.end();
  return new Blob(packed, { type: `${TYPE}.sheet` });
}
