// A CSV of Steadyline's as an .xlsx file. Its numbers are stored as numbers, so no locale can misread them.

/** What a sheet can hold in Excel and LibreOffice. Further rows go on further sheets, under the same headings. */
const MOST_ROWS = 1_048_576;
const OPEN_XML = "http://schemas.openxmlformats.org";
const RELATION = `${OPEN_XML}/officeDocument/2006/relationships`;
const MAIN = `xmlns="${OPEN_XML}/spreadsheetml/2006/main"`;
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** A file of a zip archive. gzip wraps the same deflated data, and ends with the checksum that zip needs. */
class Entry {
  private readonly gzip = new CompressionStream("gzip");
  private readonly writer = this.gzip.writable.getWriter();
  private readonly packed = new Response(this.gzip.readable).blob();
  private size = 0;

  constructor(readonly name: string) {}

  /** `text` is ASCII. */
  async write(text: string): Promise<this> {
    this.size += text.length;
    if (this.size >= 2 ** 32) throw new Error("This is too much for a spreadsheet. Save it as CSV.");
    await this.writer.write(new TextEncoder().encode(text));
    return this;
  }

  /** The deflated data, and the fields that its two headers share. */
  async close(): Promise<{ data: Blob; fields: number[] }> {
    await this.writer.close();
    const packed = await this.packed;
    const data = packed.slice(10, -8);
    const checksum = new DataView(await packed.slice(-8).arrayBuffer()).getUint32(0, true);
    // Version 2.0, no flags, deflate, midnight on 1 January 1980.
    return { data, fields: [20, 0, 8, 0, 33, ...[checksum, data.size, this.size].flatMap(long), this.name.length, 0] };
  }
}

/** Zip's headers are 16-bit words, the low one first. */
const long = (value: number): number[] => [value & 0xffff, value >>> 16];
const words = (values: number[]) => new Uint8Array(values.flatMap((word) => [word & 0xff, word >> 8]));

async function zip(entries: Entry[]): Promise<Blob> {
  const [files, index]: [Blob[], BlobPart[]] = [[], []];
  let offset = 0;
  for (const entry of entries) {
    const { data, fields } = await entry.close();
    const file = new Blob([words([0x4b50, 0x0403, ...fields]), entry.name, data]);
    index.push(words([0x4b50, 0x0201, 20, ...fields, 0, 0, 0, 0, 0, ...long(offset)]), entry.name);
    files.push(file);
    offset += file.size;
  }
  const [directory, count] = [new Blob(index), entries.length];
  const end = words([0x4b50, 0x0605, 0, 0, count, count, ...long(directory.size), ...long(offset), 0]);
  return new Blob([...files, directory, end], { type: `${TYPE}.sheet` });
}

function cell(value: string): string {
  if (value === "") return "<c/>";
  if (Number.isFinite(Number(value))) return `<c><v>${value}</v></c>`;
  return `<c t="inlineStr"><is><t>${value.replace(/[^\w.-]/gu, (c) => `&#${c.codePointAt(0)};`)}</t></is></c>`;
}

const row = (line: string): string => `<row>${line.split(",").map(cell).join("")}</row>`;

const relations = (targets: [type: string, target: string][]): string =>
  `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${targets
    .map(([type, target], i) => `<Relationship Id="r${i}" Type="${RELATION}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

export async function workbook(pieces: AsyncIterable<string>, mostRows = MOST_ROWS): Promise<Blob> {
  const sheets: Entry[] = [];
  const newSheet = (): Promise<Entry> => {
    const sheet = new Entry(`xl/worksheets/sheet${sheets.length + 1}.xml`);
    sheets.push(sheet);
    return sheet.write(`<worksheet ${MAIN}><sheetData>`);
  };
  let [sheet, head, rows, rest] = [await newSheet(), "", 0, ""];
  for await (const piece of pieces) {
    const lines = (rest + piece).split("\r\n");
    let markup = "";
    rest = lines.pop() ?? "";
    for (const line of lines) {
      head ||= row(line);
      if (rows === mostRows) {
        await sheet.write(markup);
        [sheet, markup, rows] = [await newSheet(), head, 1];
      }
      markup += row(line);
      rows++;
    }
    await sheet.write(markup);
  }
  for (const each of sheets) await each.write("</sheetData></worksheet>");

  const part = (name: string, type: string) => `<Override PartName="/${name}" ContentType="${TYPE}.${type}+xml"/>`;
  const tabs = sheets.map((_, i) => `<sheet name="Data ${i + 1}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const files = {
    "[Content_Types].xml":
      `<Types xmlns="${OPEN_XML}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `${part("xl/workbook.xml", "sheet.main")}${sheets.map(({ name }) => part(name, "worksheet")).join("")}</Types>`,
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(sheets.map(({ name }) => ["worksheet", name.replace("xl/", "")])),
  };
  const entries = await Promise.all(Object.entries(files).map(([name, text]) => new Entry(name).write(text)));
  return zip([...entries, ...sheets]);
}
